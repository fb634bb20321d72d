import {
  _interceptReads,
  autorun,
  configure,
  getDebugName,
  intercept,
  isObservable,
  isObservableArray,
  isObservableMap,
  observable,
  ObservableMap,
  observe,
  toJS,
} from "derivant";
import { changesOf, codeOf, proposalsOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("an observable map", () => {
  test.each([
    ["entries", [["a", 1]]],
    ["an object", { a: 1 }],
    ["a Map", new Map([["a", 1]])],
    ["an observable map", observable.map({ a: 1 })],
    ["an observable object", observable({ a: 1 })],
  ])("it is created from, merged with and replaced by %s", (_, input) => {
    expect([...observable.map(input)]).toEqual([["a", 1]]);
    expect([...new ObservableMap(input)]).toEqual([["a", 1]]);
    expect([...observable.map({ b: 2 }).merge(input)]).toEqual([
      ["b", 2],
      ["a", 1],
    ]);
    expect([...observable.map({ b: 2 }).replace(input)]).toEqual([["a", 1]]);
  });

  test("it takes enumerable symbols from an object, ignores null and refuses other input", () => {
    const tag = Symbol("tag");
    expect([
      ...observable
        .map({ [tag]: 1 })
        .merge(null)
        .merge(),
    ]).toEqual([[tag, 1]]);
    expect(codeOf(() => observable.map(1))).toBe("invalid-argument");
    expect(codeOf(() => observable.map().replace("text"))).toBe("invalid-argument");
  });

  test("keys are compared as in a Map and never converted", () => {
    const key = {};
    const map = observable.map([
      [1, "number"],
      ["1", "string"],
      [NaN, "nan"],
      [key, "object"],
      [undefined, "undefined"],
      [Symbol.iterator, "symbol"],
      [Object.create(null), "bare"],
    ]);
    expect(
      watch(() =>
        [1, "1", NaN, key, undefined, Symbol.iterator, {}, Object.create(null)].map((each) =>
          map.get(each),
        ),
      ).seen,
    ).toEqual([["number", "string", "nan", "object", "undefined", "symbol", undefined, undefined]]);
  });

  test("each reader re-runs only for what it can see", () => {
    const map = observable.map({ other: 0 });
    const readers = {
      has: () => map.has("a"),
      get: () => map.get("a"),
      size: () => map.size,
      keys: () => [...map.keys()],
      values: () => [...map.values()],
      entries: () => [...map],
      forEach: () => map.forEach(() => {}),
      toJSON: () => map.toJSON(),
    };
    const log = [];
    Object.entries(readers).forEach(([name, read]) => autorun(() => (read(), log.push(name))));
    const runsAfter = (change) => (
      log.splice(0),
      change(),
      Object.keys(readers)
        .filter((name) => log.includes(name))
        .join(" ")
    );
    expect(runsAfter(() => map.set("a", undefined))).toBe(
      "has get size keys values entries forEach toJSON",
    );
    expect(runsAfter(() => map.set("a", 1))).toBe("get values entries forEach toJSON");
    expect(runsAfter(() => map.set("a", 1))).toBe("");
    expect(runsAfter(() => map.delete("other"))).toBe("size keys values entries forEach toJSON");
    expect(runsAfter(() => map.delete("absent"))).toBe("");
    expect(runsAfter(() => map.clear())).toBe("has get size keys values entries forEach toJSON");
    expect(runsAfter(() => map.clear())).toBe("");
  });

  test("its methods return what a Map's do", () => {
    const map = observable.map();
    expect(map.set("a", 1)).toBe(map);
    expect([map.delete("a"), map.delete("a"), map.clear()]).toEqual([true, false, undefined]);
    const [self, callback] = [{}, jest.fn()];
    map.set("b", 2).forEach(callback, self);
    expect(callback.mock.calls).toEqual([[2, "b", map]]);
    expect(callback.mock.contexts[0]).toBe(self);
  });

  test("getOrInsert and getOrInsertComputed return the stored value", () => {
    const map = observable.map({ a: 1 });
    const create = jest.fn((key) => [key]);
    expect([map.getOrInsert("a", 2), map.getOrInsertComputed("a", create)]).toEqual([1, 1]);
    expect(map.getOrInsert("b", {})).toBe(map.get("b"));
    expect(isObservableArray(map.getOrInsertComputed("c", create))).toBe(true);
    expect(create.mock.calls).toEqual([["c"]]);
  });

  test("merge, replace and clear are each one batch", () => {
    const map = observable.map({ a: 1 });
    const { seen } = watch(() => [...map.values()]);
    map.merge({ a: 2, b: 3 });
    map.replace({ c: 4, d: 5 });
    map.clear();
    expect(seen).toEqual([[1], [2, 3], [4, 5], []]);
  });

  test("replace takes the new order and reports only the differences", () => {
    const map = observable.map({ a: 1, b: 2, c: 3 });
    const { seen } = watch(() => [...map.keys()].join(""));
    const changes = changesOf(map);
    map.replace({ a: 1, b: 2, c: 3 });
    map.replace({ c: 3, b: 2, a: 1 });
    map.replace({ d: 4, b: 5, c: 3 });
    expect(seen).toEqual(["abc", "cba", "dbc"]);
    expect(changes.map(({ type, name }) => `${type} ${name}`)).toEqual([
      "delete a",
      "add d",
      "update b",
    ]);
  });

  test("replace keeps a key whose deletion is cancelled, in front", () => {
    const map = observable.map({ a: 1, b: 2 });
    intercept(map, (change) => (change.name === "b" || change.name === "d" ? null : change));
    expect([...map.replace({ c: 3, d: 4, a: 1 }).keys()]).toEqual(["b", "c", "a"]);
  });

  test("observe and intercept see additions, updates and deletions", () => {
    const map = observable.map({}, { name: "map" });
    const [proposals, listener] = [proposalsOf(map), jest.fn()];
    observe(map, listener);
    map.set("a", 1).set("a", 2).set("a", 2).delete("a");
    map.delete("a");
    const shared = { object: map, observableKind: "map", debugObjectName: "map", name: "a" };
    expect(listener.mock.calls.flat()).toStrictEqual([
      { ...shared, type: "add", newValue: 1 },
      { ...shared, type: "update", oldValue: 1, newValue: 2 },
      { ...shared, type: "delete", oldValue: 2 },
    ]);
    expect(proposals.map(({ type }) => type)).toEqual([
      "add",
      "update",
      "update",
      "delete",
      "delete",
    ]);
  });

  test("an interceptor can replace a value or cancel", () => {
    const map = observable.map({ a: 1 });
    intercept(map, (change) =>
      change.type === "delete" ? null : { ...change, newValue: -change.newValue },
    );
    map.set("b", 2).clear();
    expect([map.delete("a"), [...map.values()]]).toEqual([false, [1, -2]]);
  });

  test("one entry can be observed and intercepted", () => {
    const map = observable.map({ a: 1, b: 1 });
    const changes = changesOf(map, "a");
    intercept(map, "a", (change) => ({ ...change, newValue: change.newValue * 2 }));
    map.set("a", 2).set("b", 2).delete("a");
    expect(changes).toEqual([
      { type: "update", oldValue: 1, newValue: 4 },
      { type: "update", oldValue: 4, newValue: undefined },
    ]);
    expect(codeOf(() => observe(map, "absent", () => {}))).toBe("unknown-key");
  });

  test("values are converted unless deep is false", () => {
    expect(
      [true, false].map((deep) => isObservable(observable.map({}, { deep }).set("a", {}).get("a"))),
    ).toEqual([true, false]);
  });

  test("iterators are iterable and live", () => {
    const map = observable.map({ a: 1, b: 2 });
    const iterator = map.values();
    expect(iterator[Symbol.iterator]()).toBe(iterator);
    expect(iterator.next()).toEqual({ done: false, value: 1 });
    map.set("c", 3).delete("b");
    expect([...iterator]).toEqual([3]);
    expect(Object.prototype.toString.call(iterator)).toBe("[object Map Iterator]");
  });

  test("it prints and serialises", () => {
    const map = observable.map({ a: { b: 1 } });
    expect([String(map), Object.prototype.toString.call(map), JSON.stringify(map)]).toEqual([
      "[object ObservableMap]",
      "[object Map]",
      '[["a",{"b":1}]]',
    ]);
    expect([map instanceof ObservableMap, map instanceof Map, new Map(map).size]).toEqual([
      true,
      false,
      1,
    ]);
  });

  test("the constructor takes an enhancer and a name", () => {
    const enhancer = jest.fn((value) => value * 2);
    const map = new ObservableMap({ a: 1 }, enhancer, "doubles");
    map.set("a", 2);
    expect([map.get("a"), getDebugName(map), enhancer.mock.calls[1][1]]).toEqual([4, "doubles", 2]);
  });

  test("a subclass's get, set and delete serve the other methods", () => {
    const log = [];
    class Logged extends ObservableMap {
      get(key) {
        return `<${super.get(key)}>`;
      }
      set(key, value) {
        log.push(`set ${key}`);
        return super.set(key, value);
      }
      delete(key) {
        log.push(`delete ${key}`);
        return super.delete(key);
      }
    }
    const map = new Logged({ a: 1 });
    map.merge({ b: 2 }).replace({ c: 3 });
    expect([[...map.values()], [...map], map.toJSON(), isObservableMap(map)]).toEqual([
      ["<3>"],
      [["c", "<3>"]],
      [["c", "<3>"]],
      true,
    ]);
    map.clear();
    expect(log).toEqual(["set a", "set b", "delete a", "delete b", "set c", "delete c"]);
  });

  test("_interceptReads applies to every read", () => {
    const map = observable.map({ a: 1 });
    const dispose = _interceptReads(map, (value) => value && value * 10);
    expect([map.get("a"), [...map.values()], toJS(map).get("a")]).toEqual([10, [10], 10]);
    dispose();
    expect(map.get("a")).toBe(1);
  });
});
