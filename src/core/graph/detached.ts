/**
 * A detached computed keeps its value and its links, but is subscribed to nothing, so that it can be
 * collected. Since no write reaches it, it compares times when it is read:
 *
 *     its `checkedAt_` is before the last write      → it is pending
 *     a source's `changedAt_` is after its `readAt_` → it is dirty
 *
 * It is checked and evaluated as it is. It is attached for a reader that is subscribed itself, and
 * for the rest of a batch that keeps writing and reading, where marking is cheaper than comparing.
 */
import { active } from "./engine";
import { requestRelease, subscribe, unsubscribe } from "./links";
import type { ComputedNode, Link, Observer, Source, TransientSource } from "./nodes";
import { extrasOf, Flag } from "./nodes";

/** Takes a link off its source, which from now on notes in its extras when it changes. */
export function retain(link: Link): void {
  extrasOf(link.source_);
  link.source_.flags_ |= Flag.Retained;
  unsubscribe(link);
}

/** Notes that a detached observer sees its sources as they are now. */
export function stamp(node: Observer): void {
  const times = extrasOf(node);
  times.checkedAt_ = times.readAt_ = active.engine_.clock_;
}

export function detach(node: Observer): void {
  const flags = node.flags_;
  node.flags_ = flags | Flag.HalfLinked;
  for (let link = node.firstSource_; link; link = link.nextSource_) retain(link);
  stamp(node);
  // A change that it has yet to learn of must come out later than that.
  if (flags & Flag.Pending) active.engine_.clock_++;
  node.flags_ = flags | Flag.Detached;
}

/** Makes a detached computed pending after any write. A batch that does so twice attaches it. */
export function age(node: ComputedNode): Flag {
  const checkedAt = node.extras_!.checkedAt_!;
  if (checkedAt === (node.extras_!.checkedAt_ = active.engine_.clock_)) return node.flags_;
  if (checkedAt > active.engine_.openedAt_) {
    attach(node);
    requestRelease(node);
  }
  return (node.flags_ |= Flag.Pending);
}

/** Whether a source has changed since its detached observer read it. A cycle counts as changed. */
export const hasChanged = (link: Link): unknown =>
  link.observer_.flags_ & Flag.Cyclic ||
  link.source_.extras_!.changedAt_! > link.observer_.extras_!.readAt_! ||
  (link.source_.flags_ & Flag.Dropped && (link.source_ as TransientSource).isOutdated_());

/** Subscribes a detached computed and those under it again, marked for what they have missed. */
export function attach(root: Observer): void {
  const nodes = [root];
  for (const node of nodes) {
    if (!(node.flags_ & Flag.Detached)) continue;
    let flags = (node.flags_ & ~Flag.Detached) | Flag.Pending;
    node.flags_ = flags | Flag.HalfLinked;
    for (let link = node.firstSource_; link; link = link.nextSource_) {
      const source = link.source_;
      if (hasChanged(link)) flags |= Flag.Dirty;
      if (source.flags_ & Flag.Transient) link.source_ = (source as TransientSource).revive_();
      if (source.flags_ & Flag.Detached) nodes.push(source as Source & Observer);
      subscribe(link);
    }
    node.flags_ = flags;
  }
}
