import { createError, messageFor } from "../runtime/errors";
import { active } from "./engine";
import { wholeOf } from "./inspection";
import { type ComputedNode, Flag, type GraphNode, type Source } from "./nodes";

/** The error for a computed that is read while it is being brought up to date. */
export function startCycle(head: Source): Error {
  const error = createError("cycle", head.name_);
  head.flags_ |= Flag.Cyclic;
  active.engine_.cycle_ = { thrown_: error, members_: [head] };
  return error;
}

/**
 * Nothing records which computed is reading which, since that would cost every evaluation.
 * Instead each one adds its name as the error passes through it, until it is back at the head.
 */
export function extendCycle(member: Source, thrown: unknown): void {
  const engine = active.engine_;
  if (!engine.cycle_ || engine.cycle_.thrown_ !== thrown) return;
  const { thrown_: error, members_: members } = engine.cycle_;
  member.flags_ |= Flag.Cyclic;
  members.push(member);
  if (member !== members[0]) return;
  engine.cycle_ = undefined;
  const message = messageFor("cycle", pathOf(members.reverse()));
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

export const pathOf = (nodes: GraphNode[]): string => nodes.map((node) => node.name_).join(" → ");

/** The members of a cycle observe each other, so having observers does not make one needed. */
export function isHeldFromOutside(member: Source): boolean {
  const reached = new Set<GraphNode>([member]);
  for (const node of reached) {
    if (node.flags_ & (Flag.Reaction | Flag.KeepAlive)) return true;
    for (let link = (node as ComputedNode).firstObserver_; link; link = link.nextObserver_)
      reached.add(wholeOf(link.observer_));
  }
  return false;
}
