import { isOverflow } from "../../support/errors";
import { isSame } from "../../support/values";
import { isSpying, reportToSpies } from "../runtime/spy-channel";
import { extendCycle } from "./cycles";
import { age, hasChanged, stamp } from "./detached";
import { active } from "./engine";
import { probe } from "./inspection";
import { requestRelease } from "./links";
import { markChanged, markObservers } from "./marking";
import { type ComputedNode, Flag, type Observer } from "./nodes";
import { finishRun } from "./tracking";

/** Runs a computed's getter and stores the outcome. The caller holds a batch. */
export function evaluate(node: ComputedNode): void {
  const engine = active.engine_;
  if (__DEV__) probe((tool) => tool.started_?.(node));
  const { observer_: outer, runId_: outerRunId, clock_: startedAt } = engine;
  const allowWrites = __DEV__ && engine.allowWrites;
  const allowReads = __DEV__ && engine.allowReads;
  const before = node.flags_;
  const oldValue = node.value_;
  let value;
  let outcome = 0;
  let changed = true;

  if (before & Flag.Detached) {
    stamp(node);
    node.flags_ &= ~Flag.Cyclic;
    // Its getter may subscribe by means of its own, which must end with the batch.
    if (node.extras_!.onReleased_) requestRelease(node);
  }
  node.flags_ = (node.flags_ & ~(Flag.Stale | Flag.Checking)) | Flag.Running;
  node.cursor_ = undefined;
  engine.observer_ = node;
  engine.runId_ = ++engine.lastRunId_;
  if (__DEV__) engine.allowWrites = false;
  if (__DEV__) engine.allowReads = true;
  try {
    // V8 can inline a direct call, but none through `call`.
    const { derivation: getter, context_: context } = node;
    value = context === undefined ? getter() : getter.call(context);
    if (!(before & (Flag.Empty | Flag.Failed))) {
      const equals = node.extras_?.equals_;
      if (equals === undefined) {
        changed = !isSame(oldValue, value);
      } else {
        engine.observer_ = undefined;
        changed = !equals(oldValue, value);
      }
    }
  } catch (error) {
    value = error;
    // Assumed until a call has the room to tell.
    outcome = Flag.Failed | Flag.Overflowed;
  }
  engine.observer_ = outer;
  engine.runId_ = outerRunId;
  if (__DEV__) engine.allowWrites = allowWrites;
  if (__DEV__) engine.allowReads = allowReads;
  if (changed) node.value_ = value;
  const past = Flag.Running | Flag.Empty | Flag.Failed | Flag.Overflowed;
  node.flags_ = (node.flags_ & ~past) | outcome;

  try {
    if (changed) {
      if (before & Flag.Retained) node.extras_!.changedAt_ = startedAt;
      // Those who were waiting for the answer now know that they must run.
      for (let link = node.firstObserver_; link !== undefined; link = link.nextObserver_) {
        const observer = link.observer_;
        if (observer.flags_ & (Flag.Pending | Flag.Checking)) observer.flags_ |= Flag.Dirty;
      }
      if (outcome || before & Flag.Overflowed) classifyOutcome(node, before);
      if (__DEV__) reportUpdate(node, before & Flag.Empty ? undefined : oldValue);
    }
    finishRun(node, node.flags_ & Flag.Overflowed);
    // Attached while it ran, it is pending, and so must its observers be.
    if (before & ~node.flags_ & Flag.Detached) markObservers(node, Flag.Pending);
  } catch (overflow) {
    // One that overflowed runs again when it is read. Making it dirty would have its readers retry.
    node.flags_ |= node.flags_ & Flag.Overflowed ? Flag.Grew : Flag.HalfLinked;
    throw overflow;
  }
}

function classifyOutcome(node: ComputedNode, before: number): void {
  if (node.flags_ & Flag.Failed) {
    if (isOverflow(node.value_)) return;
    node.flags_ &= ~Flag.Overflowed;
    extendCycle(node, node.value_);
  }
  // A second try is not announced by any write.
  if (before & Flag.Overflowed) markChanged(node);
}

function reportUpdate(node: ComputedNode, oldValue: unknown): void {
  probe((tool) => tool.changed_?.(node, oldValue));
  if (!isSpying()) return;
  const about = { observableKind: "computed", debugObjectName: node.name_, object: node.context_ };
  reportToSpies({ ...about, type: "update", oldValue, newValue: node.value_ });
}

/**
 * The pull half of an update: finds out whether a pending observer is dirty. Its sources are brought
 * up to date in the order they were read, up to the first that changed, because the next run may
 * not read the rest. With `all` it goes on to the last, and into those that are dirty.
 *
 * The way back up is kept in each computed's cursor, so any depth takes no stack and no allocation.
 */
export function checkSources(root: Observer, all?: boolean): void {
  const stopAt = all ? Flag.Disposed : Flag.Dirty | Flag.Disposed;
  const era = active.engine_.era_;
  let node = root;
  let link = root.firstSource_;
  root.flags_ = (root.flags_ & ~Flag.Pending) | Flag.Checking;
  try {
    for (;;) {
      if (link === undefined) {
        const flags = (node.flags_ &= ~Flag.Checking);
        if (node === root) return;
        const checked = node as ComputedNode;
        link = checked.cursor_!;
        checked.cursor_ = undefined;
        node = link.observer_;
        if (flags & Flag.Dirty) evaluate(checked);
      } else {
        const source = link.source_ as ComputedNode;
        let flags = source.flags_;
        if (!(flags & (Flag.Unsettled | Flag.Retained))) {
          link = link.nextSource_;
          continue;
        }
        if (flags & Flag.Busy || flags & ~node.flags_ & Flag.Detached) {
          // A cycle, or what an overflow left behind. The next run meets it, if it is still there.
          node.flags_ |= Flag.Dirty;
        } else if ((flags & Flag.Detached ? (flags = age(source)) : flags) & Flag.Stale) {
          source.readInRun_ = era;
          if (!(flags & stopAt)) {
            source.flags_ = (flags & ~Flag.Pending) | Flag.Checking;
            source.cursor_ = link;
            node = source;
            link = source.firstSource_;
            continue;
          }
          evaluate(source);
        }
      }
      if (node.flags_ & Flag.Detached && hasChanged(link)) node.flags_ |= Flag.Dirty;
      link = node.flags_ & stopAt ? undefined : link.nextSource_;
    }
  } catch (overflow) {
    for (; ; node = node.cursor_!.observer_) {
      node.flags_ = (node.flags_ & ~Flag.Checking) | Flag.Pending;
      if (node === root) throw overflow;
    }
  }
}
