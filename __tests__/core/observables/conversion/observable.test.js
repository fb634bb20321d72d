import {
  configure,
  isBoxedObservable,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableSet,
  observable,
  toJS,
} from "derivant";
import { watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("observable", () => {
  const kinds = {
    isObservableObject,
    isObservableArray,
    isObservableMap,
    isObservableSet,
    isBoxedObservable,
  };
  const kindsOf = (value) => Object.keys(kinds).filter((name) => kinds[name](value));

  test.each([
    ["an object", {}, "isObservableObject"],
    ["an object without a prototype", Object.create(null), "isObservableObject"],
    ["an array", [], "isObservableArray"],
    ["a map", new Map(), "isObservableMap"],
    ["a set", new Set(), "isObservableSet"],
    ["a number", 1, "isBoxedObservable"],
    ["a string", "text", "isBoxedObservable"],
    ["null", null, "isBoxedObservable"],
    ["undefined", undefined, "isBoxedObservable"],
    ["a function", () => {}, "isBoxedObservable"],
  ])(
    "it picks the kind for %s, and leaves the input and observables as they are",
    (_, input, kind) => {
      const result = observable(input);
      expect([kindsOf(result), isObservable(result)]).toEqual([[kind], true]);
      expect([kindsOf(input), isObservable(input)]).toEqual([[], false]);
      expect(observable(result)).toBe(result);
    },
  );

  test.each([
    new Point(),
    new Date(0),
    /a/,
    Promise.resolve(),
    new Uint8Array(1),
    new WeakMap(),
    new Error("a value"),
  ])("it leaves the instance %p alone, at the top and nested", (instance) => {
    expect(observable(instance)).toBe(instance);
    expect(observable({ instance }).instance).toBe(instance);
    expect(isObservable(instance)).toBe(false);
  });

  test("it copies deeply, at the time of the call", () => {
    const input = { list: [{ map: new Map([["a", { set: new Set([{}]) }]]) }] };
    const state = observable(input);
    input.list.push(1);
    const [member] = state.list[0].map.get("a").set;
    expect([isObservableObject(member), state.list.length]).toEqual([true, 1]);
  });

  test("an object that appears twice is copied twice, and an observable is kept", () => {
    const [plain, live] = [{}, observable({})];
    const state = observable({ a: plain, b: plain, live });
    expect(state.a).not.toBe(state.b);
    expect(state.live).toBe(live);
  });

  test("frozen, sealed and non-extensible input gives writable copies", () => {
    for (const lock of [Object.freeze, Object.seal, Object.preventExtensions]) {
      const state = observable(lock({ count: 0, list: lock([1]), nested: lock({ a: 1 }) }));
      const { seen } = watch(() => state.count + state.list.length + state.nested.a);
      state.count++;
      state.list.push(2);
      state.nested.a++;
      expect(seen).toEqual([2, 3, 4, 5]);
    }
  });

  test("null is accepted for annotations and options", () => {
    expect(toJS([observable({ a: 1 }, null, null), observable.array([1], null)][0])).toEqual({
      a: 1,
    });
    expect([
      observable.box(1, null).get(),
      observable.map({ a: 1 }, null).size,
      observable.set([1], null).size,
    ]).toEqual([1, 1, 1]);
  });

  test("a box held in a property stays a box", () => {
    const box = observable.box(1);
    expect(observable({ box }).box).toBe(box);
  });
});
