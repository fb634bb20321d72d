import {
  $mobx,
  autorun,
  comparer,
  computed,
  configure,
  effect,
  getDebugName,
  isObservable,
  observable,
  onBecomeUnobserved,
  onReactionError,
  reaction,
  Reaction,
  runInAction,
  transaction,
  untracked,
  when,
} from "derivant";
import { expectWarnings, takeErrors, takeWarnings } from "../../harness/console.js";
import { raise, thrownBy, watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

afterEach(() => jest.useRealTimers());

/** A signal that shows which listeners are attached to it. */
function createSignal() {
  const listeners = new Set();
  return {
    listeners,
    aborted: false,
    addEventListener: (_, listener) => listeners.add(listener),
    removeEventListener: (_, listener) => listeners.delete(listener),
  };
}

const write = (box, value) => runInAction(() => box.set(value));

describe("autorun", () => {
  test("it runs at once and after each change until disposed", () => {
    const count = observable.box(1);
    const { seen, dispose } = watch(() => count.get());
    count.set(2);
    count.set(2);
    dispose();
    dispose();
    count.set(3);
    expect(seen).toEqual([1, 2]);
  });

  test("inside a batch its first run waits for the end, and disposal cancels it", () => {
    const log = [];
    runInAction(() => {
      autorun(() => log.push("kept"));
      autorun(() => log.push("cancelled"))();
      log.push("action");
    });
    expect(log).toEqual(["action", "kept"]);
  });

  test("one created in another runs afterwards, tracks by itself and outlives it", () => {
    const count = observable.box(1);
    const log = [];
    autorun(() => {
      autorun(() => log.push(count.get()));
      log.push("outer");
    })();
    count.set(2);
    expect(log).toEqual(["outer", 1, 2]);
  });

  test("it gets its reaction, which can dispose it in the middle of a run", () => {
    const count = observable.box(0);
    const unobserved = jest.fn();
    onBecomeUnobserved(count, unobserved);
    const seen = [];
    const dispose = autorun((self) => {
      self.dispose();
      seen.push(self, count.get());
    });
    count.set(1);
    expect(seen).toHaveLength(2);
    expect(seen[0]).toBe(dispose[$mobx]);
    expect(seen[0]).toBeInstanceOf(Reaction);
    expect(unobserved).toHaveBeenCalledTimes(1);
  });

  test("a function that it returns is not a cleanup", () => {
    const returned = jest.fn();
    autorun(() => returned)();
    expect(returned).not.toHaveBeenCalled();
  });

  test("it runs again after changing what it had read on an earlier run", () => {
    const count = observable.box(5);
    const { seen } = watch(() => {
      const value = count.get();
      if (value < 3) count.set(value + 1);
      return value;
    });
    count.set(1);
    expect(seen).toEqual([5, 1, 2, 3]);
  });

  test("a write to a plain source first read in the same run does not run it again", () => {
    const count = observable.box(0);
    const { seen } = watch(() => {
      count.set(count.get() + 1);
      return count.get();
    });
    expect(seen).toEqual([1]);
  });

  test("it runs again after invalidating a computed that it has just read", () => {
    const count = observable.box(0);
    const copy = computed(() => count.get());
    const { seen } = watch(() => {
      const value = copy.get();
      count.set(1);
      return value;
    });
    expect(seen).toEqual([0, 1]);
  });

  test("its writes reach other reactions after it has finished", () => {
    const state = observable({ a: 0, b: 0, c: 0 });
    const { seen } = watch(() => [state.b, state.c]);
    autorun(() => (state.b = state.c = state.a));
    state.a = 1;
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test("one that an earlier reaction disposes does not run", () => {
    const count = observable.box(0);
    autorun(() => count.get() && later.dispose());
    const later = watch(() => count.get());
    count.set(1);
    expect(later.seen).toEqual([0]);
  });

  test("reads in untracked and after an await are not tracked", async () => {
    const count = observable.box(0);
    const run = jest.fn(async () => {
      untracked(() => count.get());
      await null;
      count.get();
    });
    autorun(run);
    await run.mock.results[0].value;
    count.set(1);
    expect(run).toHaveBeenCalledTimes(1);
  });

  test("delay holds back the first run too, and merges changes", () => {
    jest.useFakeTimers();
    const count = observable.box(0);
    const { seen, dispose } = watch(() => count.get(), { delay: 100 });
    expect(seen).toEqual([]);
    jest.advanceTimersByTime(100);
    count.set(1);
    jest.advanceTimersByTime(60);
    count.set(2);
    jest.advanceTimersByTime(40);
    expect(seen).toEqual([0, 2]);
    count.set(3);
    dispose();
    jest.runAllTimers();
    expect(seen).toEqual([0, 2]);
  });

  test("a delay of 0 is synchronous", () => {
    expect(watch(() => 1, { delay: 0 }).seen).toEqual([1]);
  });

  test("scheduler is asked once per pending run, and wins over delay", () => {
    const count = observable.box(0);
    const queue = [];
    const { seen } = watch(() => count.get(), { scheduler: (run) => queue.push(run), delay: 5 });
    expect(seen).toEqual([]);
    queue.pop()();
    count.set(1);
    count.set(2);
    expect(queue).toHaveLength(1);
    queue.pop()();
    expect(seen).toEqual([0, 2]);
  });

  test("scheduler is not asked when a computed turns out unchanged", () => {
    const count = observable.box(1);
    const positive = computed(() => count.get() > 0);
    const scheduler = jest.fn((run) => run());
    autorun(() => positive.get(), { scheduler });
    count.set(2);
    expect(scheduler).toHaveBeenCalledTimes(1);
  });

  test("requiresObservable warns about a run that read nothing, and overrides the setting", () => {
    autorun(() => {}, { requiresObservable: true, name: "idle" });
    expectWarnings(/idle/);
    configure({ reactionRequiresObservable: true });
    autorun(() => {}, { requiresObservable: false });
    expectWarnings();
  });
});

describe.each([
  ["autorun", (read, options) => autorun(read, options)],
  ["reaction", (read, options) => reaction(read, () => {}, options)],
  [
    "when",
    (read, options) =>
      when(
        (self) => void read(self),
        () => {},
        options,
      ),
  ],
])("the options and the disposer of %s", (_, start) => {
  test("aborting the signal disposes it", () => {
    const count = observable.box(0);
    const controller = new AbortController();
    const read = jest.fn(() => count.get());
    start(read, { signal: controller.signal });
    controller.abort();
    count.set(1);
    expect(read).toHaveBeenCalledTimes(1);
  });

  test("with an aborted signal it never runs", () => {
    const read = jest.fn();
    start(read, { signal: AbortSignal.abort() })();
    expect(read).not.toHaveBeenCalled();
  });

  test("a signal aborted during the first run disposes it", () => {
    const count = observable.box(0);
    const controller = new AbortController();
    const read = jest.fn(() => (controller.abort(), count.get()));
    start(read, { signal: controller.signal });
    count.set(1);
    expect(read).toHaveBeenCalledTimes(1);
  });

  test("disposal removes its listener from the signal, by either route", () => {
    const signal = createSignal();
    const [first, second] = [start(() => {}, { signal }), start(() => {}, { signal })];
    expect(signal.listeners.size).toBe(2);
    first();
    second[$mobx].dispose();
    expect(signal.listeners.size).toBe(0);
  });

  test("a signal needs no listener methods", () => {
    const read = jest.fn();
    start(read, { signal: { aborted: false } })();
    expect(read).toHaveBeenCalledTimes(1);
  });

  test("Symbol.dispose disposes it", () => {
    const dispose = start(() => {});
    expect(dispose[$mobx].isDisposed).toBe(false);
    dispose[Symbol.dispose]();
    expect(dispose[$mobx].isDisposed).toBe(true);
  });

  test("name names it", () => {
    expect(getDebugName(start(() => {}, { name: "sync" }))).toBe("sync");
  });

  test("onError gets the error and the reaction, in place of the console and global handlers", () => {
    const [onError, global] = [jest.fn(), jest.fn()];
    const remove = onReactionError(global);
    const dispose = start(() => raise("broken"), { onError });
    remove();
    expect(onError.mock.calls).toEqual([["broken", dispose[$mobx]]]);
    expect(global).not.toHaveBeenCalled();
  });
});

describe("reaction", () => {
  test("the effect gets the new value, the old one and the reaction, on changes only", () => {
    const count = observable.box(1);
    const effect = jest.fn();
    const expression = jest.fn(() => Math.abs(count.get()));
    const self = reaction(expression, effect)[$mobx];
    [-1, 2, 3].forEach((value) => count.set(value));
    expect(effect.mock.calls).toEqual([
      [2, 1, self],
      [3, 2, self],
    ]);
    expect(expression.mock.calls[0][0]).toBe(self);
  });

  test("fireImmediately runs the effect with no old value, even for undefined", () => {
    const effect = jest.fn();
    reaction(() => undefined, effect, { fireImmediately: true });
    expect(effect.mock.calls).toEqual([[undefined, undefined, expect.any(Reaction)]]);
  });

  test("the effect is an untracked action", () => {
    configure({ enforceActions: "observed" });
    const state = observable({ input: 0, other: 0, output: 0 });
    const { seen } = watch(() => state.output);
    const expression = jest.fn(() => state.input);
    reaction(expression, (input) => (state.output = input + state.other));
    runInAction(() => (state.input = 1));
    runInAction(() => (state.other = 1));
    expect(seen).toEqual([0, 1]);
    expect(expression).toHaveBeenCalledTimes(2);
  });

  test("an effect that changes the expression's input triggers it again", () => {
    const count = observable.box(0);
    const seen = [];
    reaction(
      () => count.get(),
      (value) => (seen.push(value), value < 2 && count.set(value + 1)),
      { fireImmediately: true },
    );
    expect(seen).toEqual([0, 1, 2]);
  });

  test("equals compares with the last result, whether or not that fired", () => {
    const count = observable.box(0);
    const seen = [];
    const equals = (a, b) => Math.abs(a - b) < 2;
    reaction(
      () => count.get(),
      (value, old) => seen.push([old, value]),
      { equals },
    );
    [1, 2, 3, 5].forEach((value) => count.set(value));
    expect(seen).toEqual([[3, 5]]);
  });

  test.each([{ equals: comparer.structural }, { compareStructural: true }])(
    "%o compares by structure",
    (options) => {
      const count = observable.box(1);
      const seen = [];
      reaction(
        () => [count.get() % 2],
        (value) => seen.push(value),
        options,
      );
      [3, 4].forEach((value) => count.set(value));
      expect(seen).toEqual([[0]]);
    },
  );

  test("with delay the first run is at once and later ones wait", () => {
    jest.useFakeTimers();
    const count = observable.box(0);
    const seen = [];
    reaction(
      () => count.get(),
      (value) => seen.push(value),
      { delay: 50, fireImmediately: true },
    );
    count.set(1);
    count.set(2);
    expect(seen).toEqual([0]);
    jest.advanceTimersByTime(50);
    count.set(3);
    count.set(2);
    jest.advanceTimersByTime(50);
    expect(seen).toEqual([0, 2]);
  });

  test("a scheduled run does nothing after disposal", () => {
    const count = observable.box(0);
    const [queue, effect] = [[], jest.fn()];
    const dispose = reaction(() => count.get(), effect, { scheduler: (run) => queue.push(run) });
    expect(queue).toEqual([]);
    count.set(1);
    dispose();
    queue.pop()();
    expect(effect).not.toHaveBeenCalled();
  });

  test("inside a batch it starts from the state at the end of the batch", () => {
    const count = observable.box(0);
    const effect = jest.fn();
    transaction(() => {
      reaction(() => count.get(), effect);
      count.set(1);
    });
    expect(effect).not.toHaveBeenCalled();
  });

  test("it survives errors in the expression and in the effect", () => {
    const count = observable.box(0);
    const log = [];
    reaction(
      () => (count.get() === 1 ? raise("expression") : count.get()),
      (value, old) => (value === 2 ? raise("effect") : log.push([old, value])),
      { onError: (error) => log.push(error) },
    );
    [1, 2, 3].forEach((value) => count.set(value));
    expect(log).toEqual(["expression", "effect", [2, 3]]);
  });
});

describe("when", () => {
  test("it runs the effect once, as an action, without arguments", () => {
    configure({ enforceActions: "observed" });
    const state = observable({ count: 0, done: 0 });
    const { seen } = watch(() => state.done);
    const effect = jest.fn(() => state.done++);
    const dispose = when(() => state.count, effect);
    [1, 0, 2].forEach((count) => runInAction(() => (state.count = count)));
    expect(effect.mock.calls).toEqual([[]]);
    expect(seen).toEqual([0, 1]);
    expect(dispose[$mobx].isDisposed).toBe(true);
  });

  test("it runs at once if the condition holds, and never after disposal", () => {
    const ready = observable.box(false);
    const log = [];
    when(
      () => true,
      () => log.push("at once"),
    );
    when(
      () => ready.get(),
      () => log.push("disposed"),
    )();
    ready.set(true);
    expect(log).toEqual(["at once"]);
  });

  test("a timeout goes to onError and disposes it", () => {
    jest.useFakeTimers();
    const ready = observable.box(false);
    const [effect, onError] = [jest.fn(), jest.fn()];
    when(() => ready.get(), effect, { timeout: 10, onError });
    jest.advanceTimersByTime(10);
    ready.set(true);
    expect(effect).not.toHaveBeenCalled();
    expect(onError.mock.calls).toEqual([
      [expect.objectContaining({ message: expect.stringContaining("WHEN_TIMEOUT") })],
    ]);
  });

  test("without onError a timeout is thrown from the timer, even one of 0", () => {
    jest.useFakeTimers();
    when(
      () => false,
      () => {},
      { timeout: 0 },
    );
    expect(() => jest.runAllTimers()).toThrow("WHEN_TIMEOUT");
  });

  test("success clears the timer, and disposal silences it", () => {
    jest.useFakeTimers();
    const onError = jest.fn();
    when(
      () => true,
      () => {},
      { timeout: 10, onError },
    );
    expect(jest.getTimerCount()).toBe(0);
    when(
      () => false,
      () => {},
      { timeout: 10, onError },
    )();
    jest.runAllTimers();
    expect(onError).not.toHaveBeenCalled();
  });

  test("without an effect it returns a promise of undefined", async () => {
    const count = observable.box(0);
    const promise = when(() => count.get());
    expect(promise).toBeInstanceOf(Promise);
    count.set(1);
    promise.cancel();
    await expect(promise).resolves.toBe(undefined);
  });

  test("cancel rejects the promise and stops watching", async () => {
    const ready = observable.box(false);
    const condition = jest.fn(() => ready.get());
    const promise = when(condition);
    promise.cancel();
    ready.set(true);
    await expect(promise).rejects.toThrow("WHEN_CANCELLED");
    expect(condition).toHaveBeenCalledTimes(1);
  });

  test("the promise rejects on a timeout and with the condition's error", async () => {
    await expect(when(() => false, { timeout: 1 })).rejects.toThrow("WHEN_TIMEOUT");
    await expect(when(() => raise("broken"))).rejects.toBe("broken");
  });

  test("the promise rejects when the signal aborts, before or after the call", async () => {
    const controller = new AbortController();
    const promise = when(() => false, { signal: controller.signal });
    controller.abort();
    await expect(promise).rejects.toThrow("WHEN_ABORTED");
    const late = when(() => true, { signal: controller.signal });
    late.cancel();
    await expect(late).rejects.toThrow("WHEN_ABORTED");
  });

  test("a settled promise leaves no listener on the signal", async () => {
    const signal = createSignal();
    const ready = observable.box(false);
    const promise = when(() => ready.get(), { signal });
    ready.set(true);
    await promise;
    expect(signal.listeners.size).toBe(0);
  });
});

describe("Reaction", () => {
  test("it is invalidated once per track, with itself as `this`", () => {
    const count = observable.box(0);
    const invalidate = jest.fn();
    const view = new Reaction("view", invalidate);
    expect(view.track(() => count.get())).toBe(undefined);
    expect(invalidate).not.toHaveBeenCalled();
    count.set(1);
    count.set(2);
    expect(invalidate).toHaveBeenCalledTimes(1);
    view.track(() => count.get());
    count.set(3);
    expect(invalidate).toHaveBeenCalledTimes(2);
    expect(invalidate.mock.contexts[0]).toBe(view);
  });

  test("track runs at once inside a batch and inside another reaction's track", () => {
    const state = observable({ outer: 0, inner: 0, after: 0 });
    const log = [];
    const inner = new Reaction("inner", () => log.push("inner"));
    const outer = new Reaction("outer", () => log.push("outer"));
    runInAction(() =>
      outer.track(() => [state.outer, inner.track(() => state.inner), state.after]),
    );
    state.inner++;
    state.after++;
    expect(log).toEqual(["inner", "outer"]);
  });

  test("each track replaces the sources", () => {
    const state = observable({ a: 0, b: 0 });
    const invalidate = jest.fn();
    const view = new Reaction("view", invalidate);
    view.track(() => state.a);
    view.track(() => state.b);
    state.a++;
    expect(invalidate).not.toHaveBeenCalled();
    state.b++;
    expect(invalidate).toHaveBeenCalledTimes(1);
  });

  test("after dispose, track does not call its function", () => {
    const view = new Reaction("view", () => {});
    const render = jest.fn();
    view.dispose();
    view.track(render);
    expect(render).not.toHaveBeenCalled();
  });

  test("errors of track and of the callback go to the handler", () => {
    const count = observable.box(0);
    const errors = [];
    const view = new Reaction(
      "view",
      () => raise("callback"),
      (error) => errors.push(error),
    );
    view.track(() => (count.get(), raise("track")));
    count.set(1);
    expect(errors).toEqual(["track", "callback"]);
  });

  test("it shows its state and its name", () => {
    const count = observable.box(0);
    const view = new Reaction("view", () => {});
    const state = () =>
      ["isDisposed", "isScheduled", "isTrackPending", "isRunning"].filter((flag) => view[flag]);
    const states = [state()];
    view.track(() => (count.get(), states.push(state())));
    transaction(() => (count.set(1), states.push(state())));
    states.push(state());
    expect(states).toEqual([[], ["isRunning"], ["isScheduled"], ["isTrackPending"]]);
    expect([String(view), view.name_, isObservable(view)]).toEqual([
      "Reaction[view]",
      "view",
      true,
    ]);
  });

  test("it can be subclassed, and takes requiresObservable last", () => {
    class View extends Reaction {}
    new View("empty", () => {}, undefined, true).track(() => {});
    expectWarnings(/empty/);
  });
});

describe("a failing reaction", () => {
  test("is logged, stops no other reaction, does not reach the writer, and runs again", () => {
    const count = observable.box(0);
    const failing = watch(() => (count.get() === 1 ? raise(new Error("broken")) : count.get()), {
      name: "fragile",
    });
    const other = watch(() => count.get());
    count.set(1);
    expect(takeErrors()).toEqual([expect.stringMatching(/fragile[^]*broken/)]);
    count.set(2);
    expect([failing.seen, other.seen]).toEqual([
      [0, 2],
      [0, 1, 2],
    ]);
  });

  test("goes to every onReactionError handler until that is removed", () => {
    const log = [];
    const removeFirst = onReactionError((error, failed) =>
      log.push(["first", error, failed.name_]),
    );
    const removeSecond = onReactionError((error) => log.push(["second", error]));
    autorun(() => raise(1), { name: "one" });
    removeFirst();
    removeFirst();
    autorun(() => raise(2));
    removeSecond();
    expect(log).toEqual([
      ["first", 1, "one"],
      ["second", 1],
      ["second", 2],
    ]);
    expect(takeErrors()).toHaveLength(2);
  });

  test("does not bury the error of the action that caused it", () => {
    const count = observable.box(0);
    autorun(() => count.get() && raise("consequence"), { name: "victim" });
    expect(thrownBy(() => runInAction(() => (count.set(1), raise("cause"))))).toBe("cause");
    expect(takeErrors()).toEqual([]);
    expectWarnings(/victim/);
  });

  test("reactions that never settle are stopped with an error", () => {
    const state = observable({ ping: 0, pong: 0 });
    autorun(() => (state.pong = state.ping + 1), { name: "ping" });
    autorun(() => (state.ping = state.pong + 1), { name: "pong" });
    expect([...takeErrors(), ...takeWarnings()]).toEqual([expect.stringMatching(/ping|pong/)]);
    expect(watch(() => 1).seen).toEqual([1]);
  });

  test("a chain of 90 reactions that each trigger the next is no loop", () => {
    const boxes = Array.from({ length: 91 }, () => observable.box(0));
    boxes.slice(1).forEach((box, index) => autorun(() => box.set(boxes[index].get())));
    boxes[0].set(7);
    expect(boxes[90].get()).toBe(7);
  });
});

describe("a reaction", () => {
  beforeEach(() => configure({ enforceActions: "observed" }));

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
