// Reads source maps (ECMA-426), including the index maps that Turbopack writes.
import type { SourceLocation } from "../types";

/** A location, with the text of its line if that is known. */
export interface Place extends SourceLocation {
  code?: string;
}

/** Takes a position in generated code, counted from 1, to its source, if it has one. */
export type Lookup = (line: number, column: number) => Place | undefined;

interface SourceMap {
  sourceRoot?: string;
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
  mappings: string;
  sections?: { offset: { line: number; column: number }; map: SourceMap }[];
}

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Reads numbers in base 64, five bits a digit, with the sign in the lowest bit. */
function decode(segment: string): number[] {
  const numbers = [];
  for (let index = 0, value = 0, shift = 0; index < segment.length; index++) {
    const digit = BASE64.indexOf(segment[index]);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit & 32) continue;
    numbers.push(value & 1 ? -(value >>> 1) : value >>> 1);
    value = shift = 0;
  }
  return numbers;
}

/** A source, a line and a column, each counted from 0. */
type Position = number[];

function lookUpInMappings(map: SourceMap, resolve: (source: string) => string): Lookup {
  const { sourceRoot, sources, sourcesContent } = map;
  const lines = map.mappings.split(";");
  /** Each number is relative to the last, so this keeps the sums at the start of each line. */
  const starts: Position[] = [[0, 0, 0]];

  /** Finds the segment that covers a column of a line. */
  function scan(index: number, wanted: number): Position | undefined {
    let position = starts[index];
    let column = 0;
    let found: Position | undefined;
    let foundAt = -1;
    for (const segment of lines[index].split(",")) {
      if (segment === "") continue;
      const [columnStep, ...steps] = decode(segment);
      column += columnStep;
      if (steps.length >= 3) position = position.map((sum, field) => sum + steps[field]);
      // A map of whole lines may begin after the column, so the first segment covers its left too.
      if (foundAt >= 0 && (column > wanted || (column < foundAt && foundAt <= wanted))) continue;
      found = steps.length >= 3 ? position : undefined;
      foundAt = column;
    }
    starts[index + 1] = position;
    return found;
  }

  return (line, column) => {
    if (!lines[line - 1]) return undefined;
    while (starts.length < line) scan(starts.length - 1, 0);
    const [index, row, offset] = scan(line - 1, column - 1) ?? [];
    const source = sources[index];
    if (typeof source !== "string") return undefined;
    return {
      file: resolve(sourceRoot ? sourceRoot.replace(/\/?$/, "/") + source : source),
      line: row + 1,
      column: offset + 1,
      code: sourcesContent?.[index]?.split("\n", row + 1)[row],
    };
  };
}

/** `resolve` turns the name of a source into a file. Throws, now or later, if the map is malformed. */
export function lookUpIn(map: SourceMap, resolve: (source: string) => string): Lookup {
  const { sections } = map;
  if (!sections) return lookUpInMappings(map, resolve);
  const lookups: Lookup[] = [];
  return (line, column) => {
    let index = sections.length;
    while (index-- > 0) {
      const { offset, map } = sections[index];
      const [ownLine, ownColumn] = [line - offset.line, column - offset.column];
      if (ownLine < 1 || (ownLine === 1 && ownColumn < 1)) continue;
      lookups[index] ??= lookUpIn(map, resolve);
      return lookups[index](ownLine, ownLine === 1 ? ownColumn : column);
    }
    return undefined;
  };
}
