import { compareDefault, compareStructural, type IEqualsComparer } from "../../support/comparers";
import type { Lambda } from "../../support/handlers";
import type { Task } from "../../support/values";
import { runAction } from "../graph/action";
import { Flag } from "../graph/nodes";
import { allowStateChanges } from "../graph/strict-mode";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { defaultName } from "../runtime/spy-channel";
import { isAction } from "./action";
import type { IReactionDisposer, IReactionPublic, Signal } from "./reaction";
import { Reaction, start } from "./reaction";

export interface IAutorunOptions {
  /** Waits this many milliseconds before each run. Changes in between are merged. */
  delay?: number;
  name?: string;
  /** Warns if a run reads no observable. */
  requiresObservable?: boolean;
  /** Decides when each run happens, by calling `callback`. */
  scheduler?: (callback: () => void) => unknown;
  /** Receives the reaction's errors, which are then not logged. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- MobX's handlers take `any`.
  onError?: (error: any) => void;
  /** Disposes the reaction when it aborts. */
  signal?: Signal;
}

export type IReactionOptions<T, FireImmediately extends boolean> = IAutorunOptions & {
  /** Runs the effect for the first value too. */
  fireImmediately?: FireImmediately;
  /** Decides whether a new value counts as a change. */
  equals?: IEqualsComparer<T>;
};

/** A reaction is invalidated only once until it has run, so nothing is scheduled twice. */
const schedule = (run: () => void, { scheduler, delay }: IAutorunOptions): unknown =>
  scheduler ? scheduler(run) : delay ? setTimeout(run, delay) : run();

type View<Result = unknown> = (reaction: IReactionPublic) => Result;

/** Runs `view` now, and again whenever something that it read changes. */
export function autorun(view: View, options?: IAutorunOptions): IReactionDisposer {
  if (__DEV__) expectFunction(view, "autorun");
  if (__DEV__ && isAction(view))
    throw invalidArgument("autorun", "a plain function, since actions track nothing");
  const name = options?.name ?? (__DEV__ ? view.name || defaultName("Autorun") : "Autorun");
  const reaction = new Reaction(name, view as Lambda, options?.onError);
  if (__DEV__) reaction.extras_!.requiresObservable_ = options?.requiresObservable;
  if (options?.scheduler || options?.delay) postpone(reaction, view, options);
  else reaction.flags_ |= Flag.Automatic;
  return start(reaction, options?.signal);
}

/** A function of its own, so that an ordinary `autorun` allocates no closure context. */
function postpone(reaction: Reaction, view: View, options: IAutorunOptions): void {
  reaction.task_ = () => schedule(() => reaction.track(() => view(reaction)), options);
}

type Previous<T, FireImmediately> = FireImmediately extends true ? T | undefined : T;

/**
 * Tracks `expression`, and calls `effect` as an action whenever its result changes. The effect is
 * not tracked, and does not run for the first result unless `fireImmediately` is set.
 */
export function reaction<T, FireImmediately extends boolean = false>(
  expression: View<T>,
  effect: (value: T, previous: Previous<T, FireImmediately>, reaction: IReactionPublic) => void,
  options?: IReactionOptions<T, FireImmediately>,
): IReactionDisposer {
  options ??= {};
  if (__DEV__) {
    [expression, effect].forEach((task) => expectFunction(task, "reaction"));
    if (typeof options !== "object") throw invalidArgument("reaction", "an object of options");
  }
  const { onError, fireImmediately } = options;
  const { name = __DEV__ ? defaultName("Reaction") : "Reaction" } = options;
  const isStructural = (options as { compareStructural?: boolean }).compareStructural;
  const equals = isStructural ? compareStructural : (options.equals ?? compareDefault);
  let isFirst = true;
  let changed = false;
  let value: T;

  const evaluate = () => {
    const next = __DEV__ ? allowStateChanges(false, () => expression(self)) : expression(self);
    changed = isFirst || !equals(value, next);
    value = next;
  };
  const guardedEffect = (...args: unknown[]) => {
    try {
      (effect as Task)(...args);
    } catch (error) {
      onError!(error);
    }
  };
  const act = onError ? guardedEffect : (effect as Task);
  const run = () => {
    if (self.isDisposed) return;
    const previous = value;
    changed = false;
    self.track(evaluate);
    const fires = isFirst ? fireImmediately : changed;
    isFirst = false;
    if (fires) runAction(name, false, act, undefined, [value, previous, self]);
  };
  const onInvalidate = () => (isFirst ? run() : schedule(run, options));
  const self: Reaction = new Reaction(name, onInvalidate, onError);
  if (__DEV__) self.extras_!.requiresObservable_ = options.requiresObservable;
  return start(self, options.signal);
}
