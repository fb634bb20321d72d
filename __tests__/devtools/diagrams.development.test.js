import { autorun, computed, observable } from "derivant";
import { toDot, toMermaid } from "derivant/devtools";
import { codeOf } from "../harness/watching.js";

function createDiamond() {
  const base = observable.box(1, { name: "base" });
  const left = computed(() => base.get() + 1, { name: "left" });
  const right = computed(() => `${base.get()}`, { name: "right" });
  return { base, left, dispose: autorun(() => [left.get(), right.get()], { name: "view" }) };
}

const labelsIn = (dot) => Array.from(dot.matchAll(/label="((?:\\.|[^"])*)"/g), ([, text]) => text);
const namesIn = (dot) => labelsIn(dot).map((label) => label.split("\\n")[0]);

test("a reaction's dependencies are drawn with their values, and a shared one once", () => {
  const { dispose } = createDiamond();
  expect(toMermaid(dispose)).toBe(`flowchart LR
  n0{{"view"}}
  n1(["left<br>2"])
  n2(["right<br>#34;1#34;"])
  n3["base<br>1"]
  n1 --> n0
  n2 --> n0
  n3 --> n1
  n3 --> n2
`);
  expect(labelsIn(toDot(dispose))).toEqual(["view", "left\\n2", 'right\\n\\"1\\"', "base\\n1"]);
});

test("state is drawn with its observers, and a computed either way", () => {
  const { base, left } = createDiamond();
  expect(namesIn(toDot(base))).toEqual(["base", "left", "right", "view"]);
  expect(namesIn(toDot(left))).toEqual(["left", "base"]);
  expect(namesIn(toDot(left, { direction: "observers" }))).toEqual(["left", "view"]);
});

test("an object is drawn with all its members, and a key alone", () => {
  const source = {
    read: 1,
    unread: 2,
    get sum() {
      return this.read + this.unread;
    },
  };
  const state = observable(source, {}, { name: "state" });
  autorun(() => state.read, { name: "view" });
  const labels = ["state.read\\n1", "state.unread\\n2", "state.sum\\nnot evaluated", "view"];
  expect(labelsIn(toDot(state))).toEqual(labels);
  expect(namesIn(toDot(state, "read"))).toEqual(["state.read", "view"]);
});

test("a key of a map is drawn with all that would hear of a write to it", () => {
  const key = {};
  const map = observable.map([[key, 1]], { name: "map" });
  autorun(() => map.get(key), { name: "one" });
  autorun(() => [...map.values()], { name: "all" });
  expect(namesIn(toDot(map, key, {}))).toEqual(["map.[object]", "map.values()", "one", "all"]);
});

test("a large graph is cut off with a count, and one long list does not crowd out the rest", () => {
  const boxes = Array.from({ length: 5000 }, () => observable.box(1, { name: "item" }));
  const flag = observable.box(true, { name: "flag" });
  const sum = computed(() => boxes.reduce((total, box) => total + box.get(), 0), { name: "sum" });
  const isOn = computed(() => flag.get(), { name: "isOn" });
  const dispose = autorun(() => [sum.get(), isOn.get()], { name: "view" });
  const names = ["view", "sum", "isOn", "item", "flag", "item", "… 4,998 more"];
  expect(namesIn(toDot(dispose, { limit: 6 }))).toEqual(names);
  expect(namesIn(toDot(dispose))).toHaveLength(51);
});

test("a cycle is drawn once round", () => {
  const a = computed(() => b.get(), { name: "a" });
  const b = computed(() => a.get(), { name: "b" });
  const dispose = autorun(() => a.get(), { name: "view", onError() {} });
  expect(namesIn(toDot(dispose))).toEqual(["view", "a", "b"]);
  expect(toDot(dispose).match(/->/g)).toHaveLength(3);
});

test.each([
  [10n, "10n"],
  [-0, "-0"],
  [Symbol("id"), "Symbol(id)"],
  [new Date(0), "1970-01-01T00:00:00.000Z"],
  [new Date(NaN), "Invalid Date"],
  [new RangeError("far"), "RangeError: far"],
  [function save() {}, "ƒ save"],
  [new Map([[1, 2]]), "Map(1) {1: 2}"],
  [new Set([[]]), "Set(1) {Array(0)}"],
  [new Uint8Array(1e6), "(1000000) [0, 0, 0, 0, …]"],
  [Object.create(null), "{}"],
  [JSON.parse('{"__proto__": 1}'), "{__proto__: 1}"],
])("the value %# reads as its text", (value, text) => {
  const box = observable.box(value, { name: "box", deep: false });
  expect(labelsIn(toDot(box))).toEqual([`box\\n${text}`]);
});

test("bad input is refused", () => {
  const { base } = createDiamond();
  for (const draw of [toDot, toMermaid]) {
    expect(codeOf(() => draw({}))).toBe("not-in-graph");
    expect(codeOf(() => draw(observable({}), "missing"))).toBe("not-in-graph");
    expect(codeOf(() => draw(base, { limit: -1 }))).toBe("invalid-argument");
    expect(codeOf(() => draw(base, { direction: "up" }))).toBe("invalid-argument");
  }
});
