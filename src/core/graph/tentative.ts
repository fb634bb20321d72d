import { subscribe } from "./links";
import { markPending } from "./marking";
import { Flag, type Link, type Observer } from "./nodes";

/**
 * Calls `run`, which runs `observer` again, and gives the links that it drops to the observer that
 * `createKeeper` makes. The caller holds a batch, which puts off the release of their sources.
 */
export function keepDroppedLinks<Keeper extends Observer>(
  observer: Observer,
  run: () => void,
  createKeeper: () => Keeper,
): Keeper | undefined {
  const links: Link[] = [];
  for (let link = observer.firstSource_; link; link = link.nextSource_) links.push(link);
  let keeper: Keeper | undefined;
  run();
  for (const link of links) {
    if (link.previousObserver_ || observer.flags_ & Flag.Disposed) continue;
    if (!keeper) (keeper = createKeeper()).flags_ &= ~Flag.Dirty;
    link.observer_ = keeper;
    link.nextSource_ = keeper.firstSource_;
    keeper.firstSource_ = link;
    subscribe(link);
    link.source_.flags_ |= Flag.Live;
    if (link.source_.flags_ & Flag.Stale) markPending(keeper);
  }
  return keeper;
}
