import { messageFor } from "../runtime/errors";
import { pathOf } from "./cycles";
import { active } from "./engine";
import { checkSources } from "./evaluation";
import { Flag, type GraphNode, type Observer, type ReactionNode } from "./nodes";
import { react } from "./running";

/** Reactions queued by one round of reactions make the next round. */
const MAX_ROUNDS = 100;

/** Who queued whom in a flush that goes on suspiciously long. One that was stopped has `null`. */
export type Runaway = Map<ReactionNode, ReactionNode | null>;

/** Runs a reaction of a long flush, unless it is part of a loop that has had all its rounds. */
export function reactUnderWatch(reaction: ReactionNode, round: number, causes: Runaway): void {
  const engine = active.engine_;
  const isStopped = (other: ReactionNode) => causes.get(other) === null;
  if (round >= MAX_ROUNDS && !isStopped(reaction)) {
    const chain: ReactionNode[] = [];
    let cause: ReactionNode | null | undefined = reaction;
    for (; cause && !chain.includes(cause); cause = causes.get(cause)) chain.unshift(cause);
    // One that merely follows a loop gets as many rounds again. That also ends the kind of loop in
    // which no reaction repeats, because each creates the next.
    if (cause === reaction || round >= 2 * MAX_ROUNDS) {
      const members = cause === reaction ? chain : [reaction];
      for (const member of members) causes.set(member, null);
      console.error(messageFor("reaction-loop", pathOf(members)));
    }
  }

  let position = engine.queueEnd_;
  if (isStopped(reaction)) {
    // It skips this run, but must be clean, under clean sources, to hear of the next change.
    checkSources(reaction, true);
    // What is stale even now has a getter that writes to its own sources, and never will settle.
    const nodes: (GraphNode & Partial<Observer>)[] = [reaction];
    for (const node of nodes) {
      if (node.flags_ & Flag.Empty || !(node.flags_ & Flag.Stale)) continue;
      node.flags_ &= ~Flag.Stale;
      for (let link = node.firstSource_; link; link = link.nextSource_) nodes.push(link.source_);
    }
  } else {
    react(reaction);
  }
  while (position < engine.queueEnd_) {
    const queued = engine.queue_[position++]!;
    if (!isStopped(queued)) causes.set(queued, reaction);
  }
}
