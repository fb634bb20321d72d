import {
  action,
  computed,
  makeObservable,
  observable,
  observableKeys,
  remove,
  runInAction,
  set,
} from "derivant";
import { codeOf, watch } from "../../../harness/watching.js";

test("observableKeys lists the observable fields of an instance, and nothing else", () => {
  const tag = Symbol("tag");
  class Store {
    count = 0;
    plain = 0;
    [tag] = 0;
    save = () => {};
    constructor() {
      makeObservable(this, {
        count: observable,
        [tag]: observable.ref,
        save: action,
        double: computed,
      });
    }
    get double() {
      return this.count * 2;
    }
  }
  expect(observableKeys(new Store())).toEqual(["count", tag]);
});

test("observableKeys tracks the keys of an object but not its values", () => {
  const state = observable(
    {
      a: 1,
      plain: 1,
      get b() {
        return 2;
      },
    },
    { plain: false },
  );
  const { seen } = watch(() => observableKeys(state));
  runInAction(() => state.a++);
  runInAction(() => set(state, "c", 3));
  runInAction(() => remove(state, "a"));
  expect(seen).toEqual([["a"], ["a", "c"], ["c"]]);
});

test("observableKeys refuses what is no observable object", () => {
  expect(codeOf(() => observableKeys({}))).toBe("not-observable");
});
