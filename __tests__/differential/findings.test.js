// What long runs of the random programs have found.
import { autorun, computed, get, has, intercept, observable, remove, runInAction } from "derivant";
import { set } from "derivant";
import { expectWarnings } from "../harness/console.js";

test("a computed that one reaction drops and the next picks up is evaluated once", () => {
  const box = observable.box(0);
  const getter = jest.fn(() => box.get());
  const shared = computed(getter);
  autorun(() => box.get() || shared.get());
  autorun(() => box.get() && shared.get());
  getter.mockClear();
  runInAction(() => (box.set(1), shared.get()));
  expect(getter).toHaveBeenCalledTimes(1);
});

test("set.replace appends the new members, and offers every member to the interceptors", () => {
  const values = observable.set([1, 2, 3]);
  const offered = [];
  intercept(values, (change) => (offered.push(change.newValue ?? -change.oldValue), change));
  values.replace([3, 0, 1]);
  expect([[...values], offered]).toEqual([
    [1, 3, 0],
    [-2, 3, 0, 1],
  ]);
});

test.each([
  ["an object", () => observable({})],
  ["a map", () => observable.map()],
])("a watched key of %s warns outside an action only if it comes or goes", (_, create) => {
  for (const read of [has, get]) {
    const target = create();
    autorun(() => read(target, "key"));
    remove(target, "key");
    const allow = intercept(target, () => null);
    set(target, "key", 1);
    expectWarnings();
    allow();
    set(target, "key", 1);
    remove(target, "key");
    expectWarnings(/outside an action/, /outside an action/);
  }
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
