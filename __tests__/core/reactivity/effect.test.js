import {
  $mobx,
  computed,
  configure,
  effect,
  getDebugName,
  observable,
  runInAction,
} from "derivant";
import { raise, watch } from "../../harness/watching.js";

const write = (box, value) => runInAction(() => box.set(value));

describe("effect", () => {
  beforeEach(() => configure({ enforceActions: "never" }));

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
