import {
  ObservableMap,
  ObservableSet,
  _getAdministration,
  _interceptReads,
  autorun,
  computed,
  configure,
  getDebugName,
  intercept,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableSet,
  observable,
  observe,
  runInAction,
  toJS,
} from "derivant";
import { expectWarnings, takeWarnings } from "../harness/console.js";
import { changesOf, codeOf, proposalsOf, watch } from "../support/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

const splice = (index, removed, added) => ({
  type: "splice",
  index,
  removed,
  added,
  removedCount: removed.length,
  addedCount: added.length,
});

describe("an observable array", () => {
  const large = (value) => value > 1;
  const add = (sum, value) => `${sum}${value}`;

  test.each([
    ["at", -1],
    ["concat", [4], 5],
    ["every", large],
    ["filter", large],
    ["find", large],
    ["findIndex", large],
    ["findLast", large],
    ["findLastIndex", large],
    ["flat"],
    ["flatMap", (value) => [value, value]],
    ["forEach", large],
    ["includes", 3],
    ["indexOf", 2],
    ["join", "-"],
    ["lastIndexOf", 1],
    ["map", large],
    ["reduce", add],
    ["reduceRight", add, ""],
    ["slice", 1],
    ["some", large],
    ["toLocaleString"],
    ["toReversed"],
    ["toSorted"],
    ["toSpliced", 0, 1],
    ["toString"],
    ["with", 0, 9],
  ])("%s is tracked and returns what the native one does, as plain data", (method, ...rest) => {
    const list = observable([3, 1, 2]);
    const { seen } = watch(() => list[method](...rest));
    list[0] = 0;
    expect(seen).toStrictEqual([[3, 1, 2][method](...rest), [0, 1, 2][method](...rest)]);
    expect(isObservable(seen[0])).toBe(false);
  });

  test.each(["keys", "values", "entries", Symbol.iterator])(
    "the iterator %p is tracked",
    (method) => {
      const list = observable(["a"]);
      const { seen } = watch(() => [...list[method]()]);
      list.push("b");
      expect(seen).toEqual([[...["a"][method]()], [...["a", "b"][method]()]]);
    },
  );

  test("an iterator sees items added while it runs", () => {
    const list = observable([1]);
    for (const value of list) if (value < 3) list.push(value + 1);
    expect(toJS(list)).toEqual([1, 2, 3]);
  });

  test("callbacks get the observable array, and thisArg", () => {
    const list = observable(["a"]);
    const [self, callback] = [{}, jest.fn()];
    list.map(callback, self);
    list.reduce(callback, 0);
    expect(callback.mock.contexts[0]).toBe(self);
    expect(callback.mock.calls[0][2]).toBe(list);
    expect(callback.mock.calls[1][3]).toBe(list);
  });

  test.each([
    ["push", [4, 5], 5, splice(3, [], [4, 5])],
    ["pop", [], 3, splice(2, [3], [])],
    ["shift", [], 1, splice(0, [1], [])],
    ["unshift", [0], 4, splice(0, [], [0])],
    ["splice", [1], [2, 3], splice(1, [2, 3], [])],
    ["splice", [-1, 5, 9], [3], splice(2, [3], [9])],
    ["splice", [7, 0, 9], [], splice(3, [], [9])],
    ["spliceWithArray", [1, 1, [8, 9]], [2], splice(1, [2], [8, 9])],
    ["clear", [], [1, 2, 3], splice(0, [1, 2, 3], [])],
    ["replace", [[9]], [1, 2, 3], splice(0, [1, 2, 3], [9])],
    ["remove", [2], true, splice(1, [2], [])],
  ])("%s(%j) returns %j and is one splice", (method, rest, result, change) => {
    const list = observable([1, 2, 3]);
    const { seen } = watch(() => list.length);
    const [proposals, changes] = [proposalsOf(list), changesOf(list)];
    expect(list[method](...rest)).toStrictEqual(result);
    expect(proposals).toStrictEqual([
      {
        type: "splice",
        index: change.index,
        removedCount: change.removedCount,
        added: change.added,
      },
    ]);
    expect(changes).toStrictEqual([change]);
    expect(seen).toEqual([3, 3 + change.addedCount - change.removedCount]);
  });

  test("an operation that changes nothing notifies nobody", () => {
    const list = observable([]);
    const { seen } = watch(() => list.length);
    const changes = changesOf(list);
    expect([
      list.push(),
      list.pop(),
      list.shift(),
      list.splice(),
      list.clear(),
      list.remove(1),
      list.replace([]),
    ]).toEqual([0, undefined, undefined, [], [], false, []]);
    list.length = 0;
    expect([seen, changes]).toEqual([[0], []]);
  });

  test("writing methods do not subscribe the reaction that calls them", () => {
    const list = observable([1, 2, 3]);
    const { seen } = watch(() => [
      list.push(4),
      list.pop(),
      list.unshift(0),
      list.shift(),
      list.splice(0, 1),
      list.remove(2),
      list.replace([1]),
      list.clear(),
    ]);
    list.push(1);
    expect(seen).toHaveLength(1);
  });

  test("an index write is an update, unless the value is the same", () => {
    const list = observable([1, 2], { name: "list" });
    const listener = jest.fn();
    observe(list, listener);
    list[1] = 2;
    list[1] = 3;
    expect(listener.mock.calls).toStrictEqual([
      [
        {
          type: "update",
          object: list,
          observableKind: "array",
          debugObjectName: "list",
          index: 1,
          oldValue: 2,
          newValue: 3,
        },
      ],
    ]);
    expect(listener.mock.calls[0][0].object).toBe(list);
  });

  test("observe can start with a splice of the present items", () => {
    const listener = jest.fn();
    observe(observable([1, 2]), listener, true);
    expect(listener.mock.calls).toEqual([[expect.objectContaining(splice(0, [], [1, 2]))]]);
  });

  test("length truncates and pads", () => {
    const list = observable([1, 2]);
    const changes = changesOf(list);
    list.length = 1;
    list.length = 3;
    expect(changes).toEqual([splice(1, [2], []), splice(1, [], [undefined, undefined])]);
  });

  test.each([-1, 1.5, NaN, 2 ** 32])("a length of %p throws before any change", (length) => {
    const list = observable([1, 2]);
    const proposals = proposalsOf(list);
    expect(() => (list.length = length)).toThrow();
    expect([toJS(list), proposals]).toEqual([[1, 2], []]);
  });

  test("an interceptor can cancel every kind of write", () => {
    const list = observable([1, 2]);
    intercept(list, () => null);
    list[0] = 9;
    list.length = 0;
    list.length = 5;
    expect([list.push(3), list.pop(), list.splice(0, 1), toJS(list)]).toEqual([
      2,
      undefined,
      [],
      [1, 2],
    ]);
  });

  test("an interceptor can change what is added and how much is removed", () => {
    const list = observable([1, 2]);
    intercept(list, (change) =>
      change.type === "splice"
        ? { ...change, removedCount: 0, added: [{}] }
        : { ...change, newValue: 7 },
    );
    list.splice(0, 2, 9);
    list[1] = 0;
    expect([toJS(list), isObservable(list[0])]).toEqual([[{}, 7, 2], true]);
  });

  test("sort and reverse work in place, as one splice", () => {
    const list = observable([2, 10, 1]);
    const changes = changesOf(list);
    expect(list.sort((a, b) => a - b)).toBe(list);
    expect(list.reverse()).toBe(list);
    expect(changes).toEqual([splice(0, [2, 10, 1], [1, 2, 10]), splice(0, [1, 2, 10], [10, 2, 1])]);
  });

  test.each(["sort", "reverse"])("%s inside a derivation is an error", (method) => {
    const list = observable([2, 1]);
    const derived = computed(() => list[method]());
    expect(watch(() => codeOf(() => derived.get())).seen).toEqual(["mutation-in-derivation"]);
    expect(toJS(list)).toEqual([2, 1]);
  });

  test("fill and copyWithin work in place", () => {
    const list = observable([1, 2, 3]);
    const { seen } = watch(() => list.join());
    expect(runInAction(() => list.copyWithin(0, 1))).toBe(list);
    expect(runInAction(() => list.fill(0, 1))).toBe(list);
    expect(seen).toEqual(["1,2,3", "2,3,3", "2,0,0"]);
  });

  test("it converts items on every way in, unless deep is false", () => {
    for (const deep of [true, false]) {
      const list = observable.array([{}, 0], { deep });
      list[1] = {};
      list.push({});
      list.unshift({});
      list.splice(1, 0, {});
      expect(list.map((item) => isObservable(item))).toEqual(Array(5).fill(deep));
    }
  });

  test("it shares no storage with its input, its copies or its events", () => {
    const input = [1];
    const list = observable.array(input, { deep: false });
    observe(list, (change) => change.added.push("listener"));
    input.push("input");
    list.toJSON().push("copy");
    expect(toJS(list)).toEqual([1]);
    list.replace(input);
    input.push("later");
    expect(toJS(list)).toEqual([1, "input"]);
  });

  test("it can be replaced by, and extended with, itself", () => {
    const list = observable([1, 2]);
    list.replace(list);
    list.spliceWithArray(1, 0, list);
    expect(toJS(list)).toEqual([1, 1, 2, 2]);
  });

  test("it serialises as an array, and nested ones flatten", () => {
    const list = observable([[1], [2]]);
    expect([JSON.stringify(list), String(list), Array.from(list).length]).toEqual([
      "[[1],[2]]",
      "1,2",
      2,
    ]);
    expect(list[0].concat(list[1])).toEqual([1, 2]);
    expect([isObservableArray(observable.array()), observable.array().length]).toEqual([true, 0]);
  });

  test("a dehancer applies to every read, and events carry stored values", () => {
    const list = observable([1, 2, 3]);
    const changes = changesOf(list);
    _getAdministration(list).dehancer = (value) => value * 10;
    expect([
      list[0],
      [...list],
      list.slice(1),
      list.indexOf(20),
      list.map(String),
      toJS(list),
    ]).toEqual([10, [10, 20, 30], [20, 30], 1, ["10", "20", "30"], [10, 20, 30]]);
    expect([list.pop(), list.remove(10), list.splice(0, 1)]).toEqual([30, true, [20]]);
    expect(changes.map(({ removed }) => removed)).toEqual([[3], [1], [2]]);
  });
});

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

describe("outside an action", () => {
  test.each([
    [
      "pushing to an array",
      () => observable([], { name: "watched" }),
      (list) => list.length,
      (list) => list.push(1),
    ],
    [
      "writing an index",
      () => observable([0], { name: "watched" }),
      (list) => list[0],
      (list) => (list[0] = 1),
    ],
    [
      "updating a map entry",
      () => observable.map({ a: 0 }, { name: "watched" }),
      (map) => map.get("a"),
      (map) => map.set("a", 1),
    ],
    [
      "updating an iterated map",
      () => observable.map({ a: 0 }, { name: "watched" }),
      (map) => [...map],
      (map) => map.set("a", 1),
    ],
    [
      "adding to a counted map",
      () => observable.map({}, { name: "watched" }),
      (map) => map.size,
      (map) => map.set("a", 1),
    ],
    [
      "adding a watched map key",
      () => observable.map({}, { name: "watched" }),
      (map) => map.has("a"),
      (map) => map.set("a", 1),
    ],
    [
      "adding to a set",
      () => observable.set([], { name: "watched" }),
      (set) => set.size,
      (set) => set.add(1),
    ],
    [
      "deleting from a set",
      () => observable.set([1], { name: "watched" }),
      (set) => set.size,
      (set) => set.delete(1),
    ],
  ])("%s warns, but only while it is observed", (_, create, read, write) => {
    configure({ enforceActions: "observed" });
    write(create());
    expectWarnings();
    const collection = create();
    const { seen } = watch(() => read(collection));
    write(collection);
    expectWarnings(/watched/);
    expect(seen).toHaveLength(2);
  });
});
