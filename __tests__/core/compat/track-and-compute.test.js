// mobx-state-tree calls `trackAndCompute` when something that a getter cannot track has changed.
import { computed, getObserverTree, observable, onBecomeObserved, runInAction } from "derivant";
import { watch } from "../../harness/watching.js";

describe("trackAndCompute", () => {
  test("leaves a computed observed, and kept alive, as it was", () => {
    const getter = jest.fn(() => 1);
    const [observed, kept] = [computed(() => 1), computed(getter, { keepAlive: true })];
    watch(() => observed.get());
    kept.get();
    observed.trackAndCompute();
    kept.trackAndCompute();
    expect([observed.isBeingObserved, kept.get()]).toEqual([true, 1]);
    expect(getter).toHaveBeenCalledTimes(2);
  });

  test("does not count as observing what it reads, even once a reaction reads the value", () => {
    const [box, onObserved] = [observable.box(0), jest.fn()];
    onBecomeObserved(box, onObserved);
    const value = computed(() => box.get(), { keepAlive: true });
    value.trackAndCompute();
    const { seen } = watch(() => value.get());
    expect(onObserved).not.toHaveBeenCalled();
    runInAction(() => box.set(1));
    expect(seen).toEqual([0, 1]);
  });

  test("does nothing when the getter itself calls it", () => {
    const getter = jest.fn(() => (value.trackAndCompute(), 1));
    const value = computed(getter);
    expect(watch(() => value.get()).seen).toEqual([1]);
    expect(getter).toHaveBeenCalledTimes(1);
  });

  test("takes effect when the getter of a source calls it", () => {
    const box = observable.box(0);
    let untracked = "old";
    const source = computed(() => {
      if (box.get() === 0) return;
      untracked = "new";
      value.trackAndCompute();
    });
    const value = computed(() => (source.get(), untracked));
    const { seen } = watch(() => value.get());
    runInAction(() => box.set(1));
    expect(seen).toEqual(["old", "new"]);
  });

  test("gives a cached computed its new value, and leaves it following its sources", () => {
    const box = observable.box(1);
    let factor = 1;
    const value = computed(() => box.get() * factor, { cache: true });
    value.get();
    factor = 10;
    value.trackAndCompute();
    expect(value.get()).toBe(10);
    runInAction(() => box.set(2));
    expect(value.get()).toBe(20);
  });

  test("lets a cached computed move to another source, which then lists it once", () => {
    const boxes = [observable.box("first"), observable.box("second")];
    let index = 0;
    const value = computed(() => boxes[index].get(), { cache: true });
    value.get();
    index = 1;
    value.trackAndCompute();
    const { seen } = watch(() => value.get());
    runInAction(() => boxes[1].set("third"));
    expect(seen).toEqual(["second", "third"]);
    expect(boxes.map((box) => getObserverTree(box).observers?.length)).toEqual([undefined, 1]);
  });
});
