import { callEach } from "../../support/handlers";
import { isHeldFromOutside } from "./cycles";
import { active } from "./engine";
import { clearSources, subscribe, unsubscribe } from "./links";
import { type ComputedNode, extrasOf, Flag, type Source, type TransientSource } from "./nodes";

/** Lets go of a source if nothing needs it. Its own sources then join the release list. */
export function release(source: Source): void {
  const flags = (source.flags_ &= ~Flag.Releasing);
  if (source.firstObserver_ && (!(flags & Flag.Cyclic) || isHeldFromOutside(source))) return;

  source.flags_ = flags & ~(Flag.Live | Flag.Cyclic);
  if (flags & Flag.Transient) {
    (source as TransientSource).drop_();
  } else if (flags & Flag.Computed && !(flags & (Flag.Detached | Flag.KeepAlive))) {
    if (flags & (Flag.Cached | Flag.Retained)) detach(source as ComputedNode);
    else forget(source as ComputedNode);
    // It stays a member for as long as it has the links.
    if (flags & Flag.Cyclic && (source as ComputedNode).firstSource_) source.flags_ |= Flag.Cyclic;
  }
  source.extras_?.onReleased_?.();
  if (flags & Flag.Live) callEach(source.extras_?.unobservedHooks);
}

function forget(node: ComputedNode): void {
  node.value_ = undefined;
  node.flags_ |= Flag.Dirty | Flag.Empty;
  clearSources(node);
}

/** Keeps the value and the sources, while the sources no longer keep the computed. */
export function detach(node: ComputedNode): void {
  const flags = node.flags_;
  node.flags_ |= Flag.HalfLinked;
  for (let link = node.firstSource_; link; link = link.nextSource_) {
    extrasOf(link.source_).changedAt_ ??= 0;
    link.source_.flags_ |= Flag.Retained;
    unsubscribe(link);
  }
  extrasOf(node).detachedAt_ = active.engine_.clock_;
  node.flags_ = flags | Flag.Detached;
}

/** Subscribes a detached computed and those under it again, marked for what they have missed. */
export function attach(root: ComputedNode): void {
  const nodes = [root];
  for (const node of nodes) {
    if (!(node.flags_ & Flag.Detached)) continue;
    let flags = (node.flags_ & ~Flag.Detached) | Flag.Pending;
    node.flags_ = flags | Flag.HalfLinked;
    for (let link = node.firstSource_; link; link = link.nextSource_) {
      const source = link.source_;
      if (source.flags_ & Flag.Transient) link.source_ = (source as TransientSource).revive_();
      if (source.extras_!.changedAt_! > node.extras_!.detachedAt_!) flags |= Flag.Dirty;
      if (source.flags_ & Flag.Detached) nodes.push(source as ComputedNode);
      subscribe(link);
    }
    node.flags_ = flags;
  }
}
