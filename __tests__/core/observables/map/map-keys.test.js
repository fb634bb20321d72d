import { autorun, computed, observable, runInAction } from "derivant";
import { asInMobx } from "../../compat/oracles.js";
import { watch } from "../../../harness/watching.js";

for (const readers of [["has"], ["get"], ["has", "get"]]) {
  asInMobx(`hooks hear of an absent key that is read by ${readers}`, (mobx, { log }) => {
    const map = mobx.observable.map();
    const stops = readers.map((method) => mobx.autorun(() => map[method]("key")));
    mobx.onBecomeUnobserved(map, "key", () => log("unobserved"));
    mobx.onBecomeObserved(map, "key", () => log("observed"));
    map.set("key", 1);
    map.delete("key");
    for (const stop of stops) log("stopped", stop());
    mobx.autorun(() => map[readers[0]]("key"));
  });
}

describe.each(["values", "entries"])("%s() of a map", (method) => {
  /** Says how often a reaction that takes the second item of `iterator` runs after each write. */
  function runsOf(map, iterator) {
    iterator.next();
    let isFirst = true;
    const { seen } = watch(() => isFirst && ((isFirst = false), iterator.next()));
    return ["a", "c", "b"].map((key) => (runInAction(() => map.set(key, 9)), seen.length));
  }

  test("tracks what it reaches for a derivation that did not make it", () => {
    const map = observable.map({ a: 1, b: 2, c: 3 });
    expect(runsOf(map, map[method]())).toEqual([1, 1, 2]);
  });

  test("does so too if another derivation made it", () => {
    const map = observable.map({ a: 1, b: 2, c: 3 });
    const made = computed(() => map[method]());
    autorun(() => made.get());
    expect(runsOf(map, made.get())).toEqual([1, 1, 2]);
  });
});
