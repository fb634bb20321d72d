/** @jest-environment jsdom */
// A script is made by `eval` with a `sourceURL`, and the server by replacing the two ways to ask it.
import { TextDecoder } from "node:util";
import { configure, observable } from "derivant";
import { recordCauses, why } from "derivant/devtools";

const address = "http://localhost/assets/app.js";
const code = "(box) => {\nbox.set(1);\n}";
const map = JSON.stringify({ sources: ["../src/café.ts"], mappings: ";AASE" });
const source = { file: "http://localhost/src/caf%C3%A9.ts", line: 10, column: 3 };
const mapped = (reference) => `${code}\n//# sourceMappingURL=${reference}\n`;

let served, waitedFor, fetched, stop;
beforeEach(() => {
  [waitedFor, fetched] = [[], []];
  Object.assign(globalThis, {
    TextDecoder,
    XMLHttpRequest: class {
      open(method, url) {
        waitedFor.push(url);
        Object.assign(this, { status: url in served ? 200 : 404, responseText: served[url] });
      }
      send() {}
    },
    async fetch(url) {
      fetched.push(url);
      return { ok: url in served, text: async () => served[url] };
    },
  });
  configure({ enforceActions: "never" });
  stop = recordCauses();
});
const settle = () => new Promise((resolve) => setTimeout(resolve));
afterEach(() => settle().then(stop));

function writeFrom(file) {
  const box = observable.box(0);
  (0, eval)(`${code}\n//# sourceURL=${file}`)(box);
  return box;
}
const locationOf = (box) => why(box).writes[0].location;

test.each([
  ["in a file", "app.js.map"],
  ["in base 64", `data:application/json;base64,${Buffer.from(map).toString("base64")}`],
  ["percent-encoded", `data:application/json,${encodeURIComponent(map)}`],
])("a map %s gives the source at once", (name, reference) => {
  served = { [address]: mapped(reference), [`${address}.map`]: map };
  expect(locationOf(writeFrom(address))).toStrictEqual(source);
});

test("a script is read once, at its first write, so that a later edit moves no line", async () => {
  served = { [address]: mapped("app.js.map"), [`${address}.map`]: map };
  const boxes = [writeFrom(address), writeFrom(address)];
  await settle();
  served = {};
  expect([...boxes, writeFrom(address)].map(locationOf)).toEqual([source, source, source]);
  expect([waitedFor, fetched]).toEqual([[], [address, `${address}.map`]]);
});

test.each([
  ["cannot be read", {}],
  ["has no map", { [address]: code }],
  [
    "only quotes a map's comment",
    { [address]: `"//# sourceMappingURL=a";\n${code}`, "http://localhost/assets/a": map },
  ],
  ["has lost its map", { [address]: mapped("app.js.map") }],
  ["has a page as its map", { [address]: mapped("/"), "http://localhost/": "<!doctype html>" }],
  ["has a map without mappings", { [address]: mapped("data:,{}") }],
  ["has a malformed address for its map", { [address]: mapped("//[") }],
])("a position in a script that %s is marked as generated", (name, files) => {
  served = files;
  const box = writeFrom(address);
  expect(locationOf(box)).toEqual({ file: address, line: 2, column: 5, isGenerated: true });
  expect(`${why(box)}`).toContain(`at ${address}:2:5 (generated code: no source map)`);
});

test("neither another origin nor the page's own address is asked", async () => {
  served = { [address]: mapped("http://localhost:81/app.js.map") };
  const boxes = [address, "http://localhost:81/app.js", document.URL].map(writeFrom);
  await settle();
  expect(boxes.map((box) => locationOf(box).isGenerated)).toEqual([true, true, true]);
  expect([...waitedFor, ...fetched]).toEqual([address]);
});

test("a write in a package is traced to the program's line that called it", () => {
  served = {};
  expect(locationOf(writeFrom("http://localhost/node_modules/forms/index.js")).file).toBe(
    __filename,
  );
  expect([...waitedFor, ...fetched]).toEqual([]);
});
