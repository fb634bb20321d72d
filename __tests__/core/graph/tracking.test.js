import { observable, runInAction, untracked } from "derivant";
import { watch } from "../../harness/watching.js";

test("a step of an iterator is tracked although the run took the step before it untracked", () => {
  const list = observable([1, 2]);
  const iterator = list.values();
  const { seen } = watch(() => (untracked(() => iterator.next()), iterator.next().value));
  runInAction(() => list.push(3, 4));
  expect(seen).toEqual([2, 4]);
});
