import { compareShallow, compareStructural, extendObservable, get, has, keys } from "derivant";
import { isObservable, observable, remove, runInAction, set, toJS } from "derivant";
import { watch } from "./watch.js";

const names = ["__proto__", "constructor", "toString", "hasOwnProperty", "valueOf", "prototype"];
const prototypeKeys = Reflect.ownKeys(Object.prototype);

afterEach(() => {
  expect(Reflect.ownKeys(Object.prototype)).toEqual(prototypeKeys);
});

describe.each(names)("a key named %s", (name) => {
  const json = (n = 1) => `{"${name}":{"n":${n}}}`;
  const data = (n) => JSON.parse(json(n));

  function expectData(object, n) {
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    expect(Object.keys(object)).toEqual([name]);
    expect(JSON.stringify(object)).toBe(json(n));
  }

  test("survives conversion and toJS, at the top and inside every collection", () => {
    const state = observable({
      object: data(),
      array: [data()],
      map: new Map([["a", data()]]),
      set: new Set([data()]),
    });
    const parts = (root) => [root.object, root.array[0], root.map.get("a"), ...root.set];
    for (const object of [observable(data()), extendObservable({}, data()), ...parts(state)]) {
      expectData(object);
      expect([isObservable(object), isObservable(object[name])]).toEqual([true, true]);
    }
    for (const copy of parts(toJS(state))) {
      expectData(copy);
      expect(isObservable(copy[name])).toBe(false);
    }
  });

  test("is reactive once it is there", () => {
    const object = observable(data());
    const seen = watch(() => object[name].n);
    runInAction(() => (object[name] = { n: 2 }));
    runInAction(() => object[name].n++);
    expect(seen).toEqual([1, 2, 3]);
    expectData(object, 3);
  });

  test("is added and removed by set and remove", () => {
    const object = observable({});
    const listed = watch(() => keys(object).join());
    runInAction(() => set(object, name, { n: 1 }));
    expectData(object);
    expect([has(object, name), get(object, name).n]).toEqual([true, 1]);
    runInAction(() => remove(object, name));
    runInAction(() => set(object, data(2)));
    expectData(object, 2);
    expect(listed).toEqual(["", name, "", name]);
  });

  test("is an ordinary key of a map", () => {
    const filled = [
      observable.map(data()),
      observable.map().merge(data()),
      observable.map({ other: 1 }).replace(data()),
      observable.map().set(name, { n: 1 }),
    ];
    for (const map of filled) {
      expect(JSON.stringify(map)).toBe(`[["${name}",{"n":1}]]`);
      expect([...toJS(map)]).toEqual([[name, { n: 1 }]]);
    }
    expect([observable.map().has(name), observable.map().get(name)]).toEqual([false, undefined]);
  });

  test("is an ordinary member of a set", () => {
    expect(observable.set().has(name)).toBe(false);
    expect(observable.set([name]).toJSON()).toEqual([name]);
  });

  test("is compared like any other", () => {
    expect(compareStructural(observable(data()), data())).toBe(true);
    expect(compareStructural(data(1), data(2))).toBe(false);
    expect(compareShallow(data(), { other: 1 })).toBe(false);
  });
});
