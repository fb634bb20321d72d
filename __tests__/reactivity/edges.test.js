import { $mobx, autorun, computed, configure, effect, observable } from "derivant";
import { makeAutoObservable, observeActions, runInAction, transaction } from "derivant";
import { expectWarnings, takeErrors } from "../harness/console.js";
import { raise, thrownBy, watch } from "../support/watching.js";

const write = (box, value) => runInAction(() => box.set(value));

describe("a reaction", () => {
  const recurse = () => recurse() + 1;

  test.each([
    ["keeps its sources if it overflows the stack", recurse, [0, 2]],
    ["loses its sources if it throws", () => raise(new Error("failed")), [0]],
  ])("%s before its first read", (_, fail, expected) => {
    const box = observable.box(0);
    const onError = jest.fn();
    let fails = false;
    const { seen } = watch(() => (fails ? fail() : box.get()), { onError });
    fails = true;
    write(box, 1);
    fails = false;
    write(box, 2);
    expect(onError).toHaveBeenCalledTimes(1);
    expect(seen).toEqual(expected);
  });

  test("leaves its signal once, however often it is disposed", () => {
    const signal = { aborted: false, addEventListener() {}, removeEventListener: jest.fn() };
    const dispose = autorun(() => {}, { signal });
    dispose();
    dispose();
    expect(signal.removeEventListener).toHaveBeenCalledTimes(1);
  });

  test("that runs inside an action lets the action go on reading", () => {
    configure({ observableRequiresReaction: true });
    const box = observable.box(1);
    expect(runInAction(() => (effect(() => box.get()), box.get()))).toBe(1);
    expectWarnings();
  });

  test("waits for the reactionScheduler before its first run", () => {
    let copy;
    jest.isolateModules(() => (copy = require("derivant")));
    const [view, waiting] = [jest.fn(), []];
    copy.configure({ isolateGlobalState: true, reactionScheduler: (flush) => waiting.push(flush) });
    copy.autorun(view);
    expect(view).not.toHaveBeenCalled();
    waiting[0]();
    expect(view).toHaveBeenCalledTimes(1);
  });
});

describe("a computed", () => {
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

describe("an effect", () => {
  test("does not run again when its owner is about to, even if it heard first", () => {
    const box = observable.box(0);
    const log = [];
    effect(() => {
      effect(() => void log.push(`inner ${box.get()}`));
      log.push(`outer ${box.get()}`);
    });
    write(box, 1);
    expect(log).toEqual(["inner 0", "outer 0", "inner 1", "outer 1"]);
  });

  test.each([
    ["owns what its actions create", (create) => runInAction(create), 1],
    ["does not own what its computeds create", (create) => computed(create).get(), 0],
  ])("%s", (_, through, cleanups) => {
    const cleanup = jest.fn();
    effect(() => void through(() => effect(() => cleanup)))();
    expect(cleanup).toHaveBeenCalledTimes(cleanups);
  });

  test("is named after its function in development", () => {
    const { name_: name } = effect(function save() {})[$mobx];
    expect(name).toMatch(__DEV__ ? /^save$/ : /^Effect/);
  });

  test("takes a signal that has no listeners", () => {
    const cleanup = jest.fn();
    effect(() => cleanup, { signal: { aborted: false } })();
    expect(cleanup).toHaveBeenCalledTimes(1);
  });
});

describe("an action", () => {
  test("ends for its listeners in the reverse of the order in which it started", () => {
    const log = [];
    const stops = ["a", "b"].map((name) =>
      observeActions((event) => (log.push([name, event.arguments]), () => log.push(name))),
    );
    runInAction(() => {});
    stops.forEach((stop) => stop());
    expect(log).toEqual([["a", []], ["b", []], "b", "a"]);
  });

  test("that a reaction calls as a plain method is tracked while someone listens", () => {
    const store = makeAutoObservable({
      n: 0,
      read() {
        return this.n;
      },
    });
    const stop = observeActions(() => {});
    const { seen } = watch(() => store.read());
    stop();
    runInAction(() => store.n++);
    expect(seen).toEqual([0, 1]);
  });

  test("that a computed calls as a plain method may not write", () => {
    const store = makeAutoObservable({
      n: 0,
      reset() {
        this.n = 1;
      },
    });
    watch(() => store.n);
    const resetting = computed(() => store.reset());
    watch(() => resetting.get());
    expectWarnings(/was changed/);
  });

  test("that succeeds after one that threw has the errors of its reactions logged", () => {
    const box = observable.box(0);
    autorun(() => box.get() && raise(new Error("echo")));
    thrownBy(() => runInAction(() => raise(new Error("cause"))));
    write(box, 1);
    expect(takeErrors()).toEqual([expect.stringContaining("echo")]);
  });

  test("lets the action around it go on reading", () => {
    configure({ observableRequiresReaction: true });
    const box = observable.box(1);
    expect(runInAction(() => (runInAction(() => {}), box.get()))).toBe(1);
    expectWarnings();
  });
});
