import { observable, runInAction } from "derivant";
import { view } from "derivant/views";
import { watch } from "./watch.js";

const itself = (item) => item;
const sorted = (items, keys, options) =>
  view(() => items)
    .sortBy(keys, options)
    .get();

test("equal keys keep the order of the source, in both directions", () => {
  const words = ["bb", "a", "cc", "d"];
  const length = (word) => word.length;
  expect(sorted(words, length)).toEqual(["a", "d", "bb", "cc"]);
  expect(sorted(words, length, { descending: true })).toEqual(["bb", "cc", "a", "d"]);
});

test("keys without a place come last in both directions, and compare never gets them", () => {
  const invalid = new Date(NaN);
  const keys = [null, 2, NaN, invalid, -Infinity, undefined, 1];
  const last = [null, NaN, invalid, undefined];
  const compare = jest.fn((a, b) => a - b);
  const places = (items) => items.map((item) => keys.findIndex((key) => Object.is(key, item)));
  expect(places(sorted(keys, itself))).toEqual(places([-Infinity, 1, 2, ...last]));
  expect(places(sorted(keys, itself, { descending: true, compare }))).toEqual(
    places([2, 1, -Infinity, ...last]),
  );
  expect(new Set(compare.mock.calls.flat())).toEqual(new Set([-Infinity, 1, 2]));
});

test("compare is a function or a collator", () => {
  const collator = new Intl.Collator("de");
  for (const compare of [collator, collator.compare]) {
    expect(sorted(["Zug", "Äpfel", "bus"], itself, { compare })).toEqual(["Äpfel", "bus", "Zug"]);
  }
});

test.each([
  ["several functions", [(pair) => pair[0], (pair) => pair[1]]],
  ["a function that returns an array", itself],
])("%s give several keys, each with its own options", (_, keys) => {
  const pairs = [
    [9, "b"],
    [10, "Z"],
    [9, null],
    [10, "a"],
  ];
  const options = { descending: [true], compare: [undefined, new Intl.Collator("en")] };
  expect(sorted(pairs, keys, options).join(" ")).toBe("10,a 10,Z 9,b 9,");
});

test("an observable array is a key that is followed, and a shorter one comes first", () => {
  const versions = observable([
    [1, 2],
    [1, 10],
  ]);
  const order = view(versions).sortBy(itself);
  const seen = watch(() => order.get().join(" "));
  runInAction(() => versions[1].pop());
  expect(seen).toEqual(["1,2 1,10", "1 1,2"]);
});

test("what compare reads is followed, however long ago it compared", () => {
  const rows = observable(Array.from({ length: 30 }, (_, rank) => ({ rank })));
  const order = view(rows).sortBy(itself, { compare: (a, b) => a.rank - b.rank });
  const seen = watch(() => order.slice(0, 1).get()[0]);
  for (let rank = 30; rank < 60; rank++) runInAction(() => rows.push({ rank }));
  runInAction(() => (rows[58].rank = -1));
  expect(seen).toEqual([rows[0], rows[58]]);
});

test("a compare that throws fails the view until its cause is gone", () => {
  const words = observable(["b", "a"]);
  const seen = watch(view(words).sortBy(itself, { compare: (a, b) => a.at(0) > b.at(0) || -1 }));
  runInAction(() => words.push(1));
  runInAction(() => (words[2] = "c"));
  expect(seen).toEqual([["a", "b"], expect.any(TypeError), ["a", "b", "c"]]);
});

test("one edit among 5,000 rows makes a logarithmic number of comparisons", () => {
  const rows = observable(Array.from({ length: 5000 }, (_, score) => ({ score })));
  const compare = jest.fn((a, b) => a - b);
  const order = view(rows).sortBy((row) => row.score, { compare });
  watch(order.slice(0, 50));
  const edits = [
    () => (rows[9].score = 4000),
    () => rows.splice(2500, 0, { score: 7 }),
    () => rows.push(rows.shift()),
  ];
  for (const edit of edits) {
    compare.mockClear();
    runInAction(edit);
    expect(compare.mock.calls.length).toBeGreaterThan(0);
    expect(compare.mock.calls.length).toBeLessThan(16);
  }
});

test.each([
  ["a key", ["score"]],
  ["one of the keys", [[itself, undefined]]],
  ["compare", [itself, { compare: "de" }]],
])("%s that is no function is refused at once", (_, args) => {
  expect(() => view(observable([])).sortBy(...args)).toThrow(
    expect.objectContaining({ code: "invalid-view-callback" }),
  );
});
