import {
  _createParts,
  autorun,
  computed,
  createAtom,
  getDependencyTree,
  getObserverTree,
  observable,
  runInAction,
} from "derivant";

/** A computed that sums its tasks, each in a part, and records which it ran. */
function sumOfParts(tasks, options) {
  const ran = [];
  const releases = [];
  const total = computed(
    () => {
      const slots = parts.slots.length ? parts.takeStale() : [...tasks.keys()];
      for (const slot of slots) {
        if (parts.slots[slot] && parts.isCurrent(slot)) continue;
        ran.push(slot);
        parts.run(slot, tasks[slot]);
      }
      return parts.slots.reduce((sum, part) => sum + part.value, 0);
    },
    { name: "total", ...options },
  );
  const parts = _createParts(total, (isKept) => releases.push(isKept));
  return { total, releases, takeRuns: () => ran.splice(0) };
}

const boxes = (...values) => values.map((value) => observable.box(value, { name: `box ${value}` }));
const readers = (sources) => sources.map((source) => () => source.get());
const write = (box, value) => runInAction(() => box.set(value));

test("a write runs only the part that read it, and the whole's observers hear of it", () => {
  const sources = boxes(1, 2, 3);
  const { total, takeRuns } = sumOfParts(readers(sources));
  const seen = [];
  const stop = autorun(() => seen.push(total.get()));
  takeRuns();
  write(sources[1], 20);
  expect([seen, takeRuns()]).toEqual([[6, 24], [1]]);
  stop();
});

test("a part does not run when the computed that it read comes out the same", () => {
  const [source] = boxes(1);
  const sign = computed(() => Math.sign(source.get()));
  const { total, takeRuns } = sumOfParts(readers([sign]));
  const stop = autorun(() => total.get());
  takeRuns();
  write(source, 2);
  expect(takeRuns()).toEqual([]);
  write(source, -2);
  expect([total.get(), takeRuns()]).toEqual([-1, [0]]);
  stop();
});

test("what parts read is observed for as long as a reaction depends on their whole", () => {
  const events = [];
  const atom = createAtom(
    "atom",
    () => events.push("observed"),
    () => events.push("unobserved"),
  );
  const { total, releases } = sumOfParts([() => +atom.reportObserved()]);
  const stop = runInAction(() => {
    total.get();
    events.push("read");
    return autorun(() => total.get());
  });
  stop();
  expect([events, releases]).toEqual([["read", "observed", "unobserved"], [false]]);
});

test("a cached whole keeps its parts unsubscribed, and runs those that missed a write", () => {
  const state = observable({ a: 1, b: 2 });
  const { total, releases, takeRuns } = sumOfParts([() => state.a, () => state.b], { cache: true });
  expect([total.get(), takeRuns(), releases]).toEqual([3, [0, 1], [true]]);
  expect(getObserverTree(state, "a").observers).toBeUndefined();
  state.b = 5;
  expect([total.get(), takeRuns()]).toEqual([6, [1]]);
});

test("a part that writes under a computed that it has read runs again", () => {
  const [source] = boxes(1);
  const copy = computed(() => source.get());
  const { total } = sumOfParts([() => [copy.get(), write(source, 2)][0]]);
  let seen;
  const stop = autorun(() => (seen = total.get()));
  expect(seen).toBe(2);
  stop();
});

test("dependency trees show what a part reads as read by its whole", () => {
  const sources = boxes(1, 2);
  const { total } = sumOfParts(readers(sources));
  const stop = autorun(() => total.get(), { name: "reader" });
  expect(getDependencyTree(total).dependencies).toEqual([{ name: "box 1" }, { name: "box 2" }]);
  expect(getObserverTree(sources[0]).observers).toEqual([
    { name: "total", observers: [{ name: "reader" }] },
  ]);
  stop();
});
