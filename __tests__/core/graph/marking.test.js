import { computed, observable, runInAction } from "derivant";
import { watch } from "../../harness/watching.js";

test("a write reaches the reaction at each leaf of a tree of computeds", () => {
  const box = observable.box(0);
  const branch = (source) => [1, 2].map((term) => computed(() => source.get() * 10 + term));
  const leaves = branch(box).flatMap(branch);
  const watchers = leaves.map((leaf) => watch(() => leaf.get()));
  runInAction(() => box.set(1));
  expect(watchers.map(({ seen }) => seen)).toEqual([
    [11, 111],
    [12, 112],
    [21, 121],
    [22, 122],
  ]);
});
