import { transaction } from "../graph/batch";
import { reportFailure } from "../graph/failure";
import { extrasOf, Flag } from "../graph/nodes";
import { currentOwner, react, run, runAsOwner } from "../graph/running";
import { untracked } from "../graph/tracking";
import { expectFunction } from "../runtime/errors";
import { defaultName } from "../runtime/spy-channel";
import type { IAutorunOptions } from "./autorun";
import { type IReactionDisposer, onDispose, Reaction, start } from "./reaction";

type EffectOptions = Pick<IAutorunOptions, "name" | "onError" | "signal">;

/** An owner that is about to run disposes what it owns, so it goes first. */
function runOwners(reaction: Reaction): void {
  const owner = reaction.extras_!.owner_;
  if (!owner) return;
  runOwners(owner);
  react(owner);
}

/**
 * Like `autorun`, but it runs at once even inside a batch, and it cleans up after itself: before
 * each later run and on disposal, it disposes the effects created inside it and calls the function
 * that `task` returned, if any.
 */
export function effect(task: () => unknown, options?: EffectOptions): IReactionDisposer {
  expectFunction(task, "effect");
  let cleanup: unknown;
  const runTask = () => (cleanup = task());
  const body = () => {
    try {
      runAsOwner(self, runTask);
    } finally {
      if (self.isDisposed) cleanUp();
    }
  };
  /** Disposes the effects that the last run created, then calls its cleanup. */
  const cleanUp = () => {
    const last = cleanup;
    cleanup = undefined;
    extras.owned_?.forEach((owned) => owned.dispose());
    try {
      if (typeof last === "function") untracked(last as () => void);
    } catch (error) {
      reportFailure(self, error);
    }
  };
  const runAgain = () => {
    // The queue holds a batch.
    runOwners(self);
    if (cleanup !== undefined || extras.owned_) cleanUp();
    if (!self.isDisposed) run(self, body);
  };
  const name = options?.name ?? (__DEV__ ? task.name || defaultName("Effect") : "Effect");
  const self: Reaction = new Reaction(name, runAgain, options?.onError);
  const extras = extrasOf(self);
  self.flags_ |= Flag.Eager;
  return start(self, options?.signal, () => {
    const owner = (extras.owner_ = currentOwner() as Reaction | undefined);
    const siblings = owner && (owner.extras_!.owned_ ??= new Set()).add(self);
    onDispose(self, () => (siblings?.delete(self), transaction(cleanUp)));
    self.track(body);
  });
}
