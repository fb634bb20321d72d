// Stack traces, and which of their frames are the library's.
import { graph } from "../graph";
import type { SourceLocation } from "../types";

/** Enough for the recorder, the longest way through the library, and the caller. */
const FRAMES = 32;

/** Reads a line of V8 (`at name (file:1:2)`), or of Firefox and Safari (`name@file:1:2`). */
function parseFrame(text: string): SourceLocation[] {
  const match = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$|^[^@]*@(.+):(\d+):(\d+)$/.exec(
    text,
  );
  if (!match) return [];
  const [file, line, column] = match.slice(match[1] ? 1 : 4);
  return [{ file: file.replace(/^eval at .*, /, ""), line: Number(line), column: Number(column) }];
}

export const parseStack = (stack: string): SourceLocation[] =>
  stack.split("\n").flatMap(parseFrame);

/** Gives a stack as text at once, since an error holds on to the functions in it. */
export function takeStack(take = () => new Error().stack): string {
  const limit = Error.stackTraceLimit;
  // `Reflect.set` does not throw where the built-ins are frozen.
  if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", FRAMES);
  try {
    return String(take());
  } finally {
    if (limit !== undefined) Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** The library's folder, given its last file as it is written or as it is published. */
export const folderOf = (file: string): string | undefined =>
  /^(?:.*[\\/])?(?:src[\\/](?=core[\\/])|dist[\\/]development[\\/](?=index\.[cm]js))/.exec(
    file,
  )?.[0];

const compare = (a: SourceLocation, b: SourceLocation) => a.line - b.line || a.column - b.column;

/** Where the library is, as stack traces see it. */
export interface Library {
  /** A frame at its end. An engine without stack traces gives none. */
  sample: SourceLocation | undefined;
  /** Undefined if it is part of a bundle. */
  folder: string | undefined;
  /** Whether a frame is in the main entry point. */
  isMain(frame: SourceLocation): boolean;
}

export function findLibrary(): Library {
  const [last, first] = parseStack(takeStack(graph.sampleStack));
  if (!first) return { sample: undefined, folder: undefined, isMain: () => false };
  const folder = folderOf(last.file);
  // A bundle has the library's frames in one file with the program's, so they are known by lying
  // between two places in the library.
  const isBetween = (frame: SourceLocation) =>
    frame.file === last.file && compare(first, frame) <= 0 && compare(frame, last) <= 0;
  // Unbundled, it is one file as it is published, and two folders as it is written.
  const isMain = ({ file }: SourceLocation) =>
    file === last.file || file.startsWith(`${folder}core`) || file.startsWith(`${folder}support`);
  return { sample: last, folder, isMain: folder ? isMain : isBetween };
}
