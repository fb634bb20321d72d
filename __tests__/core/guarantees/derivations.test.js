import { autorun, computed, computedFn, configure, flow, makeAutoObservable } from "derivant";
import { observable, onBecomeUnobserved, runInAction, trace } from "derivant";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { watch } from "./watch.js";

const write = (box, value) => runInAction(() => box.set(value));

describe("long chains of computeds", () => {
  /** Each link is evaluated as it is added, so that no first evaluation is deep. */
  function createChain(source, length, options) {
    let end = source;
    let seen;
    runInAction(() => {
      for (let count = 0; count < length; count++) {
        const previous = end;
        end = computed(() => previous.get() + 1, options);
        end.get();
      }
      seen = watch(() => end.get());
    });
    return { end, seen };
  }

  test.each([
    ["plain", {}],
    ["cached", { cache: true }],
  ])("a %s chain deeper than the stack updates and is torn down", (_, options) => {
    const source = observable.box(0);
    const released = jest.fn();
    const length = !__DEV__ && __PROXIES__ ? 100_000 : 20_000;
    const { seen } = createChain(source, length, options);
    onBecomeUnobserved(source, released);
    write(source, 1);
    seen.stop();
    expect(seen).toEqual([length, length + 1]);
    expect(released).toHaveBeenCalledTimes(1);
  });

  test("a first evaluation that overflows is not retried, wherever the stack ends", () => {
    for (let words = 0; words < 40; words += 4) {
      const links = [observable.box(0)];
      let evaluations = 0;
      for (let count = 0; count < 8000; count++) {
        links.push(computed(() => (evaluations++, links[count].get())));
      }
      // Each unused argument moves the overflow by one word.
      const read = () => autorun(() => links.at(-1).get(), { onError: Boolean })();
      read(...new Array(words));
      expect(evaluations).toBeLessThanOrEqual(8000);
    }
  });

  test("a first evaluation that overflows is an ordinary error", () => {
    const source = observable.box(0);
    const links = [source];
    for (let count = 0; count < 20_000; count++) links.push(computed(() => links[count].get() + 1));
    const bystander = watch(() => source.get());
    const errors = [];
    autorun(() => links.at(-1).get(), { onError: (error) => errors.push(error.name) })();
    const shallow = watch(() => links[100].get());
    write(source, 1);
    expect({ errors, bystander, shallow }).toEqual({
      errors: [expect.stringMatching(/^(Range|Internal)Error$/)],
      bystander: [0, 1],
      shallow: [100, 101],
    });
  });
});

describe("reactions that keep triggering each other", () => {
  test.each(["before", "after"])("bystanders made %s them are not blamed or stale", (order) => {
    const state = observable({ looping: false, a: 0, b: 0 });
    const watchBoth = () => [
      watch(() => state.a, { name: "watchesA" }),
      watch(() => state.b, { name: "watchesB" }),
    ];
    const copy = (from, to) => () => {
      const next = state[from] + 1;
      if (state.looping) runInAction(() => (state[to] = next));
    };
    const early = order === "before" && watchBoth();
    autorun(copy("a", "b"), { name: "ping" });
    autorun(copy("b", "a"), { name: "pong" });
    const [a, b] = early || watchBoth();

    runInAction(() => (state.looping = true));
    const errors = takeErrors();
    expect(errors).toEqual([expect.stringMatching(/ping.*pong|pong.*ping/s)]);
    expect(errors[0]).not.toMatch(/watches/);
    expect([a.at(-1), b.at(-1)]).toEqual([state.a, state.b]);

    runInAction(() => Object.assign(state, { looping: false, a: -1, b: -2 }));
    expect([a.at(-1), b.at(-1)]).toEqual([-1, -2]);
  });
});

test.each([
  ["a reaction that writes what it reads", 1],
  ["a ring of reactions over computeds", 3],
])("%s is named in full, and a bystander that writes keeps up", (_, length) => {
  configure({ enforceActions: "never" });
  const boxes = Array.from({ length }, () => observable.box(0));
  const copy = observable.box(0);
  autorun(() => copy.set(boxes[0].get()), { name: "bystander" });
  const seen = watch(() => copy.get());
  boxes.forEach((box, index) => {
    const value = computed(() => box.get());
    const passOn = () => value.get() && boxes[(index + 1) % length].set(value.get() + 1);
    autorun(passOn, { name: `member${index}` });
  });
  boxes[0].set(1);
  const names = takeErrors().map((error) => error.match(/member\d|bystander/g).sort());
  expect(names).toEqual([boxes.map((_, index) => `member${index}`)]);
  expect(seen.at(-1)).toBe(boxes[0].get());
});

describe("five reads of a computed outside any reaction", () => {
  function countEvaluations(create) {
    const getter = jest.fn();
    const box = observable.box(1);
    const read = create(() => (getter(), box.get() * 2));
    expect(Array.from({ length: 5 }, read)).toEqual([2, 2, 2, 2, 2]);
    const evaluations = getter.mock.calls.length;
    box.set(2);
    expect(read()).toBe(4);
    return evaluations;
  }
  const standalone = (options) => (getter) => {
    const value = computed(getter, options);
    return () => value.get();
  };
  const member = (convert) => (getter) => {
    const store = convert({
      get value() {
        return getter();
      },
    });
    return () => store.value;
  };
  const everyKind = [standalone(), member(observable), member(makeAutoObservable)];

  test("evaluate five times by default", () => {
    expect(everyKind.map(countEvaluations)).toEqual([5, 5, 5]);
  });

  test("evaluate once with the cache option", () => {
    const annotated = (store) => makeAutoObservable(store, { value: computed({ cache: true }) });
    expect([standalone({ cache: true }), member(annotated)].map(countEvaluations)).toEqual([1, 1]);
  });

  test("evaluate once with cacheComputeds", () => {
    configure({ cacheComputeds: true });
    expect(everyKind.map(countEvaluations)).toEqual([1, 1, 1]);
  });
});

test("computedFn caches per argument list while observed, then evicts", () => {
  const factor = observable.box(2);
  const calls = [];
  const scale = computedFn((n) => (calls.push(n), n * factor.get()));
  const seen = watch(() => [scale(1), scale(2), scale(1)].join());
  expect([scale(2), calls.splice(0)]).toEqual([4, [1, 2]]);
  write(factor, 3);
  expect([seen, calls.splice(0).sort()]).toEqual([
    ["2,4,2", "3,6,3"],
    [1, 2],
  ]);
  seen.stop();
  watch(() => scale(1));
  expect(calls).toEqual([1]);
});

test("trace names the label, not the computed whose result stayed the same", () => {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  const input = observable.box(1, { name: "input" });
  const label = observable.box("a", { name: "label" });
  const positive = computed(() => input.get() > 0, { name: "positive" });
  autorun(() => (trace(), positive.get(), label.get()), { name: "view" });
  log.mockClear();
  runInAction(() => (input.set(2), label.set("b")));
  const lines = log.mock.calls.map((parts) => parts.join(" "));
  log.mockRestore();
  expect(lines).toEqual(__DEV__ ? [expect.stringMatching(/view.*label/)] : []);
});

describe("two writes after an await", () => {
  function createForm() {
    const state = observable({ a: 0, b: 0 });
    return { state, seen: watch(() => `${state.a}${state.b}`) };
  }

  test("give two updates and two warnings by default", async () => {
    const { state, seen } = createForm();
    await null;
    state.a = state.b = 1;
    expect(seen).toEqual(["00", "01", "11"]);
    expectWarnings(/action/, /action/);
  });

  test("give one update in a flow", async () => {
    const { state, seen } = createForm();
    await flow(function* () {
      yield null;
      state.a = state.b = 1;
    })();
    expect(seen).toEqual(["00", "11"]);
  });

  test("a scheduler is called as a plain function, which a browser's queueMicrotask needs", () => {
    const reactionScheduler = jest.fn((flush) => flush());
    configure({ reactionScheduler });
    createForm();
    expect(reactionScheduler.mock.contexts).toEqual([undefined]);
  });

  test("give one update with a microtask scheduler", async () => {
    const { state, seen } = createForm();
    let deferring = true;
    const reactionScheduler = (flush) => (deferring ? queueMicrotask(flush) : flush());
    configure({ enforceActions: "never", reactionScheduler });
    state.a = state.b = 1;
    await new Promise((resolve) => setTimeout(resolve));
    deferring = false;
    expect(seen).toEqual(["00", "11"]);
  });
});

test("changing a Date in place triggers nothing, as in MobX", () => {
  const state = observable({ when: new Date(2020, 5) });
  const seen = watch(() => state.when.getFullYear());
  runInAction(() => state.when.setFullYear(2030));
  expect(seen).toEqual([2020]);
});
