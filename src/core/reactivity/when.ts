import { expectFunction, invalidArgument } from "../runtime/errors";
import type { Lambda } from "../../support/handlers";
import { defaultName } from "../runtime/spy-channel";
import { $mobx } from "../runtime/symbols";
import { runAction } from "./action";
import { autorun, type IAutorunOptions } from "./autorun";
import { type IReactionDisposer, onDispose } from "./reaction";
import { allowingWrites } from "./strict-mode";

export interface IWhenOptions extends Pick<
  IAutorunOptions,
  "name" | "onError" | "signal" | "requiresObservable"
> {
  /** Gives up after this many milliseconds, with the error `WHEN_TIMEOUT`. */
  timeout?: number;
}

/** Resolves once `predicate` is true. `cancel()` rejects it with the error `WHEN_CANCELLED`. */
export function when(
  predicate: () => boolean,
  options?: IWhenOptions,
): Promise<void> & { cancel(): void };
/** Runs `effect` as an action, once, as soon as `predicate` is true. */
export function when(
  predicate: () => boolean,
  effect: Lambda,
  options?: IWhenOptions,
): IReactionDisposer;
export function when(
  predicate: () => boolean,
  effect?: Lambda | IWhenOptions,
  options?: IWhenOptions,
): unknown {
  expectFunction(predicate, "when");
  return typeof effect === "function"
    ? callWhen(predicate, effect, options)
    : promiseWhen(predicate, effect);
}

function callWhen(
  predicate: () => boolean,
  effect: Lambda,
  options?: IWhenOptions,
): IReactionDisposer {
  const name = options?.name || defaultName("When");
  const dispose = autorun(
    (reaction) => {
      if (!(__DEV__ ? allowingWrites(false, predicate) : predicate())) return;
      reaction.dispose();
      runAction(__DEV__ ? `${name}-effect` : name, false, effect);
    },
    Object.assign({}, options, { name }),
  );

  const reaction = dispose[$mobx];
  if (typeof options?.timeout === "number" && !reaction.isDisposed && !options.signal?.aborted) {
    // Made now, so that its stack shows who was waiting.
    const error = new Error("WHEN_TIMEOUT");
    const timer = setTimeout(() => {
      dispose();
      if (!options.onError) throw error;
      options.onError(error);
    }, options.timeout);
    onDispose(reaction, () => clearTimeout(timer));
  }
  return dispose;
}

function promiseWhen(
  predicate: () => boolean,
  options?: IWhenOptions,
): Promise<void> & { cancel(): void } {
  if (__DEV__ && options?.onError) {
    throw invalidArgument("when", "no onError when it returns a promise");
  }
  const signal = options?.signal;
  let dispose: Lambda | undefined;
  let reject: (error: unknown) => void;
  const stop = (message: string) => () => {
    dispose?.();
    reject(new Error(message));
  };
  const abort = stop("WHEN_ABORTED");

  const promise = new Promise<void>((resolve, onError) => {
    reject = onError;
    if (signal?.aborted) return abort();
    signal?.addEventListener?.("abort", abort);
    dispose = callWhen(predicate, resolve, Object.assign({}, options, { onError }));
  }).finally(() => {
    dispose?.();
    signal?.removeEventListener?.("abort", abort);
  });
  return Object.assign(promise, { cancel: stop("WHEN_CANCELLED") });
}
