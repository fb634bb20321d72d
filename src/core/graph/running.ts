import { isOverflow, warn } from "../../support/errors";
import { settings } from "../runtime/settings";
import { isSpying, reportEnd, reportStart, reportToSpies } from "../runtime/spy-channel";
import { active } from "./engine";
import { checkSources } from "./evaluation";
import { clearSources } from "./links";
import { Flag, type ReactionNode } from "./nodes";
import { probe } from "./probes";
import { finishRun } from "./tracking";

/** Runs a reaction's task, if a source of it has really changed. The caller holds a batch. */
export function react(reaction: ReactionNode): void {
  if ((reaction.flags_ & Flag.Stale) === Flag.Pending) checkSources(reaction);
  const flags = reaction.flags_;
  if ((flags & (Flag.Dirty | Flag.Disposed)) !== Flag.Dirty) return;
  if (flags & Flag.Automatic) return run(reaction, reaction.task_, reaction);
  try {
    reaction.task_();
    if (__DEV__ && isSpying() && (reaction.flags_ & (Flag.Dirty | Flag.Queued)) === Flag.Dirty) {
      reportToSpies({ name: reaction.name_, type: "scheduled-reaction" });
    }
  } catch (error) {
    reaction.fail_(error);
  }
}

/** One tracked run of a reaction. The caller holds a batch. */
export function run(
  reaction: ReactionNode,
  task: ReactionNode["task_"],
  argument?: ReactionNode,
): void {
  const engine = active.engine_;
  const startTime = __DEV__ ? announceRun(reaction) : 0;
  const { observer_: outer, runId_: outerRunId } = engine;
  const allowReads = __DEV__ && engine.allowReads_;
  let failed = false;
  let thrown;

  reaction.flags_ = (reaction.flags_ & ~Flag.Stale) | Flag.Running;
  reaction.cursor_ = undefined;
  engine.observer_ = reaction;
  engine.runId_ = ++engine.lastRunId_;
  if (__DEV__) engine.allowReads_ = true;
  try {
    task(argument);
  } catch (error) {
    failed = true;
    thrown = error;
  }
  engine.observer_ = outer;
  engine.runId_ = outerRunId;
  if (__DEV__) engine.allowReads_ = allowReads;
  reaction.flags_ &= ~Flag.Running;

  finishRun(reaction, failed && isOverflow(thrown));
  if (__DEV__) checkHasSources(reaction);
  if (reaction.flags_ & Flag.Disposed) clearSources(reaction);
  if (failed) reaction.fail_(thrown);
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
  if (isRequired && !reaction.firstSource_) {
    warn(`The reaction '${reaction.name_}' read no observable, so it will never run again.`);
  }
}
