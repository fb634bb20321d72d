import type { Properties, Task } from "../../support/values";
import { runAction } from "../graph/action";
import { expectFunction, warnUnless } from "../runtime/errors";
import { createAction } from "./action";

/** What a flow returns. `cancel()` ends the generator at its current `yield`, and rejects. */
export type CancellablePromise<T> = Promise<T> & { cancel(): void };

const CANCELLATION = { name: "FlowCancellationError", message: "FLOW_CANCELLED" };

/** The error with which a cancelled flow rejects. */
export class FlowCancellationError extends Error {
  override name = CANCELLATION.name;

  constructor() {
    super(CANCELLATION.message);
  }

  /** Prints like a plain error, which programs compare it with. */
  override toString(): string {
    return `${new Error(this.message)}`;
  }
}

/** Whether a flow rejected because it was cancelled, in this copy of the library or another. */
export const isFlowCancellationError = (error: unknown): error is FlowCancellationError =>
  (error as Error)?.name === CANCELLATION.name && (error as Error).message === CANCELLATION.message;

type Step = IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

/** Numbers the runs of flows in the names of their actions, in the development build. */
let lastRunId = 0;

/** Stops waiting for something that was yielded. If it is another flow, that is cancelled too. */
function abandon(yielded: unknown): void {
  const promise: Promise<unknown> & { cancel?: unknown } = Promise.resolve(yielded);
  promise.catch(() => {});
  if (typeof promise.cancel === "function") promise.cancel();
}

function runFlow(name: string, generate: Task, scope: unknown, args: IArguments): unknown {
  const runId = __DEV__ && ++lastRunId;
  const stepName = (label: string) => `${name} - runid: ${runId} - ${label}`;
  const first = __DEV__ ? stepName("init") : name;
  const generator = runAction(first, false, generate, scope, args) as Properties<Task<Step>>;
  let yields = 0;
  let awaited: Promise<unknown> | undefined;
  let cancel: Task;

  const promise = new Promise((resolve, reject) => {
    /** Whatever a step throws is the outcome of the flow. */
    const guarded = (step: (input: unknown) => void) => (input?: unknown) => {
      try {
        step(input);
      } catch (error) {
        reject(error);
      }
    };
    const resume = (method: "next" | "throw") =>
      guarded((input) => {
        const label = __DEV__ ? stepName(`yield ${yields++}`) : name;
        awaited = undefined;
        proceed(runAction(label, false, generator[method], generator, [input]));
      });
    const proceed = (result: Step): void => {
      // An asynchronous generator promises its steps.
      if ("then" in result) result.then(proceed, reject);
      else if (result.done) resolve(result.value);
      else (awaited = Promise.resolve(result.value)).then(resume("next"), resume("throw"));
    };
    cancel = guarded(() => {
      abandon(awaited);
      // This runs the `finally` blocks, up to the first `yield` in one.
      abandon((generator.return() as IteratorResult<unknown>).value);
      throw new FlowCancellationError();
    });
    resume("next")();
  });
  cancel = createAction(__DEV__ ? stepName("cancel") : name, cancel!);
  return Object.assign(promise, { cancel });
}

/** Wraps a generator function, so that the code between its `yield`s runs as actions. */
export function createFlow(generate: Task): Task {
  if (!generate) expectFunction(generate, "flow");
  if (__DEV__) warnUnless(typeof generate === "function", "flow", "a generator function");
  function flow(this: unknown): unknown {
    return runFlow(generate.name || "<unnamed flow>", generate, this, arguments);
  }
  flow.isMobXFlow = true;
  return flow;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Any input type must match.
export type Steps<Result> = Generator<any, Result, any> | AsyncGenerator<any, Result, any>;

type Promised<T> =
  T extends Steps<infer R> ? CancellablePromise<R> : Extract<T, CancellablePromise<unknown>>;

/** Tells TypeScript that a generator method, annotated as a flow, returns a promise. */
export const flowResult = <T>(result: T): Promised<T> => result as never;

/** Whether `thing` is a function that was wrapped as a flow. */
export const isFlow = (thing: unknown): boolean => (thing as Properties)?.isMobXFlow === true;
