import {
  compareDefault,
  compareIdentity,
  comparer,
  compareShallow,
  compareStructural,
  observable,
  runInAction,
} from "derivant";
import { watch } from "../harness/watching.js";

class Point {
  x = 1;
}
const shared = {};

test("comparer holds the four comparers under their short names", () => {
  expect(comparer).toEqual({
    default: compareDefault,
    identity: compareIdentity,
    shallow: compareShallow,
    structural: compareStructural,
  });
});

test.each([
  [NaN, NaN, "default shallow structural"],
  [0, -0, "identity"],
  [null, undefined, ""],
  [1, "1", ""],
  [[shared], [shared], "shallow structural"],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, "shallow structural"],
  [{ a: {} }, { a: {} }, "structural"],
  [{ a: undefined }, { b: undefined }, ""],
  [[1], [1, undefined], ""],
  [[], {}, ""],
  [new Map([[1, shared]]), new Map([[1, shared]]), "shallow structural"],
  [new Map([[1, []]]), new Map([[1, []]]), "structural"],
  [new Set([1, 2]), new Set([1, 2]), "shallow structural"],
  [new Set([1, 2]), new Set([2, 1]), ""],
  [new Date(1), new Date(1), "shallow structural"],
  [new Date(1), new Date(2), ""],
  [/a/g, /a/i, ""],
  [new Point(), new Point(), "shallow structural"],
  [new Point(), { x: 1 }, ""],
  [Object.create(null), {}, "shallow structural"],
  [() => {}, () => {}, ""],
])("%p and %p are equal by: %s", (a, b, expected) => {
  for (const pair of [
    [a, b],
    [b, a],
  ]) {
    const names = Object.keys(comparer).filter((name) => comparer[name](...pair));
    expect(names.sort().join(" ")).toBe(expected);
  }
});

test("an observable equals its plain data, and comparing it is tracked", () => {
  const data = { list: [1], map: new Map([[1, { a: 1 }]]), set: new Set([1]) };
  const state = observable(data);
  const { seen } = watch(() => compareStructural(state, data));
  runInAction(() => state.map.get(1).a++);
  expect(seen).toEqual([true, false]);
});

test("cyclic data is compared to the end", () => {
  const ring = (value) => {
    const node = { value };
    return Object.assign(node, { next: node });
  };
  expect([compareStructural(ring(1), ring(1)), compareStructural(ring(1), ring(2))]).toEqual([
    true,
    false,
  ]);
});
