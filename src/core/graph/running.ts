import { isOverflow, warn } from "../../support/errors";
import { settings } from "../runtime/settings";
import { isSpying, reportEnd, reportStart, reportToSpies } from "../runtime/spy-channel";
import { active, during } from "./engine";
import { checkSources } from "./evaluation";
import { reportFailure } from "./failure";
import { probe } from "./inspection";
import { clearSources, subscribe } from "./links";
import { markPending } from "./marking";
import { Flag, type Link, type Observer, type ReactionNode, type ReactionTask } from "./nodes";
import { finishRun } from "./tracking";

/** Runs a reaction's task, if a source of it has really changed. The caller holds a batch. */
export function react(reaction: ReactionNode): void {
  if ((reaction.flags_ & Flag.Stale) === Flag.Pending) checkSources(reaction);
  const flags = reaction.flags_;
  if ((flags & (Flag.Dirty | Flag.Disposed)) !== Flag.Dirty) return;
  if (flags & Flag.Automatic) return run(reaction, reaction.task_, reaction);
  try {
    reaction.task_();
    if (__DEV__ && isSpying() && (reaction.flags_ & (Flag.Dirty | Flag.Queued)) === Flag.Dirty)
      reportToSpies({ name: reaction.name_, type: "scheduled-reaction" });
  } catch (error) {
    reportFailure(reaction, error);
  }
}

/** One tracked run of a reaction. The caller holds a batch. */
export function run(reaction: ReactionNode, task: ReactionTask, argument?: ReactionNode): void {
  const engine = active.engine_;
  const startTime = __DEV__ ? announceRun(reaction) : 0;
  const { observer_: outer, runId_: outerRunId } = engine;
  const allowReads = __DEV__ && engine.allowReads;
  let failed = false;
  let thrown;

  reaction.flags_ = (reaction.flags_ & ~Flag.Stale) | Flag.Running;
  reaction.cursor_ = undefined;
  engine.observer_ = reaction;
  engine.runId_ = ++engine.lastRunId_;
  if (__DEV__) engine.allowReads = true;
  try {
    task(argument);
  } catch (error) {
    failed = true;
    thrown = error;
  }
  engine.observer_ = outer;
  engine.runId_ = outerRunId;
  if (__DEV__) engine.allowReads = allowReads;
  reaction.flags_ &= ~Flag.Running;

  finishRun(reaction, failed && isOverflow(thrown));
  if (__DEV__) checkHasSources(reaction);
  if (reaction.flags_ & Flag.Disposed) clearSources(reaction);
  if (failed) reportFailure(reaction, thrown);
  if (__DEV__ && startTime) reportEnd(startTime);
}

function announceRun(reaction: ReactionNode): number {
  probe((tool) => tool.started_?.(reaction));
  if (!isSpying()) return 0;
  reportStart({ name: reaction.name_, type: "reaction" });
  return Date.now();
}

function checkHasSources(reaction: ReactionNode): void {
  const isRequired = reaction.extras_!.requiresObservable_ ?? settings.reactionRequiresObservable;
  if (isRequired && !reaction.firstSource_)
    warn(`The reaction '${reaction.name_}' read no observable, so it will never run again.`);
}

/** The effect that owns those created now. What a computed creates belongs to none that reads it. */
export function currentOwner(): Observer | undefined {
  const { effect, observer_: observer = effect } = active.engine_;
  return observer === effect ? effect : undefined;
}

/** Runs `task`, the body of the effect `owner`. */
export const runAsOwner = (owner: Observer, task: () => void): void =>
  during("effect", owner, task);

/**
 * Runs a reaction again, and gives the links that it drops to the one that `createKeeper` makes. The
 * caller holds a batch, which puts off the release of their sources.
 */
export function runKeepingLinks<Keeper extends ReactionNode>(
  reaction: ReactionNode,
  task: () => void,
  createKeeper: () => Keeper,
): Keeper | undefined {
  const links: Link[] = [];
  for (let link = reaction.firstSource_; link; link = link.nextSource_) links.push(link);
  let keeper: Keeper | undefined;
  if (!(reaction.flags_ & Flag.Disposed)) run(reaction, task);
  for (const link of links) {
    if (link.previousObserver_ || reaction.flags_ & Flag.Disposed) continue;
    if (!keeper) (keeper = createKeeper()).flags_ &= ~Flag.Dirty;
    link.observer_ = keeper;
    link.nextSource_ = keeper.firstSource_;
    subscribe((keeper.firstSource_ = link));
    if ((link.source_.flags_ |= Flag.Live) & Flag.Stale) markPending(keeper);
  }
  return keeper;
}
