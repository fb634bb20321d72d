import { computed, configure, getDependencyTree, observable, runInAction } from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { codeOf, watch } from "../../harness/watching.js";

test("a read in an action does not evaluate a branch that the getter has stopped taking", () => {
  const user = observable.box({ name: "Ada" });
  const getName = jest.fn(() => user.get()?.name);
  const name = computed(getName);
  const label = computed(() => (user.get() ? name.get() : "nobody"));
  watch(() => label.get());
  expect(runInAction(() => (user.set(null), label.get()))).toBe("nobody");
  expect(getName).toHaveBeenCalledTimes(1);
});

test("a computed that reads itself does not become its own dependency", () => {
  const box = observable.box(0, { name: "box" });
  const self = computed(() => box.get() + self.get(), { name: "self" });
  const { seen } = watch(() => codeOf(() => self.get()));
  expect(seen).toEqual([expect.stringContaining("cycle")]);
  expect(getDependencyTree(self).dependencies).toHaveLength(1);
});

test("reactionRequiresObservable names a computed only at its first evaluation", () => {
  configure({ reactionRequiresObservable: true });
  const box = observable.box(0);
  let reads = true;
  const value = computed(() => reads && box.get());
  watch(() => value.get());
  reads = false;
  expect(runInAction(() => (box.set(1), value.get()))).toBe(false);
  expectWarnings();
});

describe("a cached computed that nothing observes", () => {
  test("tries again after a stack overflow, although nothing was written", () => {
    const recurse = () => recurse() + 1;
    const getter = jest.fn(() => 1).mockImplementationOnce(recurse);
    const value = computed(getter, { cache: true });
    expect(() => value.get()).toThrow(RangeError);
    expect(value.get()).toBe(1);
  });

  test("sees a change of a computed that a reaction has evaluated meanwhile", () => {
    const box = observable.box(1);
    const double = computed(() => box.get() * 2);
    const next = computed(() => double.get() + 1, { cache: true });
    watch(() => double.get());
    expect(next.get()).toBe(3);
    runInAction(() => box.set(2));
    expect(next.get()).toBe(5);
  });

  test("does not keep a value that its own first run has outdated", () => {
    configure({ enforceActions: "never" });
    const box = observable.box(0);
    const getter = () => {
      const value = box.get();
      runInAction(() => box.set(1));
      return value;
    };
    const cached = computed(getter, { cache: true });
    expect([cached.get(), cached.get()]).toEqual([0, 1]);
  });
});
