import * as derivant from "derivant";
import { takeErrors, takeWarnings } from "../../harness/console.js";
import { watch } from "./watch.js";

const { action, autorun, computed, configure, effect, observable, reaction, runInAction } =
  derivant;

const bump = (box) => runInAction(() => box.set(box.get() + 1));

/** Creates a box, hands it to `setUp`, changes it, and disposes what `setUp` returned. */
const afterChange = (setUp) => (fault) => {
  const box = observable.box(0);
  const stop = setUp(box, fault);
  try {
    bump(box);
  } finally {
    stop?.();
  }
};
const watching = (source) => autorun(() => source.get());
const failing = () => {
  throw new Error("first failure");
};

const collections = {
  box: [() => observable.box(0), (box) => box.set(1)],
  object: [() => observable({ a: 0 }), (object) => (object.a = 1)],
  "new key": [() => observable({}), (object) => derivant.set(object, "a", 1)],
  "removed key": [() => observable({ a: 0 }), (object) => derivant.remove(object, "a")],
  "array index": [() => observable([0]), (array) => (array[0] = 1)],
  "array splice": [() => observable([0]), (array) => array.push(1)],
  "map merge": [() => observable.map(), (map) => map.merge({ a: 1, b: 2 })],
  "map replace": [() => observable.map({ a: 0 }), (map) => map.replace({ b: 2 })],
  "map clear": [() => observable.map({ a: 0 }), (map) => map.clear()],
  "set add": [() => observable.set(), (set) => set.add(1)],
  "set replace": [() => observable.set([0]), (set) => set.replace([1])],
  "set clear": [() => observable.set([0]), (set) => set.clear()],
};

/** Each entry makes derivant call `fault` from one place where it runs user code. */
const places = {
  "an action": (fault) => action(fault)(),
  "a nested action": (fault) => runInAction(() => runInAction(fault)),
  "a transaction": (fault) => derivant.transaction(fault),
  "an untracked block": (fault) => derivant.untracked(fault),
  "a block that allows changes": (fault) => derivant._allowStateChanges(true, fault),
  "a flow step": (fault) =>
    derivant
      .flow(function* () {
        yield fault();
      })()
      .catch(() => {}),
  "an unobserved getter": (fault) => computed(fault).get(),
  "a cached getter": (fault) => computed(fault, { cache: true }).get(),
  "a keepAlive getter": (fault) => computed(fault, { keepAlive: true }).get(),
  "a computedFn": (fault) => autorun(() => derivant.computedFn(fault)(1))(),
  "a getter being validated": afterChange((box, fault) => {
    const inner = computed(() => box.get() && fault());
    return watching(computed(() => inner.get()));
  }),
  "a setter": (fault) => computed(() => 0, { set: fault }).set(1),
  "a box comparer": (fault) => bump(observable.box(0, { equals: fault })),
  "a computed comparer": afterChange((box, fault) =>
    watching(computed(() => box.get(), { equals: fault })),
  ),
  "a reaction comparer": afterChange((box, fault) =>
    reaction(() => box.get(), Boolean, { equals: fault }),
  ),
  "an autorun": afterChange((box, fault) => autorun(() => box.get() && fault())),
  "a reaction's expression": (fault) => reaction(fault, Boolean)(),
  "a reaction's effect": afterChange((box, fault) => reaction(() => box.get(), fault)),
  "a when predicate": (fault) => derivant.when(fault, Boolean)(),
  "a when effect": (fault) => derivant.when(() => true, fault),
  "a tracked function": (fault) => new derivant.Reaction("manual", Boolean).track(fault),
  "an invalidation callback": afterChange((box, fault) => {
    new derivant.Reaction("manual", fault).track(() => box.get());
  }),
  "an effect": afterChange((box, fault) => effect(() => void (box.get() && fault()))),
  "a nested effect": (fault) => effect(() => void effect(fault))(),
  "a cleanup before a run": afterChange((box, fault) => effect(() => (box.get() ? null : fault))),
  "a cleanup on disposal": (fault) => effect(() => fault)(),
  "a nested cleanup": (fault) => effect(() => void effect(() => fault))(),
  "an observed hook": afterChange((box, fault) => {
    derivant.onBecomeObserved(box, fault);
    return watching(computed(() => box.get()));
  }),
  "an unobserved hook": afterChange((box, fault) => {
    derivant.onBecomeUnobserved(box, fault);
    return watching(computed(() => box.get()));
  }),
  "an atom's hooks": (fault) => {
    const atom = derivant.createAtom("atom", fault, fault);
    autorun(() => atom.reportObserved())();
  },
  "an autorun's scheduler": (fault) => autorun(Boolean, { scheduler: fault })(),
  "a reaction's scheduler": afterChange((box, fault) =>
    reaction(() => box.get(), Boolean, { scheduler: fault }),
  ),
  "the global scheduler": afterChange((box, fault) => {
    const stop = watching(box);
    nextFlush = fault;
    return stop;
  }),
  "an onError option": (fault) => autorun(failing, { onError: fault })(),
  "a global error handler": afterChange((box, fault) => {
    autorun(() => box.get() && failing());
    return derivant.onReactionError(fault);
  }),
  "a listener of a computed": afterChange((box, fault) =>
    derivant.observe(
      computed(() => box.get()),
      fault,
    ),
  ),
  "an action listener": afterChange((box, fault) => derivant.observeActions(fault)),
  "the end of an action listener": afterChange((box, fault) =>
    derivant.observeActions(() => fault),
  ),
  "a read interceptor": (fault) => {
    const array = observable([1]);
    derivant._interceptReads(array, fault);
    array.slice();
  },
  "a getter of converted data": (fault) =>
    observable({ list: Object.defineProperty([], 0, { get: fault }) }),
  "an array callback": (fault) => observable([1]).map(fault),
  "a sort comparer": (fault) => runInAction(() => observable([2, 1]).sort(fault)),
  "a map callback": (fault) => observable.map({ a: 1 }).forEach(fault),
  "a set callback": (fault) => observable.set([1]).forEach(fault),
  "a map's value factory": (fault) => observable.map().getOrInsertComputed("a", fault),
};

for (const [name, [create, change]] of Object.entries(collections)) {
  for (const attach of ["intercept", "observe"]) {
    places[`${attach} on ${name}`] = (fault) => {
      const target = create();
      derivant[attach](target, fault);
      change(target);
    };
  }
}

for (const type of __DEV__ ? ["action", "update", "reaction", "report-end"] : []) {
  places[`a spy on ${type}`] = afterChange((box, fault) => {
    watching(computed(() => box.get()));
    return derivant.spy((event) => event.type === type && fault());
  });
}

let nextFlush;
configure({
  reactionScheduler(flush) {
    const interruption = nextFlush;
    nextFlush = undefined;
    interruption?.();
    flush();
  },
});

/** Returns a function that asserts that the engine is idle and that an older reaction works. */
function prepareHealthCheck() {
  const box = observable.box(0);
  const doubled = computed(() => box.get() * 2);
  const seen = watch(() => doubled.get());
  return () => {
    takeErrors();
    takeWarnings();
    const probe = derivant.createAtom("probe");
    const runsBefore = seen.length;
    box.set(box.get() + 1);
    let evaluations = 0;
    const unobserved = computed(() => ++evaluations);
    const released = [];
    const hooked = derivant.createAtom("hooked", undefined, () => released.push(true));
    autorun(() => hooked.reportObserved())();
    expect({
      tracking: derivant._isComputingDerivation() || probe.reportObserved(),
      runs: seen.slice(runsBefore),
      strictWarnings: takeWarnings().length,
      uncachedReads: [unobserved.get(), unobserved.get()],
      released,
    }).toEqual({
      tracking: false,
      runs: [box.get() * 2],
      strictWarnings: __DEV__ ? 1 : 0,
      uncachedReads: [1, 2],
      released: [true],
    });
  };
}

const overflow = () => overflow() + 1;
const faults = [failing, overflow];

function survive(task) {
  try {
    task();
  } catch {
    // Whether the fault reaches the caller is the subject of each feature's own tests.
  }
}

test.each(Object.keys(places))("an exception or overflow in %s leaves the engine idle", (place) => {
  for (const disableErrorBoundaries of [false, true]) {
    // Without boundaries the error is thrown, so no global handler is called.
    if (disableErrorBoundaries && place === "a global error handler") continue;
    configure({ disableErrorBoundaries });
    for (const fault of faults) {
      const expectHealthy = prepareHealthCheck();
      let calls = 0;
      survive(() => places[place](() => (calls++, fault())));
      expect(calls).toBeGreaterThan(0);
      expectHealthy();
    }
  }
});

test("a reaction that catches a fault goes on tracking", () => {
  const deaf = Object.keys(places).filter((place) => {
    const [trigger, later] = [observable.box(0), observable.box(0)];
    const seen = watch(() => {
      if (trigger.get() === 1) survive(() => injectOnce());
      return later.get();
    });
    let injectOnce = () => ((injectOnce = Boolean), places[place](failing));
    survive(() => bump(trigger));
    nextFlush = undefined;
    survive(() => bump(later));
    seen.stop();
    return seen.at(-1) !== 1;
  });
  takeErrors();
  takeWarnings();
  expect(deaf).toEqual([]);
});

/**
 * Calls `task` with no stack left, then with one frame more, and so on until it has succeeded
 * many times. The overflow thus strikes at every call that derivant itself makes.
 */
function atEveryStackDepth(task) {
  let successes = 0;
  let failures = 0;
  (function descend() {
    try {
      descend();
    } catch {
      // The bottom of the stack.
    }
    if (successes > 150) return;
    try {
      task();
      successes++;
    } catch {
      failures++;
    }
  })();
  return failures;
}

describe("a stack overflow inside derivant itself", () => {
  function createGraph() {
    const state = observable({ n: 0, list: [0], map: new Map([["n", 0]]) });
    const left = computed(() => state.n + state.list[0]);
    const right = computed(() => (state.n % 2 ? state.map.get("n") : state.n), { cache: true });
    const total = computed(() => left.get() + right.get());
    const write = action((n) => {
      state.n = state.list[0] = n;
      state.map.set("n", n);
    });
    return { state, total, write };
  }
  let next = 0;
  const tasks = {
    "a write": ({ write }) => write(++next),
    "a read in an action": ({ write, total }) => runInAction(() => (write(++next), total.get())),
    "the life of an autorun": ({ total }) => autorun(() => total.get())(),
    "the life of an effect": ({ total }) => effect(() => void effect(() => void total.get()))(),
    "a write outside an action": ({ state }) => void (state.n = ++next),
    "the life of a new computed": ({ total, state }) => {
      const fresh = computed(() => total.get() + state.map.has(next), { cache: ++next % 2 === 0 });
      fresh.get();
      autorun(() => fresh.get())();
    },
    "a conversion": () => derivant.toJS(observable({ a: [new Map([[1, new Set([{}])]])] })),
  };

  test("while a cached computed is subscribed or let go leaves no stale cache", () => {
    const map = observable.map({ n: 0 });
    const values = Array.from({ length: 600 }, () => {
      const inner = computed(() => map.get("n"));
      return computed(() => inner.get(), { cache: true });
    });
    let turn = 0;
    const useNext = () => {
      const value = values[turn++ % values.length];
      autorun(() => value.get())();
    };
    values.forEach((value) => autorun(() => value.get())());
    useNext();
    expect(atEveryStackDepth(useNext)).toBeGreaterThan(0);
    takeErrors();
    runInAction(() => map.set("n", 1));
    expect(values.filter((value) => value.get() !== 1)).toHaveLength(0);
  });

  test.each(Object.keys(tasks))("during %s leaves the engine idle", (name) => {
    const expectHealthy = prepareHealthCheck();
    const graph = createGraph();
    const seen = watch(() => graph.total.get());
    // Compiling a function takes far more stack than calling it.
    tasks[name](graph);
    expect(atEveryStackDepth(() => tasks[name](graph))).toBeGreaterThan(0);
    expectHealthy();
    for (const n of [-1, -2, -3]) {
      graph.write(n);
      expect([seen.at(-1), graph.total.get()]).toEqual([3 * n, 3 * n]);
    }
  });
});
