// What tools that copy and compare by own properties make of observables.
import v8 from "node:v8";
import { extendObservable, makeAutoObservable, observable, runInAction, toJS } from "derivant";
import lodash from "lodash";
import { asInMobx } from "../../compat/oracles.js";
import { watch } from "../../../harness/watching.js";

describe.each([
  ["map", () => observable.map({ a: { n: 1 } }), (map, key) => map.set(key, 0)],
  ["set", () => observable.set([{ n: 1 }]), (set, value) => set.add(value)],
])("an observable %s", (_kind, create, add) => {
  test.each([
    ["clone", lodash.clone],
    ["cloneDeep", lodash.cloneDeep],
    ["assignment", (thing) => Object.assign(Object.create(Object.getPrototypeOf(thing)), thing)],
  ])("that is copied by %s has a copy with entries of its own", (_name, copyOf) => {
    const original = create();
    const copy = copyOf(original);
    expect(toJS(copy)).toEqual(toJS(original));
    const { seen } = watch(() => [original.size, copy.size].join());
    runInAction(() => add(copy, "b"));
    runInAction(() => original.clear());
    expect(seen).toEqual(["1,1", "1,2", "0,2"]);
  });

  test("is refused by structured cloning, rather than emptied", () => {
    expect(() => v8.serialize({ inner: create() })).toThrow(/could not be cloned/);
  });
});

test("a shallow map stays shallow in a copy", () => {
  const item = {};
  const copy = lodash.clone(observable.map({}, { deep: false }));
  expect(copy.set("a", item).get("a")).toBe(item);
});

asInMobx("a plain object that is made observable gets one symbol", (mobx, { log }) => {
  for (const object of [
    mobx.extendObservable({}, { a: 1 }),
    mobx.makeObservable({ a: 1 }, { a: mobx.observable }),
    mobx.makeAutoObservable({ a: 1 }),
  ]) {
    log(Object.getOwnPropertySymbols(object).map((key) => key === mobx.$mobx));
  }
});

test("nothing but data is enumerable on an object", () => {
  const objects = [extendObservable({}, { a: 1 }), makeAutoObservable({ a: 1 })];
  expect(objects.map((object) => Reflect.ownKeys({ ...object }))).toEqual([["a"], ["a"]]);
});
