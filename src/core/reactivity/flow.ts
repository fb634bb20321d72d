import { expectFunction } from "../runtime/errors";
import { type AnyFunction, createAction, runAction } from "./action";

/** What a flow returns. `cancel()` ends the generator at its current `yield`, and rejects. */
export type CancellablePromise<T> = Promise<T> & { cancel(): void };

/** The error with which a cancelled flow rejects. */
export class FlowCancellationError extends Error {
  constructor() {
    super("FLOW_CANCELLED");
    // Compiled to ES5, `super` returns a plain error.
    Object.setPrototypeOf(this, new.target.prototype);
    this.name = "FlowCancellationError";
  }

  override toString(): string {
    return `Error: ${this.message}`;
  }
}

/** Whether a flow rejected because it was cancelled. */
export function isFlowCancellationError(error: unknown): error is FlowCancellationError {
  return (
    (error as Error)?.name === "FlowCancellationError" &&
    (error as Error).message === "FLOW_CANCELLED"
  );
}

type Step = IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

let lastRunId = 0;

function cancelIfPossible(promise: unknown): void {
  const cancel = (promise as Partial<CancellablePromise<unknown>> | undefined)?.cancel;
  if (typeof cancel === "function") cancel.call(promise);
}

function runFlow(
  name: string,
  generate: AnyFunction,
  scope: unknown,
  args: IArguments,
): CancellablePromise<unknown> {
  const runId = ++lastRunId;
  const stepName = (label: string) => (__DEV__ ? `${name} - runid: ${runId} - ${label}` : name);
  const step = (label: string, task: AnyFunction, self?: unknown, input?: ArrayLike<unknown>) =>
    runAction(stepName(label), false, task, self, input);
  const generator = step("init", generate, scope, args) as Generator;
  let yields = 0;
  let awaited: Promise<unknown> | undefined;
  let resolve: (value: unknown) => void;
  let reject: (error: unknown) => void;

  const resume = (method: "next" | "throw") => (input?: unknown) => {
    awaited = undefined;
    try {
      proceed(
        step(`yield ${yields++}`, generator[method] as AnyFunction, generator, [input]) as Step,
      );
    } catch (error) {
      reject(error);
    }
  };
  const proceed = (result: Step): void => {
    // An asynchronous generator promises its steps.
    if ("then" in result) result.then(proceed, reject);
    else if (result.done) resolve(result.value);
    else (awaited = Promise.resolve(result.value)).then(resume("next"), resume("throw"));
  };
  const stop = () => {
    try {
      cancelIfPossible(awaited);
      // A `finally` block may yield once more. Nobody waits for that.
      const last = Promise.resolve(generator.return(undefined).value);
      last.catch(() => {});
      cancelIfPossible(last);
      reject(new FlowCancellationError());
    } catch (error) {
      reject(error);
    }
  };

  const promise = new Promise((onValue, onError) => {
    resolve = onValue;
    reject = onError;
    resume("next")();
  });
  return Object.assign(promise, { cancel: createAction(stepName("cancel"), stop) });
}

/** Wraps a generator function, so that the code between its `yield`s runs as actions. */
export function createFlow(generate: AnyFunction): AnyFunction {
  expectFunction(generate, "flow");
  function flow(this: unknown): unknown {
    return runFlow(generate.name || "<unnamed flow>", generate, this, arguments);
  }
  flow.isMobXFlow = true;
  return flow;
}

/** Tells TypeScript that a generator method, annotated as a flow, returns a promise. */
export function flowResult<T>(
  result: T,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Any input type must match.
): T extends Generator<unknown, infer Result, any> | AsyncGenerator<unknown, infer Result, any>
  ? CancellablePromise<Result>
  : T extends CancellablePromise<unknown>
    ? T
    : never {
  return result as never;
}

/** Whether `thing` is a function that was wrapped as a flow. */
export function isFlow(thing: unknown): boolean {
  return (thing as { isMobXFlow?: boolean })?.isMobXFlow === true;
}
