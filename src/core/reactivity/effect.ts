import { transaction } from "../graph/batch";
import { engine } from "../graph/engine";
import { Flag } from "../graph/nodes";
import { untracked } from "../graph/tracking";
import { expectFunction } from "../runtime/errors";
import { defaultName } from "../runtime/spy-channel";
import type { IAutorunOptions } from "./autorun";
import {
  disposeOnAbort,
  disposerOf,
  type IReactionDisposer,
  onDispose,
  Reaction,
  reportError,
} from "./reaction";

interface Effect {
  reaction_: Reaction;
  owner_: Effect | undefined;
  owned_?: Set<Effect>;
  cleanup_?: unknown;
}

/** Disposes the effects that the last run created, then calls its cleanup. */
function cleanUp(self: Effect): void {
  const cleanup = self.cleanup_;
  self.cleanup_ = undefined;
  self.owned_?.forEach((owned) => owned.reaction_.dispose());
  try {
    if (typeof cleanup === "function") untracked(cleanup as () => void);
  } catch (error) {
    reportError(self.reaction_, error);
  }
}

/** An owner that is about to run disposes what it owns, so it goes first. */
function runOwners({ owner_: owner }: Effect): void {
  if (!owner) return;
  runOwners(owner);
  owner.reaction_.react_();
}

/**
 * Like `autorun`, but it runs at once even inside a batch, and it cleans up after itself: before
 * each later run and on disposal, it disposes the effects created inside it and calls the function
 * that `task` returned, if any.
 */
export function effect(
  task: () => unknown,
  options?: Pick<IAutorunOptions, "name" | "onError" | "signal">,
): IReactionDisposer {
  expectFunction(task, "effect");
  const body = () => {
    const outer = engine.effect_;
    engine.effect_ = self;
    try {
      self.cleanup_ = task();
    } finally {
      engine.effect_ = outer;
      if (reaction.isDisposed) cleanUp(self);
    }
  };
  const reaction = new Reaction(
    options?.name ?? ((__DEV__ && task.name) || defaultName("Effect")),
    () => {
      runOwners(self);
      cleanUp(self);
      reaction.track(body);
    },
    options?.onError,
  );
  const disposer = disposerOf(reaction);
  const signal = options?.signal;
  if (signal?.aborted) return disposer;
  if (signal) disposeOnAbort(disposer, signal);
  reaction.flags_ |= Flag.Eager;

  // What a computed creates belongs to no effect that happens to read it.
  const running = engine.effect_ as Effect | undefined;
  const owner =
    (engine.observer_ ?? running?.reaction_) === running?.reaction_ ? running : undefined;
  const self: Effect = { reaction_: reaction, owner_: owner };
  if (owner) (owner.owned_ ??= new Set()).add(self);
  onDispose(reaction, () => {
    owner?.owned_!.delete(self);
    transaction(() => cleanUp(self));
  });
  reaction.track(body);
  return disposer;
}
