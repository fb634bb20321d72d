import { enqueue } from "./delivery";
import { checkFunction } from "./errors";
import type { HistoryError } from "./errors";
import { sharedSnapshotOf } from "./nodes";
import { emitPatches } from "./patches";

import { subscribe } from "./subscriptions";
import type { Subscriber } from "./subscriptions";
import type { ActionRecord, EmittedPatch, Snapshot } from "./types";

/** Subscribes on behalf of a listener. Calls that still wait when it is disposed are dropped. */
function listen<Arguments extends unknown[]>(
  root: object,
  listener: (...values: Arguments) => void,
  createSubscriber: (notify: (...values: Arguments) => void) => Subscriber,
): () => void {
  checkFunction(listener, "listener");
  let isActive = true;
  const notify = (...values: Arguments): void => enqueue(() => isActive && listener(...values));
  const unsubscribe = subscribe(root, createSubscriber(notify));
  return () => {
    isActive = false;
    unsubscribe();
  };
}

/** Options of `onSnapshot`. */
export interface SnapshotOptions {
  /**
   * A write that would leave the state without a snapshot, such as a cycle, normally throws. With
   * this callback the write goes through, the subscription ends, and the callback gets the error.
   */
  onError?: (error: HistoryError) => void;
}

/**
 * Calls `listener` with a snapshot after each outermost action that changed the state under `root`.
 * The snapshots share the parts that did not change, so do not edit them: development builds freeze
 * them. Returns a disposer.
 */
export function onSnapshot<Data = Snapshot>(
  root: object,
  listener: (snapshot: Data) => void,
  { onError }: SnapshotOptions = {},
): () => void {
  if (onError !== undefined) checkFunction(onError, "option onError");
  return listen(root, listener, (notify) => ({
    endStep_: (node) => notify(sharedSnapshotOf(node) as Data),
    giveUp_: onError as Subscriber["giveUp_"],
  }));
}

/**
 * Calls `listener` at each write under `root`, with an RFC 6902 operation and the one that takes it
 * back. Returns a disposer.
 */
export function onPatch(
  root: object,
  listener: (patch: EmittedPatch, inverse: EmittedPatch) => void,
): () => void {
  return listen(root, listener, (notify) => ({
    change_: (change, node) => emitPatches(change, node, notify),
  }));
}

/**
 * Calls `listener` after each outermost action that changed the state under `root`, with its name,
 * arguments and patches. Returns a disposer.
 */
export function onAction(root: object, listener: (action: ActionRecord) => void): () => void {
  let patches: EmittedPatch[] = [];
  let inverses: EmittedPatch[] = [];
  function collect(patch: EmittedPatch, inverse: EmittedPatch): void {
    patches.push(patch);
    inverses.push(inverse);
  }
  return listen(root, listener, (notify) => ({
    change_: (change, node) => emitPatches(change, node, collect),
    endStep_(_node, action) {
      if (action && patches.length > 0) {
        notify({ ...action, patches, inversePatches: inverses.reverse() });
      }
      patches = [];
      inverses = [];
    },
  }));
}
