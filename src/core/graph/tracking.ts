import { callEach } from "../../support/handlers";
import { retain } from "./detached";
import { active } from "./engine";
import { probe } from "./inspection";
import { subscribe, unsubscribeFrom } from "./links";
import { markPending } from "./marking";
import { type ComputedNode, extrasOf, Flag, type Link, type Observer, type Source } from "./nodes";

/** How many old links a run may skip to find the source it reads. */
const LOOK_AHEAD = 4;

/**
 * Records that the current observer, if any, reads `source`. A run walks along the links of the
 * last one, so reading the same sources in the same order allocates nothing.
 */
export function track(source: Source): void {
  const engine = active.engine_;
  const observer = engine.observer_;
  if (observer === undefined || source.readInRun_ === engine.runId_) return;
  source.readInRun_ = engine.runId_;
  const expected = expectedLink(observer);
  if (expected !== undefined && expected.source_ === source) observer.cursor_ = expected;
  else relink(observer, source, expected);
}

/** The computed or reaction that subscribes to what is read now, if any. */
export const currentObserver = (): Observer | undefined => active.engine_.observer_;

/** Tells the runs of derivations apart. Zero while none is tracking. */
export const currentRun = (): number => (currentObserver() ? active.engine_.runId_ : 0);

/** The first link of the last run that the current one has not read yet. */
export const expectedLink = (observer: Observer): Link | undefined =>
  observer.cursor_ === undefined ? observer.firstSource_ : observer.cursor_.nextSource_;

/** Puts a link to `source` after the cursor, where the last run had `expected`. */
function relink(observer: Observer, source: Source, expected: Link | undefined): void {
  let link = expected;
  for (let skipped = 0; link !== undefined && link.source_ !== source; skipped++)
    link = skipped < LOOK_AHEAD ? link.nextSource_ : undefined;
  if (link !== undefined) {
    unsubscribeFrom(expected, link);
  } else {
    link = {
      source_: source,
      observer_: observer,
      nextSource_: expected,
      previousObserver_: undefined,
      nextObserver_: undefined,
    };
    // As in MobX, a run does not hear of writes to what it reads for the first time. A cached
    // computed must, or it would keep a stale value.
    if (observer.flags_ & Flag.Detached) retain(link);
    else if ((observer.flags_ |= Flag.Grew) & (Flag.Eager | Flag.Cached)) subscribe(link);
  }
  if (observer.cursor_ === undefined) observer.firstSource_ = link;
  else observer.cursor_.nextSource_ = link;
  observer.cursor_ = link;

  if (observer.flags_ & (Flag.Live | Flag.KeepAlive) && !(source.flags_ & Flag.Live)) {
    source.flags_ |= Flag.Live;
    if ((source as ComputedNode).firstSource_ || source.extras_?.onObserved) spreadLife(source);
  }
}

/** Calls the hooks of a source that became live, and does the same for all that it depends on. */
export function spreadLife(origin: Source | Observer): void {
  const nodes = [origin];
  for (const node of nodes) {
    if (node.flags_ & Flag.Opaque) continue;
    for (let link = (node as Observer).firstSource_; link; link = link.nextSource_) {
      if (!(link.source_.flags_ & Flag.Live)) nodes.push(link.source_);
      link.source_.flags_ |= Flag.Live;
    }
  }
  for (const node of nodes) callEach(node.extras_?.onObserved);
}

/**
 * Ends a run: drops the links that it did not read, and subscribes the new ones. A run that was cut
 * short by a stack overflow keeps them all, since it may never have reached its first read.
 */
export function finishRun(observer: Observer, wasCutShort: boolean | number): void {
  const hasMore = wasCutShort || observer.flags_ & (Flag.Deferred | Flag.Grew);
  if (hasMore || expectedLink(observer) !== undefined) updateLinks(observer, wasCutShort);
  if (__DEV__) probe((tool) => tool.finished_?.(observer));
}

function updateLinks(observer: Observer, wasCutShort: boolean | number): void {
  if (observer.flags_ & Flag.Deferred) callEach(observer.extras_!.deferredReads_!.splice(0));
  if (!wasCutShort) {
    unsubscribeFrom(expectedLink(observer));
    if (observer.cursor_ === undefined) observer.firstSource_ = undefined;
    else observer.cursor_.nextSource_ = undefined;
    if (!(observer.flags_ & Flag.Grew)) return;
  }
  for (let link = observer.firstSource_; link; link = link.nextSource_) {
    if (observer.flags_ & Flag.Detached) retain(link);
    else if (link.previousObserver_ === undefined) subscribe(link);
    // The run wrote to something under a computed after reading it. An empty one overflowed.
    const flags = link.source_.flags_;
    if (flags & Flag.Stale && !(flags & Flag.Empty)) markPending(observer);
  }
  observer.flags_ &= ~Flag.Grew;
}

/** Has `read` called when the current run ends, for a reader that cannot yet tell what it needs. */
export function deferRead(read: () => void): void {
  const engine = active.engine_;
  const { observer_: observer, runId_: runId } = engine;
  observer!.flags_ |= Flag.Deferred;
  (extrasOf(observer!).deferredReads_ ??= []).push(() => {
    const { observer_: outer, runId_: outerRunId } = engine;
    engine.observer_ = observer;
    engine.runId_ = runId;
    try {
      read();
    } finally {
      engine.observer_ = outer;
      engine.runId_ = outerRunId;
    }
  });
}

/** Runs `task` without subscribing to what it reads, and returns its result. */
export function untracked<T>(task: () => T): T {
  const engine = active.engine_;
  const observer = engine.observer_;
  engine.observer_ = undefined;
  try {
    return task();
  } finally {
    engine.observer_ = observer;
  }
}
