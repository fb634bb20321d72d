import {
  _isComputingDerivation,
  autorun,
  comparer,
  computed,
  configure,
  createAtom,
  intercept,
  isBoxedObservable,
  isComputed,
  isObservable,
  observable,
  observe,
  runInAction,
  transaction,
  untracked,
} from "derivant";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { codeOf, raise, thrownBy, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

const write = (box, value) => runInAction(() => box.set(value));

describe("computed", () => {
  test("it is lazy, and evaluated on every read while nobody observes it", () => {
    const derive = jest.fn(() => 1);
    const one = computed(derive);
    expect(derive).not.toHaveBeenCalled();
    one.get();
    one.get();
    expect(derive.mock.calls).toEqual([[], []]);
  });

  test("it is cached while observed and forgets its value afterwards", () => {
    const list = computed(() => []);
    const { seen, dispose } = watch(() => list.get());
    expect(list.get()).toBe(seen[0]);
    dispose();
    expect(list.get()).not.toBe(seen[0]);
  });

  test("it is cached for the length of a batch, and fresh after each write in it", () => {
    const count = observable.box(1);
    const derive = jest.fn(() => count.get() * 2);
    const double = computed(derive);
    runInAction(() => {
      expect([double.get(), double.get()]).toEqual([2, 2]);
      count.set(2);
      expect([double.get(), double.get()]).toEqual([4, 4]);
    });
    expect(derive).toHaveBeenCalledTimes(2);
    double.get();
    expect(derive).toHaveBeenCalledTimes(3);
  });

  test("a diamond evaluates each member once and shows no mixed state", () => {
    const log = [];
    const source = observable.box(1);
    const left = computed(() => (log.push("left"), source.get() + 1));
    const right = computed(() => (log.push("right"), source.get() * 10));
    const both = computed(() => (log.push("both"), [left.get(), right.get(), source.get()]));
    const { seen } = watch(() => both.get());
    log.length = 0;
    source.set(2);
    expect(log.sort()).toEqual(["both", "left", "right"]);
    expect(seen).toEqual([
      [2, 10, 1],
      [3, 20, 2],
    ]);
  });

  test("an unchanged result stops propagation", () => {
    const count = observable.box(1);
    const odd = computed(() => count.get() % 2 === 1);
    const describe = jest.fn(() => (odd.get() ? "odd" : "even"));
    const label = computed(describe);
    const { seen } = watch(() => label.get());
    count.set(3);
    expect(describe).toHaveBeenCalledTimes(1);
    count.set(4);
    expect(seen).toEqual(["odd", "even"]);
  });

  test("it is not evaluated once the condition that guards it has turned false", () => {
    const user = observable.box({ name: "Ada" });
    const present = computed(() => user.get() !== null);
    const derive = jest.fn(() => user.get().name);
    const name = computed(derive);
    const { seen } = watch(() => present.get() && name.get());
    user.set(null);
    expect(seen).toEqual(["Ada", false]);
    expect(derive).toHaveBeenCalledTimes(1);
  });

  test("it depends only on what its last run read", () => {
    const state = observable({ left: true, a: "a", b: "b" });
    const derive = jest.fn(() => (state.left ? state.a : state.b));
    const chosen = computed(derive);
    const { seen } = watch(() => chosen.get());
    state.b = "B";
    state.left = false;
    state.a = "A";
    expect(seen).toEqual(["a", "B"]);
    expect(derive).toHaveBeenCalledTimes(2);
  });

  test("a read in the middle of a batch does not hide the change from reactions", () => {
    const count = observable.box(1);
    const double = computed(() => count.get() * 2);
    const { seen } = watch(() => double.get());
    transaction(() => {
      count.set(2);
      expect(double.get()).toBe(4);
      expect(seen).toEqual([2]);
    });
    expect(seen).toEqual([2, 4]);
  });

  test("a batch that restores the input leaves the readers of a computed alone", () => {
    const count = observable.box(1);
    const double = computed(() => count.get() * 2);
    const { seen } = watch(() => double.get());
    transaction(() => [2, 1].forEach((value) => count.set(value)));
    expect(seen).toEqual([2]);
  });

  test("results are compared with Object.is", () => {
    const index = observable.box(0);
    const result = computed(() => [NaN, NaN, 0, -0][index.get()]);
    const { seen } = watch(() => result.get());
    [1, 2, 3].forEach((next) => index.set(next));
    expect(seen).toEqual([NaN, 0, -0]);
  });

  test("equals gets the old and the new result, and an equal result keeps the old one", () => {
    const count = observable.box(1);
    const equals = jest.fn((a, b) => a.sign === b.sign);
    const sign = computed(() => ({ sign: Math.sign(count.get()), of: count.get() }), { equals });
    const { seen } = watch(() => sign.get());
    expect(equals).not.toHaveBeenCalled();
    count.set(2);
    expect(equals.mock.calls).toEqual([
      [
        { sign: 1, of: 1 },
        { sign: 1, of: 2 },
      ],
    ]);
    expect(sign.get()).toBe(seen[0]);
  });

  test("equals never sees an error, nor a value from before a suspension", () => {
    const count = observable.box(1);
    const equals = jest.fn(() => true);
    const checked = computed(() => count.get() || raise("zero"), { equals });
    const { dispose } = watch(() => checked.get(), { onError() {} });
    count.set(0);
    count.set(2);
    dispose();
    count.set(3);
    expect(watch(() => checked.get()).seen).toEqual([3]);
    expect(equals).not.toHaveBeenCalled();
  });

  test.each([{ equals: comparer.structural }, { compareStructural: true }, { struct: true }])(
    "%o compares results by structure",
    (options) => {
      const count = observable.box(1);
      const parity = computed(() => ({ odd: [count.get() % 2] }), options);
      const { seen } = watch(() => parity.get());
      count.set(3);
      count.set(4);
      expect(seen).toEqual([{ odd: [1] }, { odd: [0] }]);
    },
  );

  test("context is `this` in the getter and the setter", () => {
    const context = observable({ count: 1 });
    const count = computed(
      function () {
        return this.count;
      },
      {
        context,
        set(value) {
          this.count = value;
        },
      },
    );
    count.set(5);
    expect(count.get()).toBe(5);
  });

  test("without a context `this` is undefined", () => {
    expect(
      computed(function () {
        return this;
      }).get(),
    ).toBe(undefined);
  });

  test("the setter is an action", () => {
    configure({ enforceActions: "observed" });
    const size = observable({ width: 1, height: 1 });
    const area = computed(() => size.width * size.height, {
      set: (side) => Object.assign(size, { width: side, height: side }),
    });
    const { seen } = watch(() => area.get());
    expect(area.set(3)).toBe(undefined);
    expect(seen).toEqual([1, 9]);
  });

  test("setting one that has no setter is an error", () => {
    expect(codeOf(() => computed(() => 1).set(2))).toBe("no-setter");
  });

  test("a setter that assigns to its own computed is an error, and can be called again", () => {
    const stored = [];
    const loop = computed(() => 1, {
      set: (value) => (value ? loop.set(value) : stored.push(value)),
    });
    expect(codeOf(() => loop.set(1))).toBe("setter-loop");
    loop.set(0);
    expect(stored).toEqual([0]);
  });

  test("keepAlive caches from the first read on, and recomputes only when read", () => {
    const count = observable.box(1);
    const derive = jest.fn(() => count.get() * 2);
    const double = computed(derive, { keepAlive: true });
    expect(derive).not.toHaveBeenCalled();
    expect([double.get(), double.get()]).toEqual([2, 2]);
    autorun(() => double.get())();
    count.set(2);
    count.set(3);
    expect(derive).toHaveBeenCalledTimes(1);
    expect([double.get(), double.get()]).toEqual([6, 6]);
    expect(derive).toHaveBeenCalledTimes(2);
  });

  test("keepAlive keeps its sources observed, computeds among them", () => {
    const log = [];
    const atom = createAtom(
      "feed",
      () => log.push("start"),
      () => log.push("stop"),
    );
    const inner = computed(() => (log.push("inner"), atom.reportObserved()));
    const outer = computed(() => inner.get(), { keepAlive: true });
    outer.get();
    autorun(() => outer.get())();
    inner.get();
    expect(log).toEqual(["inner", "start"]);
  });

  test("requiresReaction warns about a read that nothing caches", () => {
    const total = computed(() => 1, { requiresReaction: true, name: "total" });
    expect(total.get()).toBe(1);
    expectWarnings(/total/);
    runInAction(() => total.get());
    autorun(() => total.get());
    total.get();
    expectWarnings();
  });

  test("it leaves its options alone, so they can be shared", () => {
    const options = Object.freeze({ keepAlive: true });
    expect([computed(() => 1, options).get(), computed(() => 2, options).get()]).toEqual([1, 2]);
  });

  test("it converts to its value and prints its name and function", () => {
    const derive = () => 2;
    const two = computed(derive, { name: "two" });
    expect([two.valueOf(), two + 1, `${two}`]).toEqual([2, 3, "2"]);
    expect(two.toString()).toBe(`two[${derive}]`);
  });

  test("isComputed tells it from other observables", () => {
    const one = computed(() => 1);
    expect([isComputed(one), isObservable(one), isBoxedObservable(one)]).toEqual([
      true,
      true,
      false,
    ]);
    expect(
      [observable.box(1), observable({}), null, undefined, 1, () => 1].some((value) =>
        isComputed(value),
      ),
    ).toBe(false);
  });

  test("it can create observables and change them", () => {
    configure({ enforceActions: "observed" });
    const built = computed(() => {
      const list = observable([1]);
      list.push(2);
      return list.length;
    });
    expect(watch(() => built.get()).seen).toEqual([2]);
  });

  test("a write from it to something observed goes through, with a warning", () => {
    configure({ enforceActions: "observed" });
    const count = observable.box(0, { name: "count" });
    const { seen } = watch(() => count.get());
    const writing = computed(() => count.set(1));
    autorun(() => writing.get());
    expect(seen).toEqual([0, 1]);
    expectWarnings(/count/);
  });

  test("_isComputingDerivation is true where reads are tracked", () => {
    const inside = computed(() => _isComputingDerivation());
    expect(_isComputingDerivation()).toBe(false);
    expect(inside.get()).toBe(false);
    const { seen } = watch(() => [
      _isComputingDerivation(),
      inside.get(),
      untracked(_isComputingDerivation),
      runInAction(_isComputingDerivation),
    ]);
    expect(seen).toEqual([[true, true, false, false]]);
  });

  test("observe reports each new result, untracked, until disposed", () => {
    const count = observable.box(1);
    const other = observable.box(0);
    const double = computed(() => count.get() * 2, { name: "double" });
    const changes = [];
    const dispose = observe(double, (change) => changes.push(change, other.get()));
    count.set(2);
    other.set(1);
    dispose();
    count.set(3);
    expect(changes).toEqual([
      {
        type: "update",
        observableKind: "computed",
        debugObjectName: "double",
        object: double,
        oldValue: 2,
        newValue: 4,
      },
      0,
    ]);
  });

  test("observe can fire at once, and reports once per batch", () => {
    const count = observable.box(1);
    const changes = [];
    observe(
      computed(() => count.get()),
      (change) => changes.push([change.oldValue, change.newValue]),
      true,
    );
    transaction(() => [2, 3].forEach((value) => count.set(value)));
    expect(changes).toEqual([
      [undefined, 1],
      [1, 3],
    ]);
  });

  test("intercepting it has no effect, and is warned of", () => {
    const set = jest.fn();
    const value = computed(() => 1, { set });
    intercept(value, () => null);
    expectWarnings(/intercept expects/);
    value.set(2);
    expect(set).toHaveBeenCalledWith(2);
  });
});

describe("a computed that throws", () => {
  test("rethrows the same error to every reader, evaluated once, and recovers", () => {
    const count = observable.box(1);
    const derive = jest.fn(() => count.get() || raise(new Error("zero")));
    const checked = computed(derive);
    const outer = computed(() => checked.get());
    const errors = [];
    const { seen } = watch(() => outer.get(), { onError: (error) => errors.push(error) });
    count.set(0);
    expect(thrownBy(() => checked.get())).toBe(errors[0]);
    expect(thrownBy(() => outer.get())).toBe(errors[0]);
    expect(derive).toHaveBeenCalledTimes(2);
    count.set(1);
    expect(seen).toEqual([1, 1]);
  });

  test.each([undefined, null, 0, "text"])("can throw %p", (thrown) => {
    const failing = computed(() => raise(thrown));
    expect(thrownBy(() => failing.get())).toBe(thrown);
    expect(watch(() => thrownBy(() => failing.get())).seen).toEqual([thrown]);
  });

  test("counts as changed each time, even with the same error", () => {
    const count = observable.box(0);
    const error = new Error("always");
    const failing = computed(() => (count.get(), raise(error)));
    const { seen } = watch(() => thrownBy(() => failing.get()));
    count.set(1);
    expect(seen).toEqual([error, error]);
  });

  test("is not confused with one that returns an error", () => {
    const error = new Error("a value");
    const returning = computed(() => error);
    expect(watch(() => returning.get()).seen).toEqual([error]);
  });

  test("a cycle is an error that names its members, observed or not", () => {
    const price = computed(() => tax.get(), { name: "price" });
    const tax = computed(() => price.get(), { name: "tax" });
    for (const error of [
      thrownBy(() => price.get()),
      watch(() => thrownBy(() => price.get())).seen[0],
    ]) {
      expect(error.code).toBe("cycle");
      expect(error.message).toMatch(/price[^]*tax|tax[^]*price/);
    }
  });

  test("a cycle that opens and closes again leaves a working graph", () => {
    const cyclic = observable.box(false);
    const first = computed(() => (cyclic.get() ? second.get() : 1));
    const second = computed(() => first.get() + 1);
    const { seen } = watch(() => second.get());
    cyclic.set(true);
    expect(takeErrors()).toHaveLength(1);
    cyclic.set(false);
    expect(seen).toEqual([2, 2]);
  });
});

describe("a computed", () => {
  beforeEach(() => configure({ enforceActions: "observed" }));

  test("says whether a reaction depends on it", () => {
    const value = computed(() => 1);
    expect(value.isBeingObserved).toBe(false);
    const { dispose } = watch(() => value.get());
    expect(value.isBeingObserved).toBe(true);
    dispose();
    expect(value.isBeingObserved).toBe(false);
  });

  test("has a setter whose reads the calling reaction does not follow", () => {
    const box = observable.box(0);
    const value = computed(() => 0, { set: () => box.get() });
    const { seen } = watch(() => value.set(1));
    write(box, 1);
    expect(seen).toHaveLength(1);
  });

  test("is named by observableRequiresReaction in a transaction, but not outside one", () => {
    configure({ observableRequiresReaction: true });
    const value = computed(() => 1, { name: "total" });
    value.get();
    expectWarnings();
    transaction(() => value.get());
    expectWarnings(/'total' was read outside/);
  });

  test("is named by reactionRequiresObservable only if it reads nothing", () => {
    configure({ reactionRequiresObservable: true });
    const box = observable.box(0);
    const constant = computed(() => 1, { name: "constant" });
    const derived = computed(() => box.get(), { name: "derived" });
    watch(() => constant.get() + derived.get());
    expectWarnings(/'constant' read no observable/);
  });

  test("with other options still compares by identity", () => {
    const box = observable.box(0);
    const value = computed(() => (box.get(), {}), { name: "fresh" });
    const { seen } = watch(() => value.get());
    write(box, 1);
    expect(seen).toHaveLength(2);
  });

  test("that nothing observes may not write, and leaves strict mode as it was", () => {
    const box = observable.box(0, { name: "box" });
    watch(() => box.get());
    computed(() => 1).get();
    box.set(1);
    expectWarnings(/'box' was changed outside/);

    configure({ enforceActions: "never" });
    computed(() => box.set(2)).get();
    expectWarnings(/'box' was changed by a derivation/);
    box.set(3);
    expectWarnings();
  });
});
