// Keeps deep conversion safe on input that is very deep or has cycles, at little cost for other input.
//
// Conversion recurses, and copies a shared part once for each place it has, as MobX does. From the
// first cycle that it meets, every source gets one copy, which closes the cycle.
import type { Administration, Nesting } from "../administration";

/** Below this level, copies are filled from a work list instead of by recursion. */
const RECURSION_LIMIT = 40;

/**
 * Below this level, which MobX cannot reach, every source gets one copy even without a cycle, since
 * searching for one costs time in proportion to the depth.
 */
const SEARCH_LIMIT = 2000;

/** Notes that `copy` is being made of `source`, inside `outer`. */
export function nest(source: object, copy: Administration, outer?: Nesting): Nesting {
  const job = outer?.job_ ?? {};
  job.copies_?.set(source, copy);
  const depth = (outer?.depth_ ?? 0) + 1;
  return { source_: source, copy_: copy, outer_: outer, depth_: depth, job_: job };
}

/** The copy that `source` has already, if it is to get only one. */
export function findCopy(source: object, outer: Nesting): Administration | undefined {
  const job = outer.job_;
  if (!job.copies_) {
    let level: Nesting | undefined = outer;
    while (level && level.source_ !== source) level = level.outer_;
    if (!level && outer.depth_ < SEARCH_LIMIT) return undefined;
    const copies = (job.copies_ = new Map());
    for (level of [outer, ...(job.unfilled_ ?? [])]) {
      for (; level && !copies.has(level.source_); level = level.outer_)
        copies.set(level.source_, level.copy_);
    }
  }
  return job.copies_.get(source);
}

/** Has `fill` called for a copy: now, or before the recursion is back above its limit. */
export function fillWithin(nesting: Nesting, fill: (nesting: Nesting) => void): void {
  const job = nesting.job_;
  if (nesting.depth_ > RECURSION_LIMIT) return void (job.unfilled_ ??= []).push(nesting);
  fill(nesting);
  if (nesting.depth_ === RECURSION_LIMIT) while (job.unfilled_?.length) fill(job.unfilled_.pop()!);
}
