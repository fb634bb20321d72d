import {
  _interceptReads,
  configure,
  intercept,
  isObservableSet,
  observable,
  ObservableSet,
  observe,
} from "derivant";
import { takeWarnings } from "../../../harness/console.js";
import { changesOf, codeOf, proposalsOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("an observable set", () => {
  test("it is created from an array or a set, and refuses other input", () => {
    for (const input of [[1, 2, 1], new Set([1, 2]), observable.set([1, 2])]) {
      expect([[...observable.set(input)], [...new ObservableSet(input)]]).toEqual([
        [1, 2],
        [1, 2],
      ]);
    }
    expect(codeOf(() => observable.set({}))).toBe("invalid-argument");
  });

  test("its methods return what a Set's do", () => {
    const set = observable.set();
    expect(set.add(NaN).add(NaN).add("a")).toBe(set);
    expect([set.size, set.has(NaN), set.delete(NaN), set.delete(NaN)]).toEqual([
      2,
      true,
      true,
      false,
    ]);
    expect([[...set.keys()], [...set.values()], [...set.entries()]]).toEqual([
      ["a"],
      ["a"],
      [["a", "a"]],
    ]);
    const [self, callback] = [{}, jest.fn()];
    set.forEach(callback, self);
    expect(callback.mock.calls).toEqual([["a", "a", set]]);
    expect(callback.mock.contexts[0]).toBe(self);
  });

  test("has, size and iteration are tracked, and clear is one batch", () => {
    const set = observable.set([1]);
    const seen = [() => set.has(2), () => set.size, () => [...set]].map((read) => watch(read).seen);
    set.add(2).add(2).delete(3);
    set.clear();
    set.clear();
    expect(seen).toEqual([
      [false, true, false],
      [1, 2, 0],
      [[1], [1, 2], []],
    ]);
  });

  test("add and delete do not subscribe", () => {
    const set = observable.set();
    const { seen } = watch(() => set.add(1).delete(2));
    set.add(2).delete(1);
    expect(seen).toHaveLength(1);
  });

  test("members are converted unless deep is false, and the event carries the stored one", () => {
    const [deep, flat, plain] = [observable.set(), observable.set([], { deep: false }), {}];
    const changes = changesOf(deep);
    expect([deep.add(plain).has(plain), flat.add(plain).has(plain)]).toEqual([false, true]);
    expect(changes[0].newValue).toBe([...deep][0]);
    takeWarnings();
  });

  test("observe and intercept see additions and deletions", () => {
    const set = observable.set([], { name: "set" });
    const [proposals, listener] = [proposalsOf(set), jest.fn()];
    observe(set, listener);
    set.add(1).add(1).delete(1);
    const shared = { object: set, observableKind: "set", debugObjectName: "set" };
    expect(listener.mock.calls.flat()).toStrictEqual([
      { ...shared, type: "add", newValue: 1 },
      { ...shared, type: "delete", oldValue: 1 },
    ]);
    expect(proposals).toStrictEqual([
      { type: "add", newValue: 1 },
      { type: "add", newValue: 1 },
      { type: "delete", oldValue: 1 },
    ]);
  });

  test("an interceptor can replace a member or cancel", () => {
    const set = observable.set([1]);
    intercept(set, (change) =>
      change.type === "add" ? { ...change, newValue: -change.newValue } : null,
    );
    expect([set.add(2).delete(1), [...set]]).toEqual([false, [1, -2]]);
  });

  test("replace leaves members in their places and reports only the differences", () => {
    const set = observable.set([1, 2, 3]);
    const { seen } = watch(() => [...set].join(""));
    const changes = changesOf(set);
    expect(set.replace([1, 2, 3])).toBe(set);
    set.replace(new Set([3, 2, 1]));
    set.replace([4, 2, 3]);
    expect(seen).toEqual(["123", "234"]);
    expect(changes).toEqual([
      { type: "delete", oldValue: 1 },
      { type: "add", newValue: 4 },
    ]);
  });

  test.each([
    ["union", new Set([1, 2, 3])],
    ["intersection", new Set([2])],
    ["difference", new Set([1])],
    ["symmetricDifference", new Set([1, 3])],
    ["isSubsetOf", false],
    ["isSupersetOf", false],
    ["isDisjointFrom", false],
  ])("%s takes any set-like, returns plain data and tracks", (method, result) => {
    const set = observable.set([1, 2]);
    for (const other of [
      new Set([2, 3]),
      observable.set([2, 3]),
      new Map([
        [2, 0],
        [3, 0],
      ]),
    ]) {
      expect(set[method](other)).toStrictEqual(result);
    }
    const { seen } = watch(() => set[method](new Set([2, 3])));
    set.delete(2);
    expect(seen).toHaveLength(2);
  });

  test("it prints, serialises and can be subclassed", () => {
    class Tags extends ObservableSet {}
    const set = new Tags(["a"]);
    expect([String(set), Object.prototype.toString.call(set), JSON.stringify(set)]).toEqual([
      "[object ObservableSet]",
      "[object Set]",
      '["a"]',
    ]);
    expect([
      isObservableSet(set),
      set instanceof Set,
      Object.prototype.toString.call(set.values()),
    ]).toEqual([true, false, "[object Set Iterator]"]);
  });

  test("_interceptReads applies to iteration", () => {
    const set = observable.set([1]);
    _interceptReads(set, (value) => value * 10);
    expect([[...set], set.toJSON()]).toEqual([[10], [10]]);
  });
});

test("set.replace appends the new members, and offers every member to the interceptors", () => {
  const values = observable.set([1, 2, 3]);
  const offered = [];
  intercept(values, (change) => (offered.push(change.newValue ?? -change.oldValue), change));
  values.replace([3, 0, 1]);
  expect([[...values], offered]).toEqual([
    [1, 3, 0],
    [-2, 3, 0, 1],
  ]);
});
