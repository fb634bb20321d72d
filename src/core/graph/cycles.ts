import { createError, messageFor } from "../runtime/errors";
import { active } from "./engine";
import { wholeOf } from "./neighbours";
import { type ComputedNode, Flag, type GraphNode, type Source } from "./nodes";

/** The error for a computed that is read while it is being brought up to date. */
export function startCycle(head: Source): Error {
  const error = createError("cycle", head.name_);
  head.flags_ |= Flag.Cyclic;
  active.engine_.cycle_ = { error_: error, members_: [head] };
  return error;
}

/**
 * Nothing records which computed is reading which, since that would cost every evaluation.
 * Instead each one adds its name as the error passes through it, until it is back at the head.
 */
export function extendCycle(member: Source, error: unknown): void {
  const engine = active.engine_;
  const cycle = engine.cycle_;
  if (!cycle || cycle.error_ !== error) return;
  member.flags_ |= Flag.Cyclic;
  cycle.members_.push(member);
  if (member !== cycle.members_[0]) return;
  engine.cycle_ = undefined;
  const names = cycle.members_.map((node) => node.name_).reverse();
  const message = messageFor("cycle", names.join(" → "));
  cycle.error_.stack = cycle.error_.stack?.replace(cycle.error_.message, () => message);
  cycle.error_.message = message;
}

/** The members of a cycle observe each other, so having observers does not make one needed. */
export function isHeldFromOutside(member: Source): boolean {
  const reached = new Set<GraphNode>([member]);
  for (const node of reached) {
    if (node.flags_ & (Flag.Reaction | Flag.KeepAlive)) return true;
    for (let link = (node as ComputedNode).firstObserver_; link; link = link.nextObserver_) {
      reached.add(wholeOf(link.observer_));
    }
  }
  return false;
}
