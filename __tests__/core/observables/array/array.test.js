import {
  _getAdministration,
  autorun,
  computed,
  configure,
  intercept,
  isObservable,
  isObservableArray,
  observable,
  observe,
  runInAction,
  toJS,
} from "derivant";
import { changesOf, codeOf, proposalsOf, watch } from "../../../harness/watching.js";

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

test("unlike in MobX, an array compares items with Object.is", () => {
  const list = observable([NaN, 0]);
  const seen = [];
  autorun(() => seen.push([...list]));
  runInAction(() => (list[0] = NaN));
  runInAction(() => (list[1] = -0));
  expect(seen).toEqual([
    [NaN, 0],
    [NaN, -0],
  ]);
});
