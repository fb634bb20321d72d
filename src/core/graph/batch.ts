import { active } from "./engine";
import { enqueue } from "./marking";
import { Flag, type ReactionNode } from "./nodes";
import { release } from "./release";
import { reactUnderWatch, type Runaway } from "./runaway";
import { react } from "./running";

/** The round from which a flush keeps the records that would explain a loop. */
const WATCHED_ROUND = 8;

/** Runs the queued reactions and releases what is no longer needed, unless a batch is open. */
export function settle(): void {
  const engine = active.engine_;
  if (engine.batchDepth_ > 0) return;
  if (engine.firstQueued_ !== undefined) {
    if (engine.scheduler_ === undefined) return flush(true);
    engine.scheduler_(() => engine.batchDepth_ > 0 || flush(true));
  }
  if (engine.releaseCount_ > 0) {
    flush(false);
    // A hook may have written.
    if (engine.firstQueued_ !== undefined) settle();
  }
}

/** How many batches are open. */
export const batchDepth = (): number => active.engine_.batchDepth_;

/** Has a new reaction run for the first time: now, or when the batch ends. */
export function startReaction(reaction: ReactionNode): void {
  const engine = active.engine_;
  if (
    engine.batchDepth_ > 0 ||
    engine.scheduler_ !== undefined ||
    engine.firstQueued_ !== undefined
  ) {
    enqueue(reaction);
    return settle();
  }
  // It would be alone in the queue.
  engine.batchDepth_++;
  try {
    react(reaction);
  } finally {
    engine.batchDepth_--;
    settle();
  }
}

/** Lets `schedule` decide when queued reactions run. It wraps any earlier scheduler. */
export function addScheduler(schedule: (flush: () => void) => void): void {
  const engine = active.engine_;
  const earlier = engine.scheduler_;
  // Never stored bare: a browser refuses to call `queueMicrotask` as a method of the engine.
  engine.scheduler_ = (flush) => schedule(earlier ? () => earlier(flush) : flush);
}

/**
 * Whether a reaction failed by its own fault, rather than because the stack was nearly full. The
 * arguments take 80 kB of it, twice what V8 needs to compile a function at its first call.
 */
export function hasStackRoom(): boolean {
  try {
    return !Boolean.apply(undefined, new Array(10_000) as []);
  } catch {
    return false;
  }
}

/**
 * Works off the release list and the queue. What escapes from a hook or an error handler is thrown
 * at the end, so that it stops nothing else.
 */
function flush(runsReactions: boolean): void {
  const engine = active.engine_;
  const releases = engine.releases_;
  let released = 0;
  let round = 0;
  // The current round, which is no longer in the engine's queue.
  let current: ReactionNode | undefined;
  let next: ReactionNode | undefined;
  let last: ReactionNode | undefined;
  let runaway: Runaway | undefined;
  // Not boxed, since after a stack overflow even an array literal can throw.
  let failed = false;
  let escaped;

  engine.batchDepth_++;
  try {
    for (;;) {
      try {
        while ((current = next) !== undefined) {
          next = current.nextQueued_;
          current.nextQueued_ = undefined;
          current.flags_ &= ~Flag.Queued;
          if (round < WATCHED_ROUND) react(current);
          else
            reactUnderWatch(
              current,
              round,
              (runaway ??= { causes_: new Map(), stopped_: new Set() }),
            );
        }
        // Releases come after a round, since any reaction in it may want the same sources.
        if (round > 0 || !runsReactions) {
          while (released < engine.releaseCount_) {
            const source = releases[released++];
            if (source !== undefined) release(source);
            releases[released - 1] = undefined;
          }
          engine.releaseCount_ = released = 0;
        }
        if (!runsReactions || (next = engine.firstQueued_) === undefined) break;
        last = engine.lastQueued_;
        engine.firstQueued_ = engine.lastQueued_ = undefined;
        round++;
      } catch (error) {
        if (!failed) escaped = error;
        failed = true;
        try {
          if (hasStackRoom()) {
            if (released > 0) releases[released - 1] = undefined;
            continue;
          }
        } catch {
          // Not even room to ask.
        }
        // The rest waits for a flush that has more stack, this reaction first.
        if (current !== undefined && !(current.flags_ & Flag.Queued)) {
          current.flags_ |= Flag.Queued | Flag.HalfLinked;
          current.nextQueued_ = next;
          next = current;
        }
        break;
      }
    }
  } finally {
    engine.batchDepth_--;
    // Here rather than above, since V8 checks the stack in loops too.
    if (next !== undefined) {
      last!.nextQueued_ = engine.firstQueued_;
      engine.firstQueued_ = next;
      engine.lastQueued_ ??= last;
    }
  }
  // Only the storage of a long list is given away.
  if (releases.length > 1000 && engine.releaseCount_ === 0) releases.length = 0;
  if (failed) throw escaped;
}

/**
 * Runs `task` as one batch: reactions wait until the outermost batch ends. Unlike an action it
 * goes on tracking, and does not satisfy strict mode.
 */
export function transaction<T>(task: () => T, thisArg?: unknown): T {
  const engine = active.engine_;
  engine.batchDepth_++;
  try {
    return task.call(thisArg);
  } finally {
    engine.batchDepth_--;
    settle();
  }
}
