// Reading a computed whose stored value cannot simply be returned.
import { warn } from "../../support/errors";
import { settings } from "../runtime/settings";
import { settle } from "./batch";
import { extendCycle, startCycle } from "./cycles";
import { active } from "./engine";
import { checkSources, evaluate } from "./evaluation";
import { requestRelease } from "./links";
import { type ComputedNode, Flag } from "./nodes";
import { attach } from "./release";
import { track } from "./tracking";

/** From this many nested evaluations on, old sources are refreshed first, to spare the stack. */
const DEEP_NESTING = 300;

export function readUnsettled(node: ComputedNode): unknown {
  const engine = active.engine_;
  const flags = node.flags_;
  if (flags & Flag.Busy) {
    // The link lets the reader recover when the cycle is broken elsewhere.
    if (engine.observer_ !== node) track(node);
    throw startCycle(node);
  }

  const isLoose = engine.observer_ === undefined && node.firstObserver_ === undefined;
  if (isLoose && engine.batchDepth_ === 0 && !(flags & (Flag.KeepAlive | Flag.Cached))) {
    return readOnce(node);
  }
  const isIntact =
    isLoose &&
    (flags & (Flag.Detached | Flag.Stale | Flag.Overflowed)) === Flag.Detached &&
    node.extras_!.detachedAt_ === engine.clock_;

  let value = node.value_;
  let failed = flags & Flag.Failed;
  if (!isIntact) {
    engine.batchDepth_++;
    try {
      if (isLoose) requestRelease(node);
      if (flags & Flag.Detached) attach(node);
      track(node);
      const isDeep = engine.batchDepth_ > DEEP_NESTING;
      if (isDeep || (node.flags_ & Flag.Stale) === Flag.Pending) checkSources(node, isDeep);
      if (node.flags_ & (Flag.Dirty | Flag.Overflowed)) evaluate(node);
      if (__DEV__ && flags & Flag.Empty) checkHasSources(node);
      value = node.value_;
      failed = node.flags_ & Flag.Failed;
    } finally {
      if (--engine.batchDepth_ === 0) settle();
    }
  }
  if (failed) throw value;
  return value;
}

/** Runs the getter of a computed that nothing holds, and stores nothing. */
function readOnce(node: ComputedNode): unknown {
  const engine = active.engine_;
  if (__DEV__ && (node.extras_?.requiresReaction_ ?? settings.computedRequiresReaction)) {
    warn(`The computed value '${node.name_}' was read outside a reaction, so it is not cached.`);
  }
  const allowWrites = __DEV__ && engine.allowWrites_;
  if (__DEV__) engine.allowWrites_ = false;
  node.flags_ |= Flag.Running;
  engine.batchDepth_++;
  try {
    return node.derivation.call(node.context_);
  } catch (error) {
    extendCycle(node, error);
    throw error;
  } finally {
    node.flags_ &= ~Flag.Running;
    engine.batchDepth_--;
    if (__DEV__) engine.allowWrites_ = allowWrites;
    settle();
  }
}

function checkHasSources(node: ComputedNode): void {
  if (settings.reactionRequiresObservable && !node.firstSource_) {
    warn(`The computed value '${node.name_}' read no observable, so it will never change.`);
  }
}
