import { compareDefault, compareStructural, type IEqualsComparer } from "../../support/comparers";
import { type AnyFunction, runAction } from "../graph/action";
import { Flag } from "../graph/nodes";
import { allowStateChanges } from "../graph/strict-mode";
import { expectFunction, invalidArgument } from "../runtime/errors";
import { defaultName } from "../runtime/spy-channel";
import { isAction } from "./action";
import {
  type GenericAbortSignal,
  type IReactionDisposer,
  type IReactionPublic,
  Reaction,
  start,
} from "./reaction";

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
  signal?: GenericAbortSignal;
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

/** Runs `view` now, and again whenever something that it read changes. */
export function autorun(
  view: (reaction: IReactionPublic) => unknown,
  options?: IAutorunOptions,
): IReactionDisposer {
  if (__DEV__) expectFunction(view, "autorun");
  if (__DEV__ && isAction(view)) {
    throw invalidArgument("autorun", "a plain function, since actions track nothing");
  }
  const name = options?.name ?? ((__DEV__ && view.name) || defaultName("Autorun"));
  const reaction = new Reaction(
    name,
    view as () => void,
    options?.onError,
    options?.requiresObservable,
  );
  if (!options?.scheduler && !options?.delay) reaction.flags_ |= Flag.Automatic;
  else postpone(reaction, view, options);
  return start(reaction, options?.signal);
}

/** A function of its own, so that an ordinary `autorun` allocates no closure context. */
function postpone(
  reaction: Reaction,
  view: (reaction: Reaction) => unknown,
  options: IAutorunOptions,
): void {
  reaction.task_ = () => schedule(() => reaction.track(() => view(reaction)), options);
}

/**
 * Tracks `expression`, and calls `effect` as an action whenever its result changes. The effect is
 * not tracked, and does not run for the first result unless `fireImmediately` is set.
 */
export function reaction<T, FireImmediately extends boolean = false>(
  expression: (reaction: IReactionPublic) => T,
  effect: (
    value: T,
    previous: FireImmediately extends true ? T | undefined : T,
    reaction: IReactionPublic,
  ) => void,
  options?: IReactionOptions<T, FireImmediately>,
): IReactionDisposer {
  options ??= {};
  if (__DEV__) {
    [expression, effect].forEach((task) => expectFunction(task, "reaction"));
    if (typeof options !== "object") throw invalidArgument("reaction", "an object of options");
  }
  const { name = defaultName("Reaction"), onError, fireImmediately } = options;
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
      (effect as AnyFunction)(...args);
    } catch (error) {
      onError!(error);
    }
  };
  const run = () => {
    if (self.isDisposed) return;
    const previous = value;
    changed = false;
    self.track(evaluate);
    const fires = isFirst ? fireImmediately : changed;
    isFirst = false;
    if (!fires) return;
    runAction(name, false, onError ? guardedEffect : (effect as AnyFunction), undefined, [
      value,
      previous,
      self,
    ]);
  };
  const onInvalidate = () => (isFirst ? run() : schedule(run, options));
  const self: Reaction = new Reaction(name, onInvalidate, onError, options.requiresObservable);
  return start(self, options.signal);
}
