// Finds the line of the program's source that made a write.
import { now } from "../clock";
import type { SourceLocation } from "../types";
import { findLibrary, folderOf, parseStack, takeStack } from "./frames";
import { PageScripts } from "./page-scripts";
import { isWebAddress, type Reading, runNow, runSoon } from "./reading";
import { Scripts } from "./scripts";
import type { Place } from "./source-map";
import { markEditions } from "./turbopack";

/** A stack trace costs as much as fifty writes, so a flood of writes gets only some. */
const TRACES_AT_ONCE = 2000;
const TRACES_PER_MILLISECOND = 2;
/** Most writes repeat an earlier stack. This many are remembered, so that each is read once. */
const TRACES_KEPT = 1000;

/** Turbopack names a chunk after the folder of its modules, as in `node_modules_1a2b.js`. */
const isDependency = ({ file }: SourceLocation) => /^node:|(^|[\\/])node_modules[\\/_]/.test(file);

/** The stack of a write, which leads to a place once the source maps are read. */
export class Trace {
  private result: { place: Place | undefined } | undefined = undefined;
  private isStarted = false;

  constructor(
    private readonly find: () => Reading<Place | undefined>,
    private readonly onFound: () => void,
  ) {}

  /** The place, if it is known by now. Otherwise it is looked for in the background. */
  peek(): Place | undefined {
    if (!this.result && !this.isStarted) {
      this.isStarted = true;
      let isLate = false;
      void runSoon(this.find(), (place) => {
        this.result ??= { place };
        if (isLate) this.onFound();
      });
      isLate = true;
    }
    return this.result?.place;
  }

  /** The place, even if that means waiting for the server. */
  locate(): SourceLocation | undefined {
    const { place } = (this.result ??= { place: runNow(this.find()) });
    if (!place) return undefined;
    const { file, line, column, isGenerated } = place;
    return isGenerated ? { file, line, column, isGenerated } : { file, line, column };
  }
}

export class Locator {
  private readonly library = findLibrary();
  private readonly scripts = new Scripts(this.library.sample?.file);
  private readonly page = new PageScripts();
  private readonly traces = new Map<string, Trace>();
  /** The development server of a page soon serves an edited script under the same address. */
  private readonly isUrgent = isWebAddress(globalThis.location?.href ?? "");
  private loaded: readonly string[] = [];
  private allowance = TRACES_AT_ONCE;
  private lastTime = now();

  /** `onFound` is called when a place that was being looked for has been found. */
  constructor(private readonly onFound: () => void) {
    // The script that starts the recording is likely to hold the stores, so it is read before any edit.
    if (this.isUrgent) void runSoon(this.readCaller(takeStack()), () => {});
  }

  /** The stack of the write that is being made, unless it is part of a flood. */
  trace(): Trace | undefined {
    const earned = Math.max(now() - this.lastTime, 0) * TRACES_PER_MILLISECOND;
    this.allowance = Math.min(this.allowance + earned, TRACES_AT_ONCE);
    const trace = this.allowance >= 1 ? this.traceOf(markEditions(takeStack())) : undefined;
    if (trace) this.allowance--;
    // The time that tracing takes earns no more traces.
    this.lastTime = now();
    return trace;
  }

  dispose(): void {
    this.page.dispose();
  }

  private traceOf(stack: string): Trace {
    const { traces } = this;
    const current = this.page.list();
    // After a hot update, the same stack can mean other lines.
    if (current.length > this.loaded.length || traces.size >= TRACES_KEPT) {
      this.loaded = current.slice();
      traces.clear();
    }
    let trace = traces.get(stack);
    if (!trace) {
      const { loaded } = this;
      traces.set(stack, (trace = new Trace(() => this.findPlace(stack, loaded), this.onFound)));
      if (this.isUrgent) trace.peek();
    }
    return trace;
  }

  private *readCaller(stack: string): Reading<void> {
    const loaded = this.page.list().slice();
    const caller = parseStack(stack).find((frame) => this.mayBeOwn(frame));
    if (caller) yield* this.scripts.place(caller, loaded);
  }

  /**
   * The innermost frame in the program's own source. Without one, it is the line that called the
   * library, which may be in a package or in a bundler's code. A write that the library makes by
   * itself, for data from a storage or from another person, has no place.
   */
  private *findPlace(stack: string, loaded: readonly string[]): Reading<Place | undefined> {
    const { library, scripts } = this;
    const frames = parseStack(stack);
    // The frames before the library's first are the recorder's.
    const entry = frames.findIndex(library.isMain);
    const inner = entry < 0 ? [] : frames.slice(entry);
    const outer = inner.filter((frame) => !library.isMain(frame));
    for (const frame of outer) {
      if (!this.mayBeOwn(frame)) continue;
      const place = yield* scripts.place(frame, loaded);
      if (isDependency(place) || (yield* this.isOurs(place, loaded))) continue;
      const isInBundle = frame.file === library.sample!.file && place.file === frame.file;
      return isInBundle ? { ...place, isGenerated: true } : place;
    }
    if (outer.length === 0 || outer[0].file.startsWith("node:") || this.isInFolder(outer[0]))
      return undefined;
    const caller = yield* scripts.place(outer[0], loaded);
    return (yield* this.isOurs(caller, loaded)) ? undefined : caller;
  }

  private isInFolder({ file }: SourceLocation): boolean {
    const { folder } = this.library;
    return folder !== undefined && file.startsWith(folder);
  }

  /** Whether it is worth reading a frame's map to see if the frame is the program's. */
  private mayBeOwn(frame: SourceLocation): boolean {
    return !isDependency(frame) && !this.library.isMain(frame) && !this.isInFolder(frame);
  }

  /** Whether a source is the library's, which in a bundle only its map can tell. */
  private *isOurs(place: Place, loaded: readonly string[]): Reading<boolean> {
    const sample = this.library.sample!;
    if (isDependency(sample) && !isDependency(place)) return false;
    const folder =
      this.library.folder ?? folderOf((yield* this.scripts.place(sample, loaded)).file);
    return folder !== undefined && place.file.startsWith(folder);
  }
}
