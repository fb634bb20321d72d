import {
  FlowCancellationError,
  _allowStateChanges,
  _allowStateChangesInsideComputed,
  _autoAction,
  _endAction,
  _startAction,
  action,
  autorun,
  computed,
  configure,
  flow,
  flowResult,
  isAction,
  isFlow,
  isFlowCancellationError,
  observable,
  runInAction,
  transaction,
  untracked,
} from "derivant";
import { expectWarnings } from "../harness/console.js";
import { codeOf, raise, thrownBy, watch } from "../support/watching.js";

const never = () => new Promise(() => {});
const settle = () => new Promise((resolve) => setTimeout(resolve));

describe("action", () => {
  test("it passes `this`, the arguments and the result through", () => {
    const self = {};
    const echo = action(function (...rest) {
      return [this, ...rest];
    });
    expect(echo.call(self, 1, 2, 3, 4, 5)).toEqual([self, 1, 2, 3, 4, 5]);
    expect(echo()).toEqual([undefined]);
    expect(echo.call(7, undefined)).toStrictEqual([7, undefined]);
  });

  test("reactions run once, when the outermost action ends", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const increment = action(() => count.set(count.get() + 1));
    runInAction(() => {
      increment();
      increment();
      expect(seen).toEqual([0]);
    });
    expect(seen).toEqual([0, 2]);
  });

  test("its reads are not tracked, and tracking resumes after it", () => {
    const state = observable({ inside: 0, after: 0 });
    const { seen } = watch(() => [runInAction(() => state.inside), state.after]);
    runInAction(() => state.inside++);
    runInAction(() => state.after++);
    expect(seen).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });

  test("when it throws, its writes stay and reactions run before the caller sees the error", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    expect(thrownBy(action(() => (count.set(1), raise("broken"))))).toBe("broken");
    expect(seen).toEqual([0, 1]);
    count.set(2);
    expectWarnings(/./);
  });

  test("it takes the given name, or its function's", () => {
    function save() {}
    expect([action(save).name, action("store", save).name, action(() => {}).name]).toEqual([
      "save",
      "store",
      "<unnamed action>",
    ]);
  });

  test("it prints as its function and declares no parameters", () => {
    const add = (a, b) => a + b;
    expect([String(action(add)), action(add).length]).toEqual([String(add), 0]);
  });

  test("a function with a string property `kind` is not taken for a decorator context", () => {
    const tagged = Object.assign(() => 1, { kind: "method" });
    expect(action("tagged", tagged)()).toBe(1);
  });

  test("isAction knows actions only", () => {
    expect([action(() => {}), _autoAction(() => {})].map(isAction)).toEqual([true, true]);
    expect([() => {}, flow(function* () {}), {}, null, undefined, "text"].some(isAction)).toBe(
      false,
    );
    expect(action(() => {}).isMobxAction).toBe(true);
  });

  test("an async function is an action up to its first await", async () => {
    const count = observable.box(0, { name: "count" });
    autorun(() => count.get());
    const done = action(async () => {
      count.set(1);
      await null;
      count.set(2);
    })();
    expectWarnings();
    await done;
    expectWarnings(/count/);
  });

  test("a computed can call one to write", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const writing = computed(() => _allowStateChangesInsideComputed(() => count.set(1)));
    autorun(() => writing.get());
    expect(seen).toEqual([0, 1]);
  });

  test("_autoAction is an action outside derivations and tracked inside them", () => {
    const count = observable.box(0);
    const read = _autoAction(() => count.get());
    const { seen } = watch(read);
    _autoAction(() => [1, 2].forEach((value) => count.set(value)))();
    expect(seen).toEqual([0, 2]);
  });

  test("_startAction and _endAction bracket an action, and must nest", () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const outer = _startAction("outer", false, undefined);
    const inner = _startAction("inner", false, undefined);
    count.set(1);
    expect(codeOf(() => _endAction(outer))).toBe("action-order");
    _endAction(inner);
    expect(seen).toEqual([0]);
    _endAction(outer);
    expect(seen).toEqual([0, 1]);
  });

  test("_allowStateChanges switches the strict-mode check and restores it after an error", () => {
    const count = observable.box(0, { name: "count" });
    autorun(() => count.get());
    expect(_allowStateChanges(true, () => (count.set(1), "result"))).toBe("result");
    thrownBy(() => _allowStateChanges(true, () => raise("broken")));
    expectWarnings();
    count.set(2);
    runInAction(() => _allowStateChanges(false, () => count.set(3)));
    expectWarnings(/count/, /count/);
  });
});

describe("transaction and untracked", () => {
  test("transaction batches, returns the result and takes `this`", () => {
    configure({ enforceActions: "never" });
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const result = transaction(function () {
      this.set(1);
      this.set(2);
      return "result";
    }, count);
    expect([result, seen]).toEqual(["result", [0, 2]]);
  });

  test("transaction is no action: it tracks, and strict mode warns", () => {
    const count = observable.box(0, { name: "count" });
    const { seen } = watch(() => transaction(() => count.get()));
    thrownBy(() => transaction(() => (count.set(1), raise("broken"))));
    expect(seen).toEqual([0, 1]);
    expectWarnings(/count/);
  });

  test("untracked returns the result, does not batch, and restores tracking after an error", () => {
    configure({ enforceActions: "never" });
    const count = observable.box(0);
    const { seen } = watch(() => (thrownBy(() => untracked(() => raise("broken"))), count.get()));
    expect(untracked(() => [1, 2].map((value) => count.set(value)).length)).toBe(2);
    expect(seen).toEqual([0, 1, 2]);
  });
});

describe("flow", () => {
  test("it starts at once, and each step is an action", async () => {
    const count = observable.box(0);
    const { seen } = watch(() => count.get());
    const promise = flow(function* () {
      count.set(1);
      count.set(2);
      count.set(yield Promise.resolve(3));
      count.set(4);
      return "done";
    })();
    expect(seen).toEqual([0, 2]);
    await expect(promise).resolves.toBe("done");
    expect(seen).toEqual([0, 2, 4]);
  });

  test("it passes `this` and the arguments", async () => {
    const owner = {
      echo: flow(function* (...rest) {
        return yield [this, ...rest];
      }),
    };
    await expect(owner.echo(1, 2)).resolves.toEqual([owner, 1, 2]);
  });

  test("it can yield values, thenables and other flows, and delegate with yield*", async () => {
    function* plain() {
      return yield 4;
    }
    const run = flow(function* () {
      return [
        yield 1,
        yield { then: (resolve) => resolve(2) },
        yield flow(plain)(),
        yield* plain(),
        yield,
      ];
    });
    await expect(run()).resolves.toEqual([1, 2, 4, 4, undefined]);
  });

  test("a rejection is thrown at the yield, in an action", async () => {
    const status = observable.box("loading");
    const { seen } = watch(() => status.get());
    await flow(function* () {
      try {
        yield Promise.reject("offline");
      } catch (error) {
        status.set(error);
      }
    })();
    expect(seen).toEqual(["loading", "offline"]);
  });

  test("an error rejects the promise, in the first step too", async () => {
    await expect(
      flow(function* () {
        yield raise("first");
      })(),
    ).rejects.toBe("first");
    await expect(
      flow(function* () {
        yield Promise.reject("later");
      })(),
    ).rejects.toBe("later");
  });

  test("a returned promise is awaited", async () => {
    await expect(
      flow(function* () {
        return Promise.resolve(yield 1);
      })(),
    ).resolves.toBe(1);
  });

  test("a reaction that starts one does not track its reads", async () => {
    const count = observable.box(0);
    const { seen } = watch(
      flow(function* () {
        yield count.get();
      }),
    );
    runInAction(() => count.set(1));
    await Promise.all(seen);
    expect(seen).toHaveLength(1);
  });

  test("cancel runs finally blocks at once, as an action, and rejects", async () => {
    const status = observable.box("loading");
    const { seen } = watch(() => status.get());
    const promise = flow(function* () {
      try {
        yield Promise.resolve();
        status.set("continued");
      } catch {
        status.set("caught");
      } finally {
        status.set(`${status.get()}, closed`);
      }
    })();
    promise.cancel();
    expect(seen).toEqual(["loading", "loading, closed"]);
    await expect(promise).rejects.toBeInstanceOf(FlowCancellationError);
    expect(seen).toHaveLength(2);
  });

  test("cancel reaches the flow that is being waited for, innermost first", async () => {
    const log = [];
    const guard = flow(function* (name, start) {
      try {
        yield start();
      } finally {
        log.push(name);
      }
    });
    const promise = guard("outer", () => guard("inner", never));
    promise.cancel();
    expect(log).toEqual(["inner", "outer"]);
    await expect(promise).rejects.toBeInstanceOf(FlowCancellationError);
  });

  test("an error in a finally block replaces the cancellation", async () => {
    const promise = flow(function* () {
      try {
        yield never();
      } finally {
        raise("cleanup");
      }
    })();
    promise.cancel();
    await expect(promise).rejects.toBe("cleanup");
  });

  test("a promise yielded during cancellation may reject unnoticed", async () => {
    const promise = flow(function* () {
      try {
        yield never();
      } finally {
        yield Promise.reject("ignored");
      }
    })();
    promise.cancel();
    await expect(promise).rejects.toBeInstanceOf(FlowCancellationError);
  });

  test("cancelling a finished flow changes nothing", async () => {
    const promise = flow(function* () {
      return yield 1;
    })();
    await promise;
    const { cancel } = promise;
    cancel();
    await expect(promise).resolves.toBe(1);
  });

  test("an async generator runs to its result or its error", async () => {
    const sum = flow(async function* (fail) {
      const first = yield Promise.resolve(1);
      return fail ? raise("broken") : first + (await 2);
    });
    await expect(sum(false)).resolves.toBe(3);
    await expect(sum(true)).rejects.toBe("broken");
  });

  test("an async generator can be cancelled", async () => {
    const log = [];
    const promise = flow(async function* () {
      try {
        yield 1;
        log.push("continued");
      } finally {
        log.push("closed");
      }
    })();
    promise.cancel();
    await expect(promise).rejects.toBeInstanceOf(FlowCancellationError);
    await settle();
    expect(log).toEqual(["closed"]);
  });

  test("FlowCancellationError is a recognisable Error", () => {
    const error = new FlowCancellationError();
    expect(error).toBeInstanceOf(Error);
    expect([error.name, error.message, String(error)]).toEqual([
      "FlowCancellationError",
      "FLOW_CANCELLED",
      "Error: FLOW_CANCELLED",
    ]);
    expect([error, new Error("FLOW_CANCELLED"), undefined].map(isFlowCancellationError)).toEqual([
      true,
      false,
      false,
    ]);
  });

  test("isFlow knows flows only, and flowResult returns its argument", () => {
    function* generate() {}
    expect([flow(generate), generate, action(generate), null, undefined].map(isFlow)).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
    const promise = flow(generate)();
    expect(flowResult(promise)).toBe(promise);
  });
});
