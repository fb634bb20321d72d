import { active } from "./engine";
import { probe } from "./inspection";
import type { ComputedNode, Link, Observer, PartNode, ReactionNode, Source } from "./nodes";
import { Flag } from "./nodes";

export function enqueue(reaction: ReactionNode): void {
  const engine = active.engine_;
  engine.queue_[engine.queueEnd_++] = reaction;
  reaction.flags_ |= Flag.Queued;
}

/**
 * The push half of an update. The observers of `origin` get `mark`, everything below them becomes
 * pending, and the reactions among them are queued. No user code runs, and nothing is called.
 */
export function markObservers(origin: Source, mark: Flag): void {
  const engine = active.engine_;
  const branches = engine.branches_;
  let depth = engine.branchesLeft_;
  let link = origin.firstObserver_;
  // The nearest branch, which spares the list where the graph below is a chain.
  let branch: Link | undefined;
  try {
    while (link !== undefined) {
      let observer = link.observer_;
      let flags = observer.flags_;
      let own = link.source_ === origin ? mark : Flag.Pending;
      let next;
      if (link.nextObserver_ !== undefined) {
        if (branch !== undefined) branches[depth++] = branch;
        branch = link.nextObserver_;
      }
      if ((flags & (Flag.Part | Flag.Stale)) === Flag.Part) {
        // Only the getter of its whole can bring a part up to date.
        const { whole_: whole, slot_: slot } = observer as PartNode;
        const slots = whole.extras_!.staleSlots_!;
        slots[slots.length] = slot;
        observer.flags_ = flags | own;
        flags = (observer = whole).flags_;
        own = Flag.Dirty;
      }
      // Everything below a stale one has been told already.
      if (!(flags & (Flag.Stale | Flag.Queued))) {
        if (flags & Flag.Reaction) {
          engine.queue_[engine.queueEnd_++] = observer as ReactionNode;
          own |= Flag.Queued;
        } else {
          next = (observer as ComputedNode).firstObserver_;
        }
      }
      observer.flags_ = flags | own;
      if ((link = next) === undefined) {
        link = branch;
        branch = undefined;
        if (link === undefined && depth > 0) {
          link = branches[--depth];
          branches[depth] = undefined;
        }
      }
    }
  } finally {
    // V8 checks the stack in loops too. After an overflow, the next write finishes the job.
    if (branch !== undefined) branches[depth++] = branch;
    if (link !== undefined) branches[depth++] = link;
    engine.branchesLeft_ = depth;
  }
}

/** Makes one observer pending, with all that follows from it. */
export function markPending(observer: Observer): void {
  const flags = observer.flags_;
  observer.flags_ = flags | Flag.Pending;
  if (flags & (Flag.Stale | Flag.Queued)) return;
  if (flags & Flag.Reaction) enqueue(observer as ReactionNode);
  else markObservers(observer as ComputedNode, Flag.Pending);
}

/**
 * Records that an atom has changed. The reactions wait for the caller to settle the graph. A write
 * whose atom does not exist calls it too, since it must still age the caches of computeds.
 */
export function markChanged(source?: Source): void {
  const clock = ++active.engine_.clock_;
  if (source === undefined) return;
  if (__DEV__) probe((tool) => tool.changed_?.(source));
  if (source.flags_ & Flag.Retained) source.extras_!.changedAt_ = clock;
  if (source.firstObserver_ !== undefined) markObservers(source, Flag.Dirty);
}
