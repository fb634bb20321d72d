// Finds the source map of the script that a frame is in.
import type { SourceLocation } from "../types";
import { isWebAddress, nodeModule, type Reading } from "./reading";
import { type Lookup, lookUpIn, type Place } from "./source-map";
import { linesBefore } from "./turbopack";

interface Script {
  /** Undefined if the script has no map that can be read. */
  lookUp?: Lookup;
  /** Kept only for want of a map. */
  text?: string;
}

/** The comment counts at the end of a script, where only other comments may follow it. */
const MAP_COMMENT = /\/\/[#@] sourceMappingURL=([^\s"'`]+)(?:\s*\n\/\/.*)*\s*$/;
/** The end of a module that webpack wraps in `eval`, with its map and its name in stack traces. */
const EVALUATED = /[#@] sourceMappingURL=(data:[^\\\s]+)\\n\/\/[#@] sourceURL=([^\\\s"]+)/g;

const originOf = (url: string) => /^https?:\/\/[^/?#]+/.exec(url)?.[0];

function textOfData(url: string): string {
  const comma = url.indexOf(",");
  const data = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(";base64")) return data;
  const binary = atob(data);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return new TextDecoder().decode(bytes);
}

/** Follows a reference from a URL to a URL, or from a path to a path. */
function follow(reference: string, base: string): string {
  if (/^[a-z][\w+.-]+:/i.test(reference) || base.startsWith("webpack")) return reference;
  if (isWebAddress(base) || base.startsWith("file:")) return new URL(reference, base).href;
  return nodeModule<typeof import("node:path")>("node:path")!.resolve(base, "..", reference);
}

/** The map is parsed at its first use, and throws then if it is malformed. */
function parseMap(read: () => string, base: string): Lookup {
  // webpack tells modules of one name apart by a hash.
  const resolve = (source: string) => follow(source.replace(/\?\w{4}$/, ""), base);
  let lookUp: Lookup | undefined;
  return (line, column) => {
    if (!lookUp) {
      lookUp = () => undefined;
      lookUp = lookUpIn(JSON.parse(read()), resolve);
    }
    return lookUp(line, column);
  };
}

export class Scripts {
  private readonly scripts = new Map<string, Script>();
  /** For each script of the page, the modules that it evaluates: by name, each with its map. */
  private readonly evaluated = new Map<string, Map<string, Script>>();
  private readonly origins: string[];

  /** Requests go only to the page's origin, and to the one that served `libraryFile`. */
  constructor(libraryFile = "") {
    const page = globalThis.location?.origin;
    this.origins = page ? [page, originOf(libraryFile) ?? page] : [];
  }

  /**
   * The source of a frame, or else the frame itself, marked `isGenerated`. `loaded` has the scripts
   * that the page had when the frame ran.
   */
  *place(frame: SourceLocation, loaded: readonly string[]): Reading<Place> {
    const { file, line, column } = frame;
    const { lookUp, text } = file.startsWith("webpack-internal:")
      ? yield* this.findModule(file, loaded)
      : yield* this.findScript(file);
    try {
      const source = lookUp?.(line, column);
      if (source) return source;
    } catch {
      // A malformed map is as good as none.
    }
    const place = { ...frame, code: text?.split("\n", line)[line - 1] };
    // A path without a map is a source: Node runs it as it is, or has mapped the frame already.
    return lookUp || /^(https?|blob|webpack[\w-]*):/.test(file)
      ? { ...place, isGenerated: true }
      : place;
  }

  private mayFetch(url: string): boolean {
    // A frame in the page's own address is in an inline script, and asking again could repeat an act.
    const isPage = typeof document !== "undefined" && url === document.URL.split("#")[0];
    return !isPage && this.origins.includes(originOf(url)!);
  }

  private *findScript(file: string): Reading<Script> {
    const isReadable = isWebAddress(file)
      ? this.mayFetch(file)
      : /^(file:|\/|[a-z]:\\)/i.test(file);
    if (!isReadable) return {};
    if (this.scripts.has(file)) return this.scripts.get(file)!;
    const text = (yield file) ?? "";
    const skipped = linesBefore(file, text);
    const lookUp = skipped === undefined ? undefined : yield* this.findMap(file, text);
    // Whoever else waited for the same script may have finished first.
    if (this.scripts.has(file)) return this.scripts.get(file)!;
    const script: Script = lookUp
      ? { lookUp: (line, column) => lookUp(line + skipped!, column) }
      : { text: skipped === 0 ? text : undefined };
    this.scripts.set(file, script);
    return script;
  }

  private *findMap(file: string, text: string): Reading<Lookup | undefined> {
    const start = text.lastIndexOf(" sourceMappingURL=") - "//#".length;
    const [, reference] = (start >= 0 && MAP_COMMENT.exec(text.slice(start))) || [];
    if (!reference) return undefined;
    if (reference.startsWith("data:")) return parseMap(() => textOfData(reference), file);
    let address;
    try {
      address = follow(reference, file);
    } catch {
      return undefined;
    }
    if (originOf(address) !== originOf(file)) return undefined;
    const map = yield address;
    return map === undefined ? undefined : parseMap(() => map, address);
  }

  /** A hot update evaluates a module again under the same name, so the newest script counts. */
  private *findModule(name: string, loaded: readonly string[]): Reading<Script> {
    for (const url of loaded.filter((each) => this.mayFetch(each)).reverse()) {
      const text = this.evaluated.has(url) ? "" : ((yield url) ?? "");
      if (!this.evaluated.has(url)) {
        const modules = new Map<string, Script>();
        for (const [, map, key] of text.matchAll(EVALUATED)) {
          modules.set(key, { lookUp: parseMap(() => textOfData(map), key) });
        }
        this.evaluated.set(url, modules);
      }
      const module = this.evaluated.get(url)!.get(name);
      if (module) return module;
    }
    return {};
  }
}
