import {
  $mobx,
  configure,
  defineProperty,
  entries,
  get,
  has,
  isComputedProp,
  isObservable,
  isObservableProp,
  keys,
  makeAutoObservable,
  observable,
  ownKeys,
  remove,
  set,
  toJS,
  values,
} from "derivant";
import { changesOf, codeOf, shapeOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("keys, values, entries, get, set, has and remove", () => {
  test("on an object they track keys that come and go, with or without proxies", () => {
    const state = observable({ a: 1 });
    const readers = [
      () => keys(state),
      () => values(state),
      () => entries(state),
      () => has(state, "b"),
      () => get(state, "b"),
    ];
    const seen = readers.map((read) => watch(read).seen);
    set(state, "b", 2);
    set(state, "b", 3);
    remove(state, "b");
    remove(state, "b");
    expect(seen).toEqual([
      [["a"], ["a", "b"], ["a"]],
      [[1], [1, 2], [1, 3], [1]],
      [
        [["a", 1]],
        [
          ["a", 1],
          ["b", 2],
        ],
        [
          ["a", 1],
          ["b", 3],
        ],
        [["a", 1]],
      ],
      [false, true, false],
      [undefined, 2, 3, undefined],
    ]);
  });

  test("has does not re-run for other keys", () => {
    const state = observable({});
    const { seen } = watch(() => has(state, "a"));
    set(state, "b", 1);
    expect(seen).toEqual([false]);
  });

  test("set takes several values as one batch", () => {
    for (const target of [observable({ a: 1 }), observable.map({ a: 1 })]) {
      const { seen } = watch(() => values(target));
      set(target, { a: 2, b: 3 });
      expect(seen).toEqual([[1], [2, 3]]);
    }
  });

  test("keys lists enumerable strings, and ownKeys everything", () => {
    const tag = Symbol("tag");
    const state = observable({
      a: 1,
      [tag]: 2,
      get b() {
        return 3;
      },
    });
    expect(keys(state)).toEqual(["a"]);
    const { seen } = watch(() => ownKeys(state).filter((key) => key !== $mobx));
    remove(state, tag);
    expect(seen).toEqual([
      ["a", "b", tag],
      ["a", "b"],
    ]);
  });

  test("they add observable fields to one instance only", () => {
    const [first, second] = [makeAutoObservable(new Point()), makeAutoObservable(new Point())];
    set(first, "y", {});
    remove(first, "x");
    set(second, "z", 3);
    expect([toJS(first), toJS(second), isObservable(first.y)]).toEqual([
      { y: {} },
      { x: 1, z: 3 },
      true,
    ]);
  });

  test("remove notifies the readers of a field and of a computed", () => {
    const state = observable({
      a: 1,
      get b() {
        return 2;
      },
    });
    const { seen } = watch(() => [state.a, state.b]);
    remove(state, "a");
    remove(state, "b");
    expect(seen).toEqual([
      [1, 2],
      [undefined, 2],
      [undefined, undefined],
    ]);
    expect([isObservableProp(state, "a"), isComputedProp(state, "b")]).toEqual([false, false]);
  });

  test("on an array they use indexes", () => {
    const list = observable(["a"]);
    set(list, 2, "c");
    set(list, "1", "b");
    remove(list, "0");
    expect([keys(list), values(list), entries(list)]).toEqual([
      [0, 1],
      ["b", "c"],
      [
        [0, "b"],
        [1, "c"],
      ],
    ]);
    expect([has(list, 1), has(list, 2), has(list, -1), get(list, 1), get(list, 2)]).toEqual([
      true,
      false,
      false,
      "c",
      undefined,
    ]);
    expect(codeOf(() => set(list, -1, "z"))).toBe("out-of-bounds");
  });

  test("on a map and a set they call the methods", () => {
    const [map, members] = [observable.map({ a: 1 }), observable.set(["a"])];
    set(map, 2, "b");
    set(members, "b");
    [map, members].forEach((collection) => remove(collection, "a"));
    expect([keys(map), values(map), entries(map), has(map, 2), get(map, 2)]).toEqual([
      [2],
      ["b"],
      [[2, "b"]],
      true,
      "b",
    ]);
    expect([keys(members), values(members), entries(members), has(members, "b")]).toEqual([
      ["b"],
      ["b"],
      [["b", "b"]],
      true,
    ]);
  });

  test.each(
    Object.entries({ keys, values, entries, ownKeys, get, set, has, remove, defineProperty }),
  )("%s refuses plain data", (_, operation) => {
    expect(codeOf(() => operation({}, "a", {}))).toBe("not-observable");
  });

  test("defineProperty adds a plain property and reports the new key", () => {
    const state = observable({});
    const { seen } = watch(() => keys(state));
    const changes = changesOf(state);
    expect(defineProperty(state, "a", { value: {}, enumerable: true, configurable: true })).toBe(
      true,
    );
    expect([seen, changes]).toEqual([[[], ["a"]], [{ type: "add", name: "a", newValue: {} }]]);
    expect([isObservableProp(state, "a"), isObservable(state.a), shapeOf(state, "a")]).toEqual([
      false,
      false,
      "data enumerable configurable",
    ]);
  });

  test("defineProperty over a field removes it first", () => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => state.a);
    const changes = changesOf(state);
    defineProperty(state, "a", { value: 2, configurable: true });
    expect([seen, changes.map(({ type }) => type), isObservableProp(state, "a")]).toEqual([
      [1, 2],
      ["remove", "add"],
      false,
    ]);
  });
});
