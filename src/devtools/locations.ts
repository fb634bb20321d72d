// Finds the program's own line in the stack of a write.
import { graph } from "./graph";
import type { SourceLocation } from "./types";

/** Enough for the recorder, the longest way through the library, and the caller. */
const FRAMES = 24;

/** Reads a line of V8 (`at name (file:1:2)`), or of Firefox and Safari (`name@file:1:2`). */
function parseFrame(text: string): SourceLocation | undefined {
  const match = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$|^[^@]*@(.+):(\d+):(\d+)$/.exec(
    text,
  );
  if (!match) return undefined;
  const [file, line, column] = match.slice(match[1] ? 1 : 4);
  return { file, line: Number(line), column: Number(column) };
}

function withFrames(takeStack: () => string | undefined): string[] {
  const limit = Error.stackTraceLimit;
  // `Reflect.set` does not throw where the built-ins are frozen.
  if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", FRAMES);
  try {
    return String(takeStack()).split("\n");
  } finally {
    if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", limit);
  }
}

const compare = (a: SourceLocation, b: SourceLocation) => a.line - b.line || a.column - b.column;

/**
 * Returns a test for the library's frames. A bundle has them in one file with the program's, so
 * they are known by lying between two places in the library, and not by a name.
 */
function recogniseLibrary(): (frame: SourceLocation) => boolean {
  const frames = withFrames(graph.sampleStack).flatMap((text) => parseFrame(text) ?? []);
  const [last, first] = frames;
  if (!first) return () => false;
  // With source maps the library is a folder of folders, and as it is published a folder of files.
  const folder =
    first.file === last.file
      ? /^(.*[\\/]dist[\\/]development[\\/])index\.[cm]js/.exec(last.file)?.[1]
      : last.file.replace(/[^\\/]+[\\/][^\\/]+$/, "");
  if (folder) return ({ file }) => file.startsWith(folder);
  return (frame) =>
    frame.file === last.file && compare(first, frame) <= 0 && compare(frame, last) <= 0;
}

let isInLibrary: ((frame: SourceLocation) => boolean) | undefined;

/** The line that called into the library. The stack is read at once, as it holds its functions. */
function findCaller(): SourceLocation | undefined {
  isInLibrary ??= recogniseLibrary();
  let hasEntered = false;
  for (const text of withFrames(() => new Error().stack)) {
    const frame = parseFrame(text);
    if (!frame) continue;
    if (isInLibrary(frame)) hasEntered = true;
    else if (hasEntered) return frame;
  }
  return undefined;
}

/** A stack trace costs as much as fifty writes, so a flood of writes gets only some. */
const TRACES_AT_ONCE = 2000;
const TRACES_PER_MILLISECOND = 2;

/** Returns a function that gives the program's line which is writing now, unless in a flood. */
export function createLocator(): () => SourceLocation | undefined {
  let allowance = TRACES_AT_ONCE;
  let lastTime = performance.now();
  return () => {
    const time = performance.now();
    allowance = Math.min(allowance + (time - lastTime) * TRACES_PER_MILLISECOND, TRACES_AT_ONCE);
    lastTime = time;
    if (allowance < 1) return undefined;
    allowance--;
    const location = findCaller();
    // The time that tracing takes earns no more traces.
    lastTime = performance.now();
    return location;
  };
}

export const formatLocation = ({ file, line, column }: SourceLocation): string =>
  `${file}:${line}:${column}`;
