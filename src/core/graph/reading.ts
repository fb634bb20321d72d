// Reading a computed whose stored value cannot simply be returned.
import { warn } from "../../support/errors";
import { settings } from "../runtime/settings";
import { openBatch, settle, transaction } from "./batch";
import { extendCycle, startCycle } from "./cycles";
import { age, attach, detach } from "./detached";
import { active } from "./engine";
import { checkSources, evaluate } from "./evaluation";
import { requestRelease } from "./links";
import { markChanged } from "./marking";
import { type ComputedNode, Flag } from "./nodes";
import { track } from "./tracking";

/** From this many nested evaluations on, old sources are refreshed first, to spare the stack. */
const DEEP_NESTING = 300;

export function readUnsettled(node: ComputedNode): unknown {
  const engine = active.engine_;
  const reader = engine.observer_;
  const isSubscribing = reader && !(reader.flags_ & Flag.Detached);
  let flags = node.flags_;
  if (flags & Flag.Busy) {
    if (engine.batchDepth_ > 0 && node.readInRun_ === engine.era_) {
      if (isSubscribing) attach(node);
      // The link lets the reader recover when the cycle is broken elsewhere.
      if (reader !== node) track(node);
      node.readInRun_ = engine.era_;
      throw startCycle(node);
    }
    // A stack overflow in an earlier batch has left it so.
    flags = node.flags_ = (flags & ~Flag.Busy) | Flag.HalfLinked;
  }

  const isLoose = engine.batchDepth_ === 0 && node.firstObserver_ === undefined;
  if (isLoose && !(flags & (Flag.KeepAlive | Flag.Cached))) return readOnce(node);
  const depth = openBatch();
  try {
    if (flags & Flag.Detached) {
      if (isSubscribing) attach(node);
      else age(node);
    } else if (!isSubscribing && node.firstObserver_ === undefined) {
      const kind = flags & (Flag.Cached | Flag.Empty | Flag.KeepAlive | Flag.Live);
      if (kind === (Flag.Cached | Flag.Empty)) detach(node);
      else requestRelease(node);
    }
    track(node);
    const isDeep = depth >= DEEP_NESTING;
    node.readInRun_ = engine.era_;
    if (isDeep || (node.flags_ & Flag.Stale) === Flag.Pending) checkSources(node, isDeep);
    if (node.flags_ & (Flag.Dirty | Flag.Overflowed)) evaluate(node);
    // Its first detached reader has seen no earlier value.
    if (node.flags_ & ~flags & Flag.Retained) node.extras_!.changedAt_ = 0;
    if (reader) node.readInRun_ = engine.runId_;
    if (__DEV__ && flags & Flag.Empty && settings.reactionRequiresObservable && !node.firstSource_)
      warn(`The computed value '${node.name_}' read no observable, so it will never change.`);
    if (node.flags_ & Flag.Failed) throw node.value_;
    return node.value_;
  } finally {
    if ((engine.batchDepth_ = depth) === 0) settle();
  }
}

/** Runs the getter of a computed that nothing holds, outside any batch, and stores nothing. */
function readOnce(node: ComputedNode): unknown {
  const engine = active.engine_;
  if (__DEV__ && (node.extras_?.requiresReaction_ ?? settings.computedRequiresReaction))
    warn(`The computed value '${node.name_}' was read outside a reaction, so it is not cached.`);
  const allowWrites = __DEV__ && engine.allowWrites;
  openBatch();
  try {
    if (__DEV__) engine.allowWrites = false;
    node.readInRun_ = engine.era_;
    node.flags_ |= Flag.Running;
    return node.derivation.call(node.context_);
  } catch (error) {
    extendCycle(node, error);
    throw error;
  } finally {
    engine.batchDepth_ = 0;
    if (__DEV__) engine.allowWrites = allowWrites;
    node.flags_ &= ~Flag.Running;
    // A cycle has come back to it, and no link would tell that reader when the cycle is broken.
    if (node.firstObserver_) markChanged(node);
    settle();
  }
}

/** Evaluates a computed now, tells no observer, and does not count as observing what it reads. */
export function evaluateQuietly(node: ComputedNode): void {
  if (node.flags_ & Flag.Checking) node.flags_ |= Flag.Dirty;
  if (node.flags_ & Flag.Busy) return;
  transaction(() => {
    attach(node);
    markChanged();
    const held = node.flags_ & (Flag.Live | Flag.KeepAlive);
    node.flags_ = (node.flags_ & ~held) | Flag.Opaque;
    node.readInRun_ = active.engine_.era_;
    try {
      evaluate(node);
    } finally {
      node.flags_ |= held;
    }
  });
}
