import {
  computed,
  configure,
  extendObservable,
  isComputedProp,
  isObservable,
  isObservableObject,
  isObservableProp,
  keys,
  observable,
} from "derivant";
import { changesOf, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("extendObservable", () => {
  test("it adds fields, computeds and actions to the target itself", () => {
    const point = new Point();
    const result = extendObservable(point, {
      y: 2,
      get sum() {
        return this.x + this.y;
      },
      move() {
        this.y++;
      },
    });
    const { seen } = watch(() => point.sum);
    point.move();
    expect(result).toBe(point);
    expect([seen, isObservableObject(point), isObservableProp(point, "x")]).toEqual([
      [3, 4],
      true,
      false,
    ]);
  });

  test("it takes annotations and options", () => {
    const state = extendObservable(
      {},
      {
        a: {},
        b: {},
        get c() {
          return [1];
        },
      },
      { b: observable, c: computed.struct },
      { deep: false },
    );
    expect([isObservable(state.a), isObservable(state.b), isComputedProp(state, "c")]).toEqual([
      false,
      true,
      true,
    ]);
  });

  test("on an observable it notifies the readers of the keys, once", () => {
    const state = observable({ a: 1 });
    const { seen } = watch(() => keys(state));
    const changes = changesOf(state);
    extendObservable(state, { b: 2, c: 3 });
    expect(seen).toEqual([["a"], ["a", "b", "c"]]);
    expect(changes.map(({ type, name }) => `${type} ${name}`)).toEqual(["add b", "add c"]);
  });

  test("it replaces a plain property, and works on a function", () => {
    const point = extendObservable(new Point(), { x: 5 });
    expect([point.x, isObservableProp(point, "x")]).toEqual([5, true]);
    const counter = extendObservable(function () {}, { count: 0 });
    const { seen } = watch(() => counter.count);
    counter.count++;
    expect(seen).toEqual([0, 1]);
  });

  test("it needs no action, even with enforceActions: always", () => {
    configure({ enforceActions: "always" });
    expect(
      extendObservable({}, { list: [1], map: new Map([[1, 1]]), set: new Set([1]) }).list.length,
    ).toBe(1);
  });
});
