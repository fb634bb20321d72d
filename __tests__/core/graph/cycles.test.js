import { autorun, computed, observable, onBecomeUnobserved, runInAction } from "derivant";
import { thrownBy, watch } from "../../harness/watching.js";

function outcomeOf(value) {
  try {
    return value.get();
  } catch (error) {
    return error.code;
  }
}

describe.each([
  ["outside a reaction", (read) => thrownBy(read)],
  ["in a reaction", (read) => watch(() => thrownBy(read)).seen[0]],
])("the error of a cycle that is met %s", (_, errorOf) => {
  test("names the members in the order of reading, in its message and its stack", () => {
    const net = computed(() => tax.get(), { name: "net" });
    const tax = computed(() => gross.get(), { name: "tax" });
    const gross = computed(() => net.get(), { name: "gross" });
    const label = computed(() => net.get(), { name: "label" });
    const error = errorOf(() => label.get());
    expect(error.message).toContain("net → tax → gross → net");
    expect(error.message).not.toContain("label");
    expect(error.stack).toContain(error.message);
  });

  test("leaves out a computed that fails for another reason meanwhile", () => {
    const broken = computed(() => JSON.parse("{"), { name: "broken" });
    const net = computed(() => tax.get(), { name: "net" });
    const readNet = () => {
      try {
        return net.get();
      } finally {
        thrownBy(() => broken.get());
      }
    };
    const tax = computed(readNet, { name: "tax" });
    expect(errorOf(() => net.get()).message).toContain("net → tax → net");
  });
});

test("a cycle that closes over a computed with a stored value is an error all the same", () => {
  const isClosed = observable.box(false);
  const first = computed(() => (isClosed.get() ? second.get() : 1));
  const second = computed(() => first.get() + 1);
  const seen = [first, second].map((value) => watch(() => outcomeOf(value)).seen);
  runInAction(() => isClosed.set(true));
  expect(seen).toEqual([
    [1, "cycle"],
    [2, "cycle"],
  ]);
});

describe.each([false, true])("the members of a cycle (cache: %s)", (cache) => {
  function createCycle() {
    const isClosed = observable.box(true);
    const first = computed(() => (isClosed.get() ? second.get() : 1), { cache });
    const second = computed(() => third.get() + 1, { cache });
    const third = computed(() => first.get() + 1, { cache });
    const released = jest.fn();
    onBecomeUnobserved(isClosed, released);
    return { first, third, released, open: () => runInAction(() => isClosed.set(false)) };
  }

  test("do not keep each other observed once the last reaction has left", () => {
    const { first, released } = createCycle();
    const stop = autorun(() => outcomeOf(first));
    expect(released).not.toHaveBeenCalled();
    stop();
    expect(released).toHaveBeenCalledTimes(1);
  });

  test("are released again each time they have been observed", () => {
    const { first, released } = createCycle();
    for (const times of [1, 2, 3]) {
      autorun(() => outcomeOf(first))();
      expect(released).toHaveBeenCalledTimes(times);
    }
  });

  test("stay observed for a reaction that reads another member", () => {
    const { first, third, released, open } = createCycle();
    const stop = autorun(() => outcomeOf(first));
    const { seen, dispose } = watch(() => outcomeOf(third));
    stop();
    expect(released).not.toHaveBeenCalled();
    open();
    expect(seen).toEqual(["cycle", 2]);
    dispose();
    expect(released).toHaveBeenCalledTimes(1);
  });

  test("stay observed for a computed that is kept alive", () => {
    const { first, third, released, open } = createCycle();
    const stop = autorun(() => outcomeOf(first));
    const kept = computed(() => outcomeOf(third), { keepAlive: true });
    expect(kept.get()).toBe("cycle");
    stop();
    expect(released).not.toHaveBeenCalled();
    open();
    expect(kept.get()).toBe(2);
  });
});
