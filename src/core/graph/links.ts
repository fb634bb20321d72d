import { active } from "./engine";
import { Flag, type Link, type Observer, type Source } from "./nodes";

/** Appends a link to its source's observers. */
export function subscribe(link: Link): void {
  const source = link.source_;
  const first = source.firstObserver_;
  if (first === undefined) {
    source.firstObserver_ = link.previousObserver_ = link;
  } else {
    const last = (link.previousObserver_ = first.previousObserver_!);
    last.nextObserver_ = first.previousObserver_ = link;
  }
}

/** Takes a link out of its source's observers. It keeps its place among its observer's sources. */
export function unsubscribe(link: Link): void {
  const { source_: source, previousObserver_: previous, nextObserver_: next } = link;
  if (previous !== undefined) {
    const first = source.firstObserver_!;
    (next ?? first).previousObserver_ = previous;
    if (link === first) source.firstObserver_ = next;
    else previous.nextObserver_ = next;
    link.previousObserver_ = link.nextObserver_ = undefined;
  }
  if (source.firstObserver_ === undefined || source.flags_ & Flag.Cyclic) requestRelease(source);
}

/** Unsubscribes `link` and those after it, up to `end`. */
export function unsubscribeFrom(link: Link | undefined, end?: Link): void {
  for (; link !== end; link = link!.nextSource_) unsubscribe(link!);
}

export function clearSources(observer: Observer): void {
  unsubscribeFrom(observer.firstSource_);
  observer.firstSource_ = observer.cursor_ = undefined;
}

/**
 * Has a source released when the batch ends, unless it is observed again by then. Waiting spares a
 * source that merely moves from one observer to another.
 */
export function requestRelease(source: Source): void {
  const engine = active.engine_;
  const flags = source.flags_;
  if (flags & Flag.Releasing) return;
  if (flags & (Flag.Computed | Flag.Transient) || source.extras_ !== undefined) {
    engine.releases_[engine.releaseCount_] = source;
    engine.releaseCount_++;
    source.flags_ = flags | Flag.Releasing;
  } else {
    // Nobody can tell when a bare atom is released, so it need not wait.
    source.flags_ = flags & ~Flag.Live;
  }
}
