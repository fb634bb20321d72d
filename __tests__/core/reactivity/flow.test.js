import {
  action,
  flow,
  FlowCancellationError,
  flowResult,
  isFlow,
  isFlowCancellationError,
  observable,
  runInAction,
} from "derivant";
import { raise, watch } from "../../harness/watching.js";

const never = () => new Promise(() => {});

const settle = () => new Promise((resolve) => setTimeout(resolve));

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
