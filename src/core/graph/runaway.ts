import { messageFor } from "../runtime/errors";
import { active } from "./engine";
import { checkSources } from "./evaluation";
import { Flag, type ReactionNode } from "./nodes";
import { react } from "./running";

/** Reactions queued by one round of reactions make the next round. */
const MAX_ROUNDS = 100;

/** Who queued whom in a flush that goes on suspiciously long, and who has been stopped. */
export interface Runaway {
  causes_: Map<ReactionNode, ReactionNode>;
  stopped_: Set<ReactionNode>;
}

/** Runs a reaction of a long flush, unless it is part of a loop that has had all its rounds. */
export function reactUnderWatch(reaction: ReactionNode, round: number, runaway: Runaway): void {
  const engine = active.engine_;
  const { causes_: causes, stopped_: stopped } = runaway;
  if (round >= MAX_ROUNDS && !stopped.has(reaction)) {
    const chain: ReactionNode[] = [];
    let cause: ReactionNode | undefined = reaction;
    for (; cause && !chain.includes(cause); cause = causes.get(cause)) chain.unshift(cause);
    // One that merely follows a loop gets as many rounds again. That also ends the kind of loop in
    // which no reaction repeats, because each creates the next.
    const members = cause === reaction ? chain : round < 2 * MAX_ROUNDS ? [] : [reaction];
    members.forEach((member) => stopped.add(member));
    if (members.length) {
      console.error(messageFor("reaction-loop", members.map((member) => member.name_).join(" → ")));
    }
  }

  if (stopped.has(reaction)) {
    // It skips this run, but must be clean, under clean sources, to hear of the next change.
    checkSources(reaction, true);
    reaction.flags_ &= ~Flag.Stale;
    return;
  }
  const last = engine.lastQueued_;
  react(reaction);
  let queued = last ? last.nextQueued_ : engine.firstQueued_;
  for (; queued; queued = queued.nextQueued_) causes.set(queued, reaction);
}
