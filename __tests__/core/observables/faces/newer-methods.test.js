import { observable, runInAction } from "derivant";
import { watch } from "../../../harness/watching.js";

describe("methods that the engine may lack", () => {
  test.each([
    ["union", [1, 2, 3], [1, 2, 3]],
    ["intersection", [2], [2, 3]],
    ["difference", [1], [1]],
    ["symmetricDifference", [1, 3], [1]],
    ["isSubsetOf", false, false],
    ["isSupersetOf", false, true],
    ["isDisjointFrom", false, false],
  ])("set.%s works on sets, maps and observables, and is tracked", (method, before, after) => {
    const plain = (result) => (typeof result === "boolean" ? result : [...result].sort());
    const pairs = [2, 3].map((key) => [key, "value"]);
    const others = [new Set([2, 3]), new Map(pairs), observable.set([2, 3]), observable.map(pairs)];
    for (const other of others) {
      const values = observable.set([1, 2]);
      const { seen } = watch(() => plain(values[method](other)));
      runInAction(() => values.add(3));
      expect([seen[0], seen.at(-1)]).toEqual([before, after]);
    }
  });

  test("getOrInsert and getOrInsertComputed insert once", () => {
    const map = observable.map();
    const { seen: sizes } = watch(() => map.size);
    const results = runInAction(() => [
      map.getOrInsert("a", 1),
      map.getOrInsert("a", 2),
      map.getOrInsertComputed("b", (key) => key + key),
      map.getOrInsertComputed("b", () => "unused"),
    ]);
    expect([results, sizes]).toEqual([
      [1, 1, "bb", "bb"],
      [0, 2],
    ]);
  });

  test("the copying array methods are tracked and leave the array alone", () => {
    const list = observable([2, 1]);
    const { seen } = watch(() =>
      [list.toSorted(), list.toReversed(), list.toSpliced(0, 1), list.with(0, 9)].join(" "),
    );
    runInAction(() => list.push(3));
    expect(seen).toEqual(["1,2 1,2 1 9,1", "1,2,3 3,1,2 1,3 9,1,3"]);
  });

  test("iterators inherit from the engine's iterator prototype", () => {
    const prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    for (const collection of [observable([1]), observable.map({ a: 1 }), observable.set([1])]) {
      for (const method of ["keys", "values", "entries", Symbol.iterator]) {
        expect(Object.prototype.isPrototypeOf.call(prototype, collection[method]())).toBe(true);
      }
    }
  });
});
