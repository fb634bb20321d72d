import {
  computed,
  configure,
  isObservable,
  makeAutoObservable,
  observable,
  set,
  toJS,
} from "derivant";
import { watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

class Point {
  x = 1;
}

describe("toJS", () => {
  test("it copies every kind of observable into plain data", () => {
    const input = { list: [{ a: 1 }], map: new Map([["k", [1]]]), set: new Set([{ b: 2 }]) };
    const copy = toJS(observable(input));
    expect(copy).toStrictEqual(input);
    expect(
      [copy, copy.list, copy.list[0], copy.map, copy.map.get("k"), copy.set, ...copy.set].some(
        (value) => isObservable(value),
      ),
    ).toBe(false);
  });

  test("it unwraps boxes and computeds", () => {
    expect(
      toJS(observable([observable.box([1]), computed(() => observable({ a: 2 }))])),
    ).toStrictEqual([[1], { a: 2 }]);
  });

  test("it returns what is not observable as it is, without looking inside", () => {
    for (const value of [
      null,
      undefined,
      1,
      new Date(0),
      new Point(),
      { inner: observable({}) },
      [observable([])],
    ]) {
      expect(toJS(value)).toBe(value);
    }
  });

  test("it keeps cycles, shared references and the keys of maps", () => {
    const state = observable({ list: [], map: new Map(), set: new Set() });
    state.list.push(state, state.list, state.map);
    state.map.set(state, state.set);
    state.set.add(state.set);
    const copy = toJS(state);
    [copy, copy.list, copy.map].forEach((value, index) => expect(copy.list[index]).toBe(value));
    expect(copy.map.get(state)).toBe(copy.set);
    expect(copy.set.has(copy.set)).toBe(true);
  });

  test("it takes the enumerable own properties of an instance, symbols too", () => {
    const tag = Symbol("tag");
    class Store {
      count = 1;
      plain = observable([2]);
      [tag] = 3;
      constructor() {
        makeAutoObservable(this, { plain: false });
      }
      get double() {
        return 2;
      }
      save() {}
    }
    expect(toJS(new Store())).toStrictEqual({ count: 1, plain: [2], [tag]: 3 });
  });

  test("it tracks everything that it copies", () => {
    const state = observable({ list: [{ a: 1 }], map: new Map([["k", 1]]), set: new Set() });
    const { seen } = watch(() => toJS(state));
    state.list[0].a++;
    state.list.push(1);
    state.map.set("k", 2);
    state.map.set("l", 2);
    state.set.add(1);
    set(state, "added", 1);
    expect(seen).toHaveLength(7);
  });
});
