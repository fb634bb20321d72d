import fs from "node:fs";
import { SourceMap } from "node:module";
import { transformSync } from "esbuild";
import { lookUpIn } from "../../../src/devtools/locations/source-map";

const source = fs.readFileSync(require.resolve("../../../src/devtools/recorder.ts"), "utf8");
const same = (name) => name;

function compile(options) {
  const settings = { loader: "ts", sourcefile: "recorder.ts", sourcemap: true, ...options };
  const { code, map } = transformSync(source, settings);
  return { lines: code.split("\n"), map: JSON.parse(map) };
}

test.each([false, true])("with minify: %s, positions are those that Node finds", (minify) => {
  const { lines, map } = compile({ minify });
  const [ours, nodes] = [lookUpIn(map, same), new SourceMap(map)];
  const [found, expected] = [[], []];
  // From the end, so that no line is reached by way of the one before it.
  for (let line = lines.length - 1; line >= 0; line--) {
    for (let column = 0; column < lines[line].length; column += 97) {
      const { generatedLine, originalLine, originalColumn } = nodes.findEntry(line, column);
      if (generatedLine !== line) continue;
      found.push(ours(line + 1, column + 1));
      const code = source.split("\n")[originalLine];
      expected.push({
        file: "recorder.ts",
        line: originalLine + 1,
        column: originalColumn + 1,
        code,
      });
    }
  }
  expect(found.length).toBeGreaterThan(20);
  expect(found).toEqual(expected);
});

test("a part of a line that has no source gives none, and so does a line past the end", () => {
  const lookUp = lookUpIn(
    { sources: ["a.ts"], sourceRoot: "src", mappings: "AAAA,K,KACA;;" },
    same,
  );
  const places = [lookUp(1, 5), lookUp(1, 6), lookUp(1, 11), lookUp(2, 1), lookUp(9, 1)];
  expect(places.map((place) => place && `${place.file}:${place.line}`)).toEqual([
    "src/a.ts:1",
    undefined,
    "src/a.ts:2",
    undefined,
    undefined,
  ]);
});

test("an index map is searched by section, whose column counts only in its first line", () => {
  const section = (name, line, column) => ({
    offset: { line, column },
    map: { sources: [name], mappings: "AAAA,EACA;AACA,EACA" },
  });
  const lookUp = lookUpIn({ sections: [section("a", 1, 0), section("b", 2, 10)] }, same);
  const places = [lookUp(1, 1), lookUp(3, 10), lookUp(3, 11), lookUp(3, 13), lookUp(4, 3)];
  expect(places.map((place) => place && place.file + place.line)).toEqual([
    undefined,
    "a4",
    "b1",
    "b2",
    "b4",
  ]);
});
