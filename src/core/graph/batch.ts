import { globalObject } from "../runtime/registry";
import { active } from "./engine";
import { descend, isOutOfStack } from "./failure";
import { enqueue } from "./marking";
import { Flag, type ReactionNode } from "./nodes";
import { release } from "./release";
import { reactUnderWatch, type Runaway } from "./runaway";
import { react } from "./running";

/** The round from which a flush keeps the records that would explain a loop. */
const WATCHED_ROUND = 8;

const LONG_LIST = 10_000;

/** SpiderMonkey skips a `finally` of optimised code unless there is a little stack to spare. */
const needsHeadroom = "InternalError" in globalObject;

/** How many batches are open. */
export const batchDepth = (): number => active.engine_.batchDepth_;

/** Opens a batch, and returns the depth to assign when it ends. */
export function openBatch(): number {
  const engine = active.engine_;
  // No outer batch would mend the outermost one.
  if (engine.batchDepth_ === 0) {
    engine.era_ -= needsHeadroom ? descend(40) : 1;
    engine.openedAt_ = engine.clock_;
  }
  return engine.batchDepth_++;
}

/**
 * Runs `task` as one batch: reactions wait until the outermost batch ends. Unlike an action it
 * goes on tracking, and does not satisfy strict mode.
 */
export function transaction<T>(task: () => T, thisArg?: unknown): T {
  const engine = active.engine_;
  const depth = openBatch();
  try {
    return task.call(thisArg);
  } finally {
    if ((engine.batchDepth_ = depth) === 0) settle();
  }
}

/** Runs the queued reactions and releases what is no longer needed, unless a batch is open. */
export function settle(): void {
  const engine = active.engine_;
  if (engine.batchDepth_ > 0 || engine.queueEnd_ + engine.releaseCount_ === 0) return;
  if (engine.scheduler_ === undefined) flush(true);
  else engine.scheduler_();
}

/** Has a new reaction run for the first time: now, or when the batch ends. */
export function startReaction(reaction: ReactionNode): void {
  const engine = active.engine_;
  if (engine.batchDepth_ > 0 || engine.scheduler_ !== undefined || engine.queueEnd_ > 0) {
    enqueue(reaction);
    return settle();
  }
  // It would be alone in the queue.
  openBatch();
  try {
    react(reaction);
  } finally {
    engine.batchDepth_ = 0;
    settle();
  }
}

/** Lets `schedule` decide when queued reactions run. It wraps any earlier scheduler. */
export function addScheduler(schedule: (flush: () => void) => void): void {
  const engine = active.engine_;
  const earlier = engine.scheduler_?.schedule_;
  const wrapped = (run: () => void) => schedule(earlier ? () => earlier(run) : run);
  function scheduler(): void {
    if (engine.queueEnd_ > 0) wrapped(() => engine.batchDepth_ > 0 || flush(true));
    if (engine.releaseCount_ === 0) return;
    // Releases do not wait for the scheduler, and their hooks may write.
    flush(false);
    settle();
  }
  scheduler.schedule_ = wrapped;
  engine.scheduler_ = scheduler;
}

/**
 * Works off the queue and the release list. What escapes from a hook or an error handler is thrown
 * at the end, so that it stops nothing else. If the stack runs out, the rest waits for a later flush.
 */
function flush(runsReactions: boolean): void {
  const engine = active.engine_;
  const { queue_: queue, releases_: releases } = engine;
  let released = 0;
  let round = 1;
  let roundEnd = runsReactions ? engine.queueEnd_ : 0;
  let runaway: Runaway | undefined;
  let escaped: [unknown] | undefined;
  // Set while the work that has thrown is passed over.
  let skips = false;

  openBatch();
  try {
    for (;;) {
      try {
        for (; engine.queueStart_ < roundEnd; skips = false) {
          const reaction = queue[engine.queueStart_]!;
          if (!skips) {
            // One that does not count as queued was cut short in an earlier flush.
            const flags = reaction.flags_;
            reaction.flags_ = flags & Flag.Queued ? flags ^ Flag.Queued : flags | Flag.HalfLinked;
            if (round < WATCHED_ROUND) react(reaction);
            else reactUnderWatch(reaction, round, (runaway ??= new Map()));
          }
          queue[engine.queueStart_++] = undefined;
        }
        // Releases come after a round, since any reaction in it may want the same sources.
        for (; released < engine.releaseCount_; releases[released++] = undefined, skips = false) {
          if (!skips && releases[released] !== undefined) release(releases[released]!);
        }
        engine.releaseCount_ = released = 0;
        if (!runsReactions || (roundEnd = engine.queueEnd_) === engine.queueStart_) break;
        round++;
      } catch (error) {
        if (isOutOfStack(error)) throw error;
        escaped ??= [error];
        skips = true;
      }
    }
    if (runsReactions) {
      engine.queueStart_ = engine.queueEnd_ = 0;
      // Only the storage of a long list is given away.
      if (queue.length + releases.length > LONG_LIST) queue.length = releases.length = 0;
    }
  } finally {
    engine.batchDepth_ = 0;
  }
  if (escaped) throw escaped[0];
}
