import { types } from "node:util";
import { configure, isObservableProp, makeAutoObservable, observable, set } from "derivant";
import { shapeOf, watch } from "../../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

test("nothing is a Proxy, at any depth", () => {
  const state = observable({ list: [{}], map: new Map([[1, []]]) });
  const store = makeAutoObservable({ nested: {} });
  expect(
    [state, state.list, state.list[0], state.map.get(1), store.nested].some(types.isProxy),
  ).toBe(false);
});

test("fields are accessors, and a key is observable only if set() adds it", () => {
  const state = observable({ a: 1 });
  state.assigned = 1;
  set(state, "added", 1);
  expect(shapeOf(state, "a")).toBe("accessor enumerable configurable");
  expect(["assigned", "added"].map((key) => isObservableProp(state, key))).toEqual([false, true]);
});

test("an array is an instance of Array that concat spreads", () => {
  const list = observable([1, 2]);
  expect([list instanceof Array, [0].concat(list), Object.prototype.toString.call(list)]).toEqual([
    true,
    [0, 1, 2],
    "[object Array]",
  ]);
});

test("indexes stay reactive as an array grows, and the index after the last appends", () => {
  const list = observable([]);
  list.replace(Array.from({ length: 2500 }, (_, index) => index));
  const { seen } = watch(() => list[list.length - 1]);
  list[2499] = "updated";
  list[2500] = "appended";
  expect(seen).toEqual([2499, "updated", "appended"]);
});
