import { active } from "./engine";
import {
  type ComputedNode,
  Flag,
  type Observer,
  type PartNode,
  type ReactionNode,
  type Source,
} from "./nodes";
import { probe } from "./probes";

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
  try {
    while (link !== undefined) {
      let observer = link.observer_;
      let flags = observer.flags_;
      let next = link.nextObserver_;
      const own = link.source_ === origin ? mark : Flag.Pending;

      if ((flags & (Flag.Part | Flag.Stale)) === Flag.Part) {
        // Only the getter of its whole can bring a part up to date.
        const { whole_: whole, slot_: slot } = observer as PartNode;
        const slots = whole.extras_!.staleSlots_!;
        slots[slots.length] = slot;
        observer.flags_ = flags | own;
        flags = (observer = whole).flags_;
        observer.flags_ |= Flag.Dirty;
      }
      if (flags & (Flag.Stale | Flag.Queued)) {
        // Everything below it has been told already.
        observer.flags_ |= own;
      } else if (flags & Flag.Reaction) {
        engine.queue_[engine.queueEnd_++] = observer as ReactionNode;
        observer.flags_ = flags | own | Flag.Queued;
      } else {
        observer.flags_ |= own;
        if (next !== undefined) branches[depth++] = next;
        next = (observer as ComputedNode).firstObserver_;
      }

      if (next === undefined && depth > 0) {
        next = branches[--depth];
        branches[depth] = undefined;
      }
      link = next;
    }
  } catch (overflow) {
    // V8 checks the stack in loops too. The next write finishes the job.
    if (link !== undefined) branches[depth++] = link;
    throw overflow;
  } finally {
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
export function markChanged(source: Source | undefined): void {
  const clock = ++active.engine_.clock_;
  if (source === undefined) return;
  if (__DEV__) probe((tool) => tool.changed_?.(source));
  if (source.flags_ & Flag.Retained) source.extras_!.changedAt_ = clock;
  if (source.firstObserver_ !== undefined) markObservers(source, Flag.Dirty);
}
