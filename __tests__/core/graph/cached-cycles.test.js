import { computed, configure, getObserverTree, observable, runInAction } from "derivant";
import { codeOf, outcomeOf, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

const cached = (getter) => computed(getter, { cache: true });

describe("a cycle through a cached computed", () => {
  test("it recovers when a member that had no value breaks the cycle", () => {
    const isClosed = observable.box(true);
    const head = computed(() => (isClosed.get() ? member.get() : "open"));
    const member = cached(() => head.get());
    expect(codeOf(() => head.get())).toBe("cycle");
    isClosed.set(false);
    expect(member.get()).toBe("open");
  });

  test("a reaction hears of a write that breaks a cycle which an unobserved member found", () => {
    const isEntered = observable.box(false);
    const isClosed = observable.box(true);
    const observed = computed(() => (isEntered.get() ? head.get() : "outside"));
    const head = cached(() => (isClosed.get() ? observed.get() : "open"));
    const { seen } = watch(() => outcomeOf(() => observed.get()));
    runInAction(() => {
      isEntered.set(true);
      expect(outcomeOf(() => head.get())).toBe("cycle");
    });
    isClosed.set(false);
    expect(seen).toEqual(["outside", "cycle", "open"]);
  });

  test("a reader outside the cycle recovers too", () => {
    const isClosed = observable.box(false);
    const loop = computed(() => (isClosed.get() ? loop.get() : "open"));
    const near = cached(() => loop.get());
    const far = computed(() => near.get());
    runInAction(() => {
      loop.get();
      isClosed.set(true);
      expect(outcomeOf(() => far.get())).toBe("cycle");
      isClosed.set(false);
    });
    expect(far.get()).toBe("open");
  });

  test("its members let go of their sources after an action that read them twice", () => {
    const source = observable.box(0);
    const other = observable.box(0);
    const head = cached(() => source.get() + member.get());
    const member = computed(() => head.get());
    outcomeOf(() => head.get());
    runInAction(() => {
      outcomeOf(() => member.get());
      other.set(1);
      expect(outcomeOf(() => member.get())).toBe("cycle");
    });
    expect(getObserverTree(source).observers).toBeUndefined();
  });

  test("it is cached again once the cycle is gone", () => {
    const isClosed = observable.box(true);
    const other = observable.box(0);
    const head = cached(() => (isClosed.get() ? member.get() : ["open"]));
    const member = cached(() => head.get());
    expect(outcomeOf(() => head.get())).toBe("cycle");
    isClosed.set(false);
    const list = member.get();
    other.set(1);
    expect(member.get()).toBe(list);
  });
});

test("a kept computed recovers from a cycle whose head nothing held", () => {
  const isClosed = observable.box(true);
  const head = computed(() => (isClosed.get() ? kept.get() : "open"));
  const kept = computed(() => head.get(), { keepAlive: true });
  expect(outcomeOf(() => head.get())).toBe("cycle");
  isClosed.set(false);
  expect(kept.get()).toBe("open");
});
