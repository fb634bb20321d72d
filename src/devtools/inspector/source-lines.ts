// Turns a place in a bundle into a line of the program's source, through the page's source maps.
import { formatLocation } from "../locations";
import type { SourceLocation } from "../types";

export interface SourceLine {
  file: string;
  line: number;
  code?: string;
}

interface SourceMap {
  sources: string[];
  sourcesContent?: (string | null)[];
  mappings: string;
}

type Lookup = (location: SourceLocation) => SourceLine | undefined;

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

function lookUpIn({ sources, sourcesContent, mappings }: SourceMap): Lookup {
  const lines = mappings.split(";");
  /** Each number is relative to the last, so this keeps the sums at the start of each line. */
  const starts = [[0, 0]];

  function scan(index: number, until: number): number[] {
    let [source, line] = starts[index];
    let column = 0;
    for (const segment of lines[index].split(",")) {
      const [columns = 0, sourceStep = 0, lineStep = 0] = decode(segment);
      const isFirst = column === 0;
      if ((column += columns) > until && !isFirst) break;
      source += sourceStep;
      line += lineStep;
    }
    return [source, line];
  }

  return (location) => {
    if (!lines[location.line - 1]) return undefined;
    while (starts.length < location.line) starts.push(scan(starts.length - 1, Infinity));
    const [source, line] = scan(location.line - 1, location.column - 1);
    const code = sourcesContent?.[source]?.split("\n", line + 1)[line];
    return { file: String(sources[source]), line: line + 1, code };
  };
}

/** Asks only the page's own origin. */
async function load(url: URL): Promise<string> {
  if (url.protocol === "data:") {
    const bytes = atob(url.href.slice(url.href.indexOf(",") + 1));
    return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  }
  const response = await fetch(url, { mode: "same-origin" });
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}

async function lookUpFor(file: string): Promise<Lookup> {
  const lines = (await load(new URL(file))).split("\n");
  const [, map] = /^\/\/# sourceMappingURL=(\S+)\s*$/m.exec(lines.slice(-5).join("\n")) ?? [];
  if (map) return lookUpIn(JSON.parse(await load(new URL(map, file))));
  return ({ line }) => ({ file, line, code: lines[line - 1] });
}

/** Returns a function that gives what is known of a line now, and calls `onLoad` when there is more. */
export function createSourceLines(onLoad: () => void): (location: SourceLocation) => SourceLine {
  const lookups = new Map<string, Lookup | undefined>();
  const found = new Map<string, SourceLine>();
  return (location) => {
    const { file } = location;
    if (!lookups.has(file) && /^http/.test(file) && file.startsWith(`${window.location.origin}/`)) {
      lookups.set(file, undefined);
      lookUpFor(file).then(
        (lookUp) => (lookups.set(file, lookUp), onLoad()),
        // The place in the script is still worth showing.
        () => {},
      );
    }
    const key = formatLocation(location);
    const line = found.get(key) ?? lookups.get(file)?.(location);
    if (line) found.set(key, line);
    return line ?? location;
  };
}
