import {
  autorun,
  computed,
  configure,
  createAtom,
  extendObservable,
  makeAutoObservable,
  observable,
  onReactionError,
  reaction,
  runInAction,
  untracked,
  when,
} from "derivant";
import { expectWarnings, takeWarnings } from "../../harness/console.js";
import { loadIsolatedCopy } from "../../harness/copies.js";
import { raise, thrownBy, watch } from "../../harness/watching.js";

const kinds = [
  ["a box", () => observable.box(0, { name: "state" }), (box) => box.get(), (box) => box.set(1)],
  [
    "an object",
    () => observable({ a: 0 }, {}, { name: "state" }),
    (object) => object.a,
    (object) => (object.a = 1),
  ],
  [
    "an instance",
    () =>
      makeAutoObservable(
        new (class {
          a = 0;
        })(),
        {},
        { name: "state" },
      ),
    (store) => store.a,
    (store) => (store.a = 1),
  ],
  [
    "an array",
    () => observable([], { name: "state" }),
    (list) => list.length,
    (list) => list.push(1),
  ],
  [
    "a map",
    () => observable.map({ a: 0 }, { name: "state" }),
    (map) => map.get("a"),
    (map) => map.set("a", 1),
  ],
  ["a set", () => observable.set([], { name: "state" }), (set) => set.size, (set) => set.add(1)],
];

describe.each(kinds)("strict mode and %s", (_, create, read, write) => {
  test("by default a write outside an action warns once it is observed, and goes through", () => {
    write(create());
    expectWarnings();
    const state = create();
    const { seen } = watch(() => read(state));
    write(state);
    expectWarnings(/'state.*outside an action/);
    expect(seen).toEqual([0, 1]);
  });

  test("a write after the last observer has left does not warn", () => {
    const state = create();
    watch(() => read(state)).dispose();
    write(state);
    expectWarnings();
  });

  test('"always" warns without an observer, but not about creation or an action', () => {
    configure({ enforceActions: "always" });
    runInAction(() => write(create()));
    const state = create();
    expectWarnings();
    write(state);
    expectWarnings(/'state.*outside an action/);
  });

  test('"never" does not warn', () => {
    configure({ enforceActions: "never" });
    const state = create();
    watch(() => read(state));
    write(state);
    expectWarnings();
  });

  test("observableRequiresReaction warns about a read outside reactions and actions", () => {
    configure({ observableRequiresReaction: true });
    const state = create();
    watch(() => read(state));
    watch(() => untracked(() => read(state)));
    runInAction(() => (read(state), write(state)));
    expectWarnings();
    read(state);
    expect(takeWarnings().slice(0, 1)).toEqual(
      __DEV__ ? [expect.stringMatching(/'state.*outside a reaction/)] : [],
    );
  });
});

describe("strict mode", () => {
  function observedBox() {
    const box = observable.box(0);
    watch(() => box.get());
    return box;
  }

  test("the effects of reaction and when may write, and the body of an autorun may not", () => {
    const box = observedBox();
    reaction(
      () => 1,
      () => box.set(1),
      { fireImmediately: true },
    );
    when(
      () => true,
      () => box.set(2),
    );
    expectWarnings();
    autorun(() => box.set(3));
    expectWarnings(/outside an action/);
  });

  test('even with "never", a computed and the conditions of reaction and when may not write', () => {
    configure({ enforceActions: "never" });
    const box = observedBox();
    watch(() => computed(() => box.set(1)).get());
    reaction(
      () => box.set(2),
      () => {},
    );
    when(
      () => box.set(3),
      () => {},
    );
    expectWarnings(/side effects/, /side effects/, /side effects/);
  });

  test("it is back in force after an action has thrown", () => {
    const box = observedBox();
    thrownBy(() => runInAction(() => raise("broken")));
    box.set(1);
    expectWarnings(/outside an action/);
  });

  test("an atom may report a change anywhere, and nested data may be created anywhere", () => {
    configure({ enforceActions: "always" });
    const atom = createAtom("clock");
    watch(() => atom.reportObserved());
    atom.reportChanged();
    extendObservable(observable({ a: [new Map([[1, new Set([{}])]])] }), { b: [1] });
    expectWarnings();
  });
});

describe("configure", () => {
  test("a call changes only the options that it names", () => {
    configure({ enforceActions: "always", computedRequiresReaction: true });
    configure({ safeDescriptors: true });
    observable.box(0).set(1);
    computed(() => 1).get();
    expectWarnings(/outside an action/, /outside a reaction/);
  });

  test("computedRequiresReaction warns about a read that nothing caches, unless the computed opts out", () => {
    configure({ computedRequiresReaction: true });
    const total = computed(() => 1, { name: "total" });
    computed(() => 1, { requiresReaction: false }).get();
    runInAction(() => total.get());
    const { dispose } = watch(() => total.get());
    total.get();
    expectWarnings();
    dispose();
    expect(total.get()).toBe(1);
    expectWarnings(/'total'.*outside a reaction/);
  });

  test("reactionRequiresObservable warns about a reaction that read nothing", () => {
    configure({ reactionRequiresObservable: true });
    const box = observable.box(0);
    watch(() => box.get());
    autorun(() => {}, { name: "idle" });
    expectWarnings(/'idle' read no observable/);
  });

  test("disableErrorBoundaries throws a reaction's error at the writer, and the graph goes on", () => {
    configure({ disableErrorBoundaries: true, enforceActions: "never" });
    expectWarnings(/Error boundaries are off/);
    const [box, handler] = [observable.box(0), jest.fn()];
    const stop = onReactionError(handler);
    const { seen } = watch(() => (box.get() === 1 ? raise("broken") : box.get()));
    expect(thrownBy(() => box.set(1))).toBe("broken");
    box.set(2);
    stop();
    expect([seen, handler.mock.calls]).toEqual([[0, 2], []]);
  });

  test("a bad option is warned of, and the others are applied", () => {
    configure({ enforceActions: "always", useProxies: "sometimes", reactionScheduler: 1 });
    expectWarnings(/useProxies expects/, /reactionScheduler expects/);
    const box = observable.box(0);
    const { seen } = watch(() => box.get());
    box.set(1);
    expectWarnings(/outside an action/);
    expect(seen).toEqual([0, 1]);
  });
});

describe("in a copy of its own", () => {
  test("reactionScheduler decides when reactions run, and a later one wraps an earlier one", () => {
    const copy = loadIsolatedCopy();
    const [box, log, waiting] = [copy.observable.box(0), [], []];
    copy.autorun(() => log.push(box.get()));
    copy.configure({ reactionScheduler: (flush) => (log.push("earlier"), flush()) });
    copy.configure({ reactionScheduler: (flush) => waiting.push(flush) });
    box.set(1);
    box.set(2);
    expect(log).toEqual([0]);
    waiting[0]();
    expect(log).toEqual([0, "earlier", 2]);
  });

  test("isolateGlobalState separates its graph and its settings", () => {
    const copy = loadIsolatedCopy();
    const [ours, theirs] = [observable.box(0), copy.observable.box(0)];
    const { seen } = watch(() => [ours.get(), theirs.get()]);
    theirs.set(1);
    ours.set(1);
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expectWarnings(/outside an action/);
  });
});
