import {
  action,
  autorun,
  comparer,
  computed,
  computedFn,
  configure,
  createAtom,
  effect,
  flow,
  getDebugName,
  makeAutoObservable,
  observable,
  observeActions,
  onBecomeUnobserved,
  runInAction,
} from "derivant";
import { takeErrors } from "../harness/console.js";
import { raise, thrownBy, watch } from "../support/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("effect", () => {
  test("it runs at once even inside a batch, and again when the batch ends", () => {
    const count = observable.box(0);
    const seen = [];
    runInAction(() => {
      effect(() => void seen.push(count.get()));
      expect(seen).toEqual([0]);
      count.set(1);
      count.set(2);
    });
    expect(seen).toEqual([0, 2]);
  });

  test("its cleanup runs before each re-run and once on disposal", () => {
    const count = observable.box(0);
    const log = [];
    const dispose = effect(() => {
      const value = count.get();
      log.push(`run ${value}`);
      return () => log.push(`clean ${value}`);
    });
    count.set(1);
    dispose();
    dispose();
    count.set(2);
    expect(log).toEqual(["run 0", "clean 0", "run 1", "clean 1"]);
  });

  test("a result that is no function is ignored", () => {
    const count = observable.box(0);
    const run = jest.fn(() => count.get() + 1);
    const dispose = effect(run);
    count.set(1);
    dispose();
    expect(run).toHaveBeenCalledTimes(2);
  });

  test("reads in a cleanup are tracked by nobody", () => {
    const state = observable({ input: 0, other: 0 });
    const run = jest.fn(() => (state.input, () => state.other));
    const dispose = effect(run);
    state.input++;
    state.other++;
    const disposer = watch(dispose);
    state.other++;
    expect([run.mock.calls.length, disposer.seen.length]).toEqual([2, 1]);
  });

  test("it disposes the effects created inside it, on a re-run and on disposal", () => {
    const state = observable({ outer: 0, inner: 0 });
    const log = [];
    const dispose = effect(() => {
      const round = state.outer;
      effect(() => {
        log.push(`run ${round}.${state.inner}`);
        return () => log.push(`clean ${round}`);
      });
    });
    state.inner++;
    runInAction(() => (state.inner++, state.outer++));
    dispose();
    state.inner++;
    expect(log.filter((entry) => entry !== "run 0.2").slice(0, 4)).toEqual([
      "run 0.0",
      "clean 0",
      "run 0.1",
      "clean 0",
    ]);
    expect(log.slice(-2)).toEqual(["run 1.2", "clean 1"]);
  });

  test("an inner effect does not run for a change that makes its owner drop it", () => {
    const user = observable.box({ name: "Ada" });
    const names = [];
    effect(() => {
      if (user.get()) effect(() => void names.push(user.get().name));
    });
    user.set(null);
    expect(names).toEqual(["Ada"]);
  });

  test("it does not own an autorun created inside it", () => {
    const count = observable.box(0);
    let inner;
    effect(() => void (inner = watch(() => count.get())))();
    count.set(1);
    expect(inner.seen).toEqual([0, 1]);
  });

  test("disposed in the middle of a run, it still calls that run's cleanup", () => {
    const count = observable.box(0);
    const log = [];
    const dispose = effect(() => {
      const value = count.get();
      if (value) dispose();
      return () => log.push(value);
    });
    count.set(1);
    count.set(2);
    expect(log).toEqual([0, 1]);
  });

  test("it takes name, onError and signal, and has Symbol.dispose", () => {
    const [onError, cleanup] = [jest.fn(), jest.fn()];
    expect(getDebugName(effect(() => raise("broken"), { name: "sync", onError }))).toBe("sync");
    expect(onError.mock.calls[0][0]).toBe("broken");
    const controller = new AbortController();
    effect(() => cleanup, { signal: controller.signal });
    controller.abort();
    effect(() => cleanup)[Symbol.dispose]();
    effect(() => cleanup, { signal: controller.signal })();
    expect(cleanup).toHaveBeenCalledTimes(2);
  });

  test("a failing cleanup is reported and stops no other reaction", () => {
    const count = observable.box(0);
    const onError = jest.fn();
    effect(() => (count.get(), () => raise("cleanup")), { onError });
    const { seen } = watch(() => count.get());
    count.set(1);
    expect(onError.mock.calls[0][0]).toBe("cleanup");
    expect(seen).toEqual([0, 1]);
  });
});

describe("a cached computed", () => {
  test("it is evaluated once per change while nobody observes it", () => {
    const state = observable({ count: 1, other: 0 });
    const derive = jest.fn(() => state.count * 2);
    const double = computed(derive, { cache: true });
    expect([double.get(), double.get()]).toEqual([2, 2]);
    state.other++;
    double.get();
    state.count = 2;
    expect(derive).toHaveBeenCalledTimes(1);
    expect([double.get(), double.get()]).toEqual([4, 4]);
    expect(derive).toHaveBeenCalledTimes(2);
  });

  test("it keeps its value when observers come and go", () => {
    const count = observable.box(1);
    const list = computed(() => [count.get()], { cache: true });
    const first = list.get();
    const { seen, dispose } = watch(() => list.get());
    expect(seen[0]).toBe(first);
    count.set(2);
    dispose();
    expect(list.get()).toBe(seen[1]);
    count.set(3);
    expect(list.get()).toEqual([3]);
  });

  test.each([
    ["a property", () => observable({ a: 1 }), (object) => object.a, (object) => object.a++],
    ["an array", () => observable([1]), (list) => list.join(), (list) => list.push(1)],
    [
      "a map entry",
      () => observable.map({ a: 1 }),
      (map) => map.get("a"),
      (map) => map.set("a", map.get("a") + 1),
    ],
    [
      "a map key that comes and goes",
      () => observable.map(),
      (map) => map.get("a"),
      (map) => map.delete("a") || map.set("a", 1),
    ],
    [
      "the values of a map",
      () => observable.map({ a: 1 }),
      (map) => [...map.values()],
      (map) => map.set("a", map.get("a") + 1),
    ],
    [
      "a set member",
      () => observable.set(),
      (set) => set.has(1),
      (set) => set.delete(1) || set.add(1),
    ],
  ])(
    "it is never stale about %s, though other observers come and go",
    (_, create, read, change) => {
      const source = create();
      const direct = computed(() => read(source), { cache: true });
      const between = computed(() => read(source));
      const indirect = computed(() => between.get(), { cache: true });
      for (const visit of [
        () => {},
        () => read(source),
        () => direct.get(),
        () => indirect.get(),
        () => between.get(),
      ]) {
        expect([direct.get(), indirect.get()]).toEqual([read(source), read(source)]);
        autorun(visit)();
        change(source);
      }
      expect([direct.get(), indirect.get()]).toEqual([read(source), read(source)]);
    },
  );

  test("an unchanged result stops a chain of them", () => {
    const count = observable.box(1);
    const positive = computed(() => count.get() > 0, { cache: true });
    const label = computed(() => [positive.get()], { cache: true });
    const first = label.get();
    count.set(2);
    expect(label.get()).toBe(first);
  });

  test("it recovers from an error", () => {
    const count = observable.box(0);
    const checked = computed(() => count.get() || raise("zero"), { cache: true });
    expect([thrownBy(() => checked.get()), thrownBy(() => checked.get())]).toEqual([
      "zero",
      "zero",
    ]);
    count.set(1);
    expect(checked.get()).toBe(1);
  });

  test("it does not count as an observer of its sources", () => {
    configure({ enforceActions: "observed" });
    const log = [];
    const atom = createAtom(
      "feed",
      () => log.push("start"),
      () => log.push("stop"),
    );
    const count = observable.box(0);
    const cached = computed(() => (atom.reportObserved(), count.get()), { cache: true });
    cached.get();
    count.set(1);
    cached.get();
    expect(log).toEqual([]);
    autorun(() => cached.get())();
    expect(log).toEqual(["start", "stop"]);
  });

  test("cacheComputeds caches getters too, unless a computed opts out", () => {
    configure({ cacheComputeds: true });
    const store = makeAutoObservable({
      count: 1,
      get list() {
        return [this.count];
      },
    });
    expect(store.list).toBe(store.list);
    store.count = 2;
    expect(store.list).toEqual([2]);
    const uncached = computed(() => [], { cache: false });
    expect(uncached.get()).not.toBe(uncached.get());
  });
});

describe("computedFn", () => {
  test("it caches per argument list while observed", () => {
    const factor = observable.box(2);
    const derive = jest.fn((value) => value * factor.get());
    const scale = computedFn(derive);
    const { seen } = watch(() => [scale(1), scale(2), scale(1)]);
    expect(scale(2)).toBe(4);
    expect(derive).toHaveBeenCalledTimes(2);
    factor.set(3);
    expect(seen).toEqual([
      [2, 4, 2],
      [3, 6, 3],
    ]);
    expect(derive).toHaveBeenCalledTimes(4);
  });

  test("a reaction re-runs only if its own result changed", () => {
    const selected = observable.box(1);
    const isSelected = computedFn((id) => selected.get() === id);
    const rows = [1, 2, 3].map((id) => watch(() => isSelected(id)).seen);
    selected.set(2);
    expect(rows).toEqual([[true, false], [false, true], [false]]);
  });

  test("lists differ by length, by identity and by `this`", () => {
    const echo = computedFn(function (...rest) {
      return [this, rest];
    });
    const [first, second] = [{ echo }, { echo }];
    const calls = () => [
      echo(),
      echo(undefined),
      echo(1),
      echo(1, 2),
      echo("1"),
      echo(NaN),
      echo(first),
      echo(second),
      first.echo(),
      second.echo(),
    ];
    const [results] = watch(calls).seen;
    expect(new Set(results).size).toBe(results.length);
    calls().forEach((result, index) => expect(result).toBe(results[index]));
    expect(results[8][0]).toBe(first);
  });

  test("an entry goes with its last observer, and its neighbours stay", () => {
    const source = observable.box(0);
    const unobserved = jest.fn();
    onBecomeUnobserved(source, unobserved);
    const wrap = computedFn((...rest) => [source.get(), ...rest]);
    const [short, long] = [watch(() => wrap(1)), watch(() => wrap(1, 2))];
    short.dispose();
    expect(wrap(1)).not.toBe(short.seen[0]);
    expect(wrap(1, 2)).toBe(long.seen[0]);
    long.dispose();
    expect(unobserved).toHaveBeenCalledTimes(1);
  });

  test("outside a reaction it is a plain call", () => {
    const wrap = computedFn((value) => [value]);
    expect(wrap(1)).toEqual([1]);
    expect(wrap(1)).not.toBe(wrap(1));
  });

  test("it can call itself, and then evaluates each argument once", () => {
    const derive = jest.fn((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
    const fibonacci = computedFn(derive);
    expect(watch(() => fibonacci(20)).seen).toEqual([6765]);
    expect(derive).toHaveBeenCalledTimes(21);
  });

  test("it takes equals", () => {
    const count = observable.box(1);
    const remainder = computedFn((by) => [count.get() % by], { equals: comparer.structural });
    const { seen } = watch(() => remainder(2));
    [3, 4].forEach((value) => count.set(value));
    expect(seen).toEqual([[1], [0]]);
  });

  test("as a field of an auto-observable class it stays tracked and cached", () => {
    class Prices {
      rate = 2;
      of = computedFn((amount) => [amount * this.rate]);
      constructor() {
        makeAutoObservable(this);
      }
    }
    const prices = new Prices();
    const { seen } = watch(() => prices.of(3));
    prices.rate = 3;
    expect(seen).toEqual([[6], [9]]);
    expect(prices.of(3)).toBe(seen[1]);
  });
});

describe("observeActions", () => {
  function during(listener, run) {
    const dispose = observeActions(listener);
    try {
      return run();
    } finally {
      dispose();
    }
  }

  test("it reports the name, `this` and arguments of each action until disposed", () => {
    const owner = { save: action("save", () => {}) };
    const listener = jest.fn();
    during(listener, () => owner.save(1, 2));
    owner.save(3);
    expect(listener.mock.calls).toEqual([[{ name: "save", object: owner, arguments: [1, 2] }]]);
  });

  test("the function it returns is called at the end, innermost first, before reactions", () => {
    const count = observable.box(0);
    const log = [];
    autorun(() => count.get() && log.push("reaction"));
    const listener = ({ name }) => (
      log.push(name),
      (failed) => log.push(`${name} ended, failed: ${failed}`)
    );
    during(
      listener,
      action(
        "outer",
        action("inner", () => count.set(1)),
      ),
    );
    expect(log).toEqual([
      "outer",
      "inner",
      "inner ended, failed: false",
      "outer ended, failed: false",
      "reaction",
    ]);
  });

  test("that function learns of a failure, even if undefined was thrown", () => {
    const ended = jest.fn();
    during(
      () => ended,
      () =>
        ["broken", undefined].forEach((error) => thrownBy(() => runInAction(() => raise(error)))),
    );
    expect(ended.mock.calls).toEqual([
      [true, "broken"],
      [true, undefined],
    ]);
  });

  test("it reports methods of classes and the steps of flows", async () => {
    class Store {
      constructor() {
        makeAutoObservable(this);
      }
      save() {}
    }
    const store = new Store();
    const events = [];
    const dispose = observeActions((event) => void events.push(event));
    store.save("draft");
    await flow(function* load() {
      yield 1;
    })();
    dispose();
    expect(events[0]).toEqual({ name: "save", object: store, arguments: ["draft"] });
    expect(events.filter(({ name }) => name.includes("load")).length).toBeGreaterThanOrEqual(2);
  });

  test("a failing listener does not stop the action", () => {
    expect(
      during(
        () => raise(new Error("listener")),
        action(() => "result"),
      ),
    ).toBe("result");
    expect(takeErrors()).toEqual([expect.stringContaining("listener")]);
  });
});
