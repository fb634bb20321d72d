import { autorun, computed, configure, createAtom, observable, runInAction } from "derivant";
import { takeErrors, takeWarnings } from "../../harness/console.js";
import { loadCopy, loadIsolatedCopy } from "../../harness/copies.js";
import { raise, thrownBy, watch } from "../../harness/watching.js";

test("of several errors that escape from hooks, the first is thrown after all have run", () => {
  const hooks = ["first", "second"].map((text) => jest.fn(() => raise(new Error(text))));
  const atoms = hooks.map((hook) => createAtom("atom", undefined, hook));
  const stop = autorun(() => atoms.forEach((atom) => atom.reportObserved()));
  expect(thrownBy(stop).message).toBe("first");
  expect(hooks[1]).toHaveBeenCalledTimes(1);
});

test("a loop in which each reaction creates the next is stopped", () => {
  let runs = 0;
  const spawn = () => autorun(() => ++runs < 1000 && spawn(), { name: "spawner" });
  runInAction(spawn);
  expect(takeErrors()).toEqual([expect.stringContaining("spawner")]);
  expect(runs).toBe(199);
});

describe("a reaction that counts up what it reads", () => {
  function countTo(target) {
    const [count, step] = [observable.box(0), observable.box(1)];
    const [current, size] = [count, step].map((box) => computed(() => box.get()));
    const seen = [];
    autorun(() => {
      const [value, added] = [current.get(), size.get()];
      seen.push(value);
      if (value > 0 && value < target)
        runInAction(() => (count.set(value + 1), step.set(added + 1)));
    });
    runInAction(() => count.set(1));
    return { count, step, seen };
  }

  test("is left alone if it comes to rest in 99 rounds", () => {
    expect(countTo(99).seen.at(-1)).toBe(99);
    expect(takeErrors()).toEqual([]);
  });

  test("is stopped in round 100", () => {
    expect(countTo(100).seen.at(-1)).toBe(99);
    expect(takeErrors()).toHaveLength(1);
  });

  test.each(["count", "step"])("hears of the next change to %s after it was stopped", (name) => {
    const counter = countTo(100);
    expect(takeErrors()).toHaveLength(1);
    runInAction(() => counter[name].set(500));
    expect(counter.seen.slice(100)).toEqual([counter.count.get()]);
  });
});

test("a first run that writes under two computeds it has read is queued once", () => {
  const box = observable.box(0);
  const [double, triple] = [2, 3].map((factor) => computed(() => box.get() * factor));
  const { seen } = watch(() => {
    const sum = double.get() + triple.get();
    runInAction(() => box.set(1));
    return sum;
  });
  expect(seen).toEqual([0, 5]);
});

test("a scheduler is not called while no reaction waits", () => {
  const copy = loadIsolatedCopy();
  const stop = copy.autorun(() => copy.createAtom("atom").reportObserved());
  const reactionScheduler = jest.fn();
  copy.configure({ reactionScheduler });
  copy.observable.box(0).set(1);
  stop();
  expect(reactionScheduler).not.toHaveBeenCalled();
});

describe("isolateGlobalState", () => {
  test("leaves the releases of another copy's open batch to that batch", () => {
    const [other, copy] = [loadCopy(), loadIsolatedCopy()];
    const released = jest.fn();
    const atom = other.createAtom("atom", undefined, released);
    const stop = other.autorun(() => atom.reportObserved());
    other.transaction(() => {
      stop();
      copy.transaction(() => {});
      expect(released).not.toHaveBeenCalled();
    });
    expect(released).toHaveBeenCalledTimes(1);
  });

  test("inside another copy's batch does not leave a batch open for good", () => {
    const [other, copy] = [loadCopy(), loadCopy()];
    other.transaction(() => copy.configure({ isolateGlobalState: true }));
    const view = jest.fn();
    copy.autorun(view);
    expect(view).toHaveBeenCalledTimes(1);
  });
});

test("a getter that writes to what it reads is stopped, and follows later changes", () => {
  configure({ enforceActions: "never" });
  const [source, runs] = [observable.box(1), observable.box(0)];
  const counted = computed(() => (runs.set(runs.get() + 1), source.get()));
  const seen = [];
  autorun(() => seen.push(counted.get()));
  source.set(2);
  source.set(3);
  takeWarnings();
  expect(takeErrors()).toEqual(
    Array(2).fill(expect.stringMatching(/reaction-loop|kept triggering/)),
  );
  expect(seen).toEqual([1, 2, 3]);
});
