import { computed, configure, observable, runInAction } from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";

describe("an observed computed that overflows the stack before its first read", () => {
  function createOverflowed() {
    const recurse = () => recurse() + 1;
    const box = observable.box(0);
    let overflows = false;
    const value = computed(() => (overflows ? recurse() : box.get()));
    const errors = [];
    const { seen } = watch(() => value.get(), { onError: (error) => errors.push(error.name) });
    overflows = true;
    runInAction(() => box.set(1));
    overflows = false;
    expect([seen, errors]).toEqual([[0], [expect.stringMatching(/^(Range|Internal)Error$/)]]);
    return { box, value, seen };
  }

  test("still follows its sources", () => {
    const { box, seen } = createOverflowed();
    runInAction(() => box.set(2));
    expect(seen).toEqual([0, 2]);
  });

  test("tries again when it is read, and tells its observers", () => {
    const { value, seen } = createOverflowed();
    expect(value.get()).toBe(1);
    expect(seen).toEqual([0, 1]);
  });
});

describe("strict mode around an evaluation", () => {
  function createCached() {
    const box = observable.box(1, { name: "box" });
    return { box, value: computed(() => box.get(), { cache: true }) };
  }

  test("lets the getter read, but not the code after it", () => {
    configure({ observableRequiresReaction: true });
    const { box, value } = createCached();
    value.get();
    expectWarnings();
    box.get();
    expectWarnings(/'box' was read outside/);
  });

  test("lets an action go on reading", () => {
    configure({ observableRequiresReaction: true });
    const { box, value } = createCached();
    expect(runInAction(() => value.get() + box.get())).toBe(2);
    expectWarnings();
  });

  test("does not let the code after it write", () => {
    const { box, value } = createCached();
    watch(() => value.get());
    box.set(2);
    box.set(3);
    expectWarnings(/'box' was changed outside/, /'box' was changed outside/);
  });
});
