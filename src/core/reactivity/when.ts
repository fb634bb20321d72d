import type { Lambda } from "../../support/handlers";
import { runAction } from "../graph/action";
import { allowStateChanges } from "../graph/strict-mode";
import { invalidArgument, warnUnless } from "../runtime/errors";
import { $mobx } from "../runtime/registry";
import { defaultName } from "../runtime/spy-channel";
import { autorun, type IAutorunOptions } from "./autorun";
import type { CancellablePromise } from "./flow";
import { type IReactionDisposer, onDispose } from "./reaction";

type Shared = "name" | "onError" | "signal" | "requiresObservable";
type Test = () => boolean;

export interface IWhenOptions extends Pick<IAutorunOptions, Shared> {
  /** Gives up after this many milliseconds, with the error `WHEN_TIMEOUT`. */
  timeout?: number;
}

/** Resolves once `predicate` is true. `cancel()` rejects it with the error `WHEN_CANCELLED`. */
export function when(predicate: Test, options?: IWhenOptions): CancellablePromise<void>;
/** Runs `effect` as an action, once, as soon as `predicate` is true. */
export function when(predicate: Test, effect: Lambda, options?: IWhenOptions): IReactionDisposer;
export function when(predicate: Test, outcome?: Lambda | IWhenOptions, options?: object): unknown {
  if (__DEV__) warnUnless(typeof predicate === "function", "when", "a function");
  if (typeof outcome === "function") return waitFor(predicate, outcome, { ...options });
  if (__DEV__ && outcome?.onError)
    throw invalidArgument("when", "no onError when it returns a promise");

  // Every way of ending the wait settles the promise, and settling lets go of the rest.
  const signal = outcome?.signal;
  let stop: Lambda | undefined;
  let fail: (error: unknown) => void;
  const giveUp = (reason: string) => (stop?.(), fail(new Error(`WHEN_${reason}`)));
  const onAbort = () => giveUp("ABORTED");
  const wait = new Promise<void>((succeed, onError) => {
    fail = onError;
    signal?.addEventListener?.("abort", onAbort);
    if (signal?.aborted) onAbort();
    else stop = waitFor(predicate, succeed, { ...outcome, onError });
  });
  const promise = wait.finally(() => (stop?.(), signal?.removeEventListener?.("abort", onAbort)));
  return Object.assign(promise, { cancel: () => giveUp("CANCELLED") });
}

/** Takes over `options`. */
function waitFor(predicate: Test, effect: Lambda, options: IWhenOptions): IReactionDisposer {
  const { timeout, onError, signal } = options;
  const name = (options.name ||= __DEV__ ? defaultName("When") : "When");
  const stop = autorun((self) => {
    if (__DEV__ ? allowStateChanges(false, predicate) : predicate()) {
      self.dispose();
      runAction(__DEV__ ? `${name}-effect` : name, false, effect);
    }
  }, options);
  if (typeof timeout !== "number" || stop[$mobx].isDisposed || signal?.aborted) return stop;

  // The error is made now, so that its stack shows who was waiting.
  const error = new Error("WHEN_TIMEOUT");
  const timer = setTimeout(() => {
    stop();
    if (!onError) throw error;
    onError(error);
  }, timeout);
  onDispose(stop[$mobx], () => clearTimeout(timer));
  return stop;
}
