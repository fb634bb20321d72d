import { types } from "node:util";
import {
  autorun,
  configure,
  intercept,
  isObservable,
  isObservableProp,
  observable,
  toJS,
} from "derivant";
import { changesOf, codeOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("an object behind a proxy", () => {
  test("it is a Proxy unless proxy is false", () => {
    expect([observable({}), observable({}, {}, { proxy: false })].map(types.isProxy)).toEqual([
      true,
      false,
    ]);
  });

  test.each(["a", Symbol("a"), 0])(
    "the key %p is tracked before it exists and after it is deleted",
    (key) => {
      const state = observable({});
      const [value, present] = [watch(() => state[key]), watch(() => key in state)];
      state[key] = 1;
      state[key] = 2;
      delete state[key];
      state[key] = 3;
      state.other = 1;
      expect(value.seen).toEqual([undefined, 1, 2, undefined, 3]);
      expect(present.seen).toEqual([false, true, false, true]);
    },
  );

  test.each([
    ["Object.keys", Object.keys],
    ["Reflect.ownKeys", Reflect.ownKeys],
    ["Object.getOwnPropertyNames", Object.getOwnPropertyNames],
    [
      "for-in",
      (object) => {
        for (const key in object) void key;
      },
    ],
  ])("%s tracks keys and not values", (_, read) => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => read(state));
    state.a = 2;
    expect(seen).toHaveLength(1);
    state.b = undefined;
    delete state.a;
    delete state.absent;
    expect(seen).toHaveLength(3);
  });

  test.each([
    ["Object.values", Object.values],
    ["Object.entries", Object.entries],
    ["JSON.stringify", JSON.stringify],
    ["spreading", (object) => ({ ...object })],
  ])("%s tracks keys and values", (_, read) => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => read(state));
    state.a = 2;
    state.b = 3;
    expect(seen).toEqual([{ a: 1 }, { a: 2 }, { a: 2, b: 3 }].map((plain) => read(plain)));
  });

  test("a new key is converted and reported", () => {
    const state = observable({});
    const changes = changesOf(state);
    Object.assign(state, { a: {} });
    expect([isObservable(state.a), isObservableProp(state, "a")]).toEqual([true, true]);
    expect(changes[0].newValue).toBe(state.a);
  });

  test("a deleted key that comes back goes last", () => {
    const state = observable({ a: 1, b: 2 });
    delete state.a;
    state.a = 3;
    expect(Object.entries(state)).toEqual([
      ["b", 2],
      ["a", 3],
    ]);
  });

  test("a cancelled write or deletion does not throw", () => {
    const state = observable({ a: 1 });
    intercept(state, () => null);
    expect([
      Reflect.set(state, "a", 2),
      Reflect.set(state, "b", 2),
      Reflect.deleteProperty(state, "a"),
      Reflect.defineProperty(state, "c", { value: 1, configurable: true }),
    ]).toEqual([true, true, true, true]);
    expect(toJS(state)).toEqual({ a: 1 });
  });

  test("Object.defineProperty adds a plain property and notifies", () => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => state.b);
    Object.defineProperty(state, "b", {
      get() {
        return this.a * 2;
      },
      configurable: true,
    });
    state.a = 2;
    expect([seen, isObservableProp(state, "b")]).toEqual([[undefined, 2, 4], false]);
  });

  test("a name of Object.prototype can become a field", () => {
    const state = observable({});
    const { seen } = watch(() => Object.keys(state));
    state.constructor = 1;
    state.toString = 2;
    expect([seen.at(-1), isObservableProp(state, "toString")]).toEqual([
      ["constructor", "toString"],
      true,
    ]);
  });

  test("an object that inherits from it reads through it", () => {
    const state = observable({ a: 1 });
    const child = Object.create(state);
    const { seen } = watch(() => child.a);
    state.a = 2;
    expect(seen).toEqual([1, 2]);
  });

  test("it can be wrapped in another proxy", () => {
    const state = observable({
      a: 1,
      get double() {
        return this.a * 2;
      },
    });
    const wrapper = new Proxy(state, {});
    const { seen } = watch(() => wrapper.double);
    wrapper.a = 2;
    expect([seen, state.a, isObservableProp(state, "a")]).toEqual([[2, 4], 2, true]);
  });

  test.each([Object.freeze, Object.seal, Object.preventExtensions])(
    "%p refuses it, and it keeps working",
    (lock) => {
      const [state, list] = [observable({ a: 1 }), observable([1])];
      expect([codeOf(() => lock(state)), codeOf(() => lock(list))]).toEqual([
        "cannot-freeze",
        "cannot-freeze",
      ]);
      state.b = list.push(2);
      expect(toJS(state)).toEqual({ a: 1, b: 2 });
    },
  );
});

describe("an array behind a proxy", () => {
  test("it is a real array to the language", () => {
    const list = observable([1, 2]);
    expect([
      Array.isArray(list),
      list.constructor,
      Object.keys(list),
      1 in list,
      2 in list,
    ]).toEqual([true, Array, ["0", "1"], true, expect.any(Boolean)]);
    expect([[0].concat(list), [list].flat()]).toEqual([
      [0, 1, 2],
      [1, 2],
    ]);
    expect(list).toEqual([1, 2]);
  });

  test("a read past the end is tracked, and a write past the end fills the gap", () => {
    const list = observable([]);
    const { seen } = watch(() => list[2]);
    const changes = changesOf(list);
    list[2] = "c";
    expect(seen).toEqual([undefined, "c"]);
    expect(changes).toEqual([
      {
        type: "splice",
        index: 0,
        removed: [],
        removedCount: 0,
        added: [undefined, undefined, "c"],
        addedCount: 3,
      },
    ]);
  });

  test("other properties are plain", () => {
    const list = observable([1]);
    const run = jest.fn(() => list.length);
    autorun(run);
    list.label = {};
    expect([isObservable(list.label), list.length, run.mock.calls.length]).toEqual([false, 1, 1]);
  });

  test("the generic methods of Array.prototype work on it", () => {
    const list = observable([1]);
    const { seen } = watch(() => Array.prototype.join.call(list));
    Array.prototype.push.call(list, 2);
    expect(seen.at(-1)).toBe("1,2");
  });
});

test("deleting an item leaves a hole, as in MobX, and tells the readers", () => {
  const list = observable(["a", "b"]);
  const { seen } = watch(() => [0 in list, list[0], list.length]);
  delete list[0];
  expect(seen).toEqual([
    [true, "a", 2],
    [false, undefined, 2],
  ]);
});

test("an object with getters shows no symbol but the one that MobX has", () => {
  const object = observable({
    get a() {
      return 1;
    },
  });
  expect(Object.getOwnPropertySymbols(object)).toHaveLength(1);
});
