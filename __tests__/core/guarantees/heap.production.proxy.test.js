import * as derivant from "derivant";
import { heapUsed } from "./heap.js";

const { autorun, computed, effect, observable } = derivant;

const MILLION = 1_000_000;
const numbers = (length) => Array.from({ length }, (_, index) => index);

describe("the heap", () => {
  /** What stays of `task`, in bytes. A first call leaves compiled code behind, so it is not counted. */
  function growthOf(task, count) {
    task(1000);
    const before = heapUsed();
    task(count);
    return heapUsed() - before;
  }

  test("is flat over a million mounts and unmounts", () => {
    const state = observable({ count: 0, names: new Map(), tags: new Set() });
    const lookUp = derivant.computedFn((id) => state.names.get(id));
    const mounts = [
      (id) => autorun(() => [state.count, state.names.get(id), state.tags.has(id)]),
      (id) => effect(() => void computed(() => state.count + id, { cache: true }).get()),
      (id) => autorun(() => lookUp(id)),
      (id) => derivant.reaction(() => state[`absent${id}`], Boolean),
    ];
    const cycle = (count) => {
      for (let id = 0; id < count; id++) mounts[id % mounts.length](id)();
    };
    // One word left by each cycle of one kind would come to two megabytes.
    expect(growthOf(cycle, MILLION)).toBeLessThan(500_000);
  });

  test.each([
    ["map.has", observable.map, (map, key) => map.has(key)],
    ["map.get", observable.map, (map, key) => map.get(key)],
    ["set.has", observable.set, (set, key) => set.has(key)],
    ["a property", () => observable({}), (object, key) => object[key]],
    ["in", () => observable({}), (object, key) => key in object],
  ])("keeps nothing of the absent keys that a disposed reaction read by %s", (_, create, read) => {
    const target = create();
    const readAbsent = (count) => autorun(() => numbers(count).map((key) => read(target, key)))();
    expect(growthOf(readAbsent, 80_000)).toBeLessThan(320_000);
  });
});
