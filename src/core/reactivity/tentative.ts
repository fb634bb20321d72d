import { settle } from "../graph/batch";
import { engine } from "../graph/engine";
import { subscribe } from "../graph/links";
import { markPending } from "../graph/marking";
import { Flag, type Link } from "../graph/nodes";
import { Reaction } from "./reaction";

/**
 * `reaction.track(task)` for a run whose result may be thrown away, as a render of React may be. If
 * the run stops reading something, a second reaction with the same `onInvalidate` takes that over,
 * and is returned for the caller to dispose once the outcome is known. It serves `derivant/react`.
 */
export function trackTentatively(reaction: Reaction, task: () => void): Reaction | undefined {
  const links: Link[] = [];
  for (let link = reaction.firstSource_; link; link = link.nextSource_) links.push(link);
  let keeper: Reaction | undefined;
  // The batch puts off the release of the dropped sources until they are subscribed again.
  engine.batchDepth_++;
  try {
    reaction.track(task);
    if (reaction.isDisposed) return undefined;
    for (const link of links) {
      if (link.previousObserver_ !== undefined) continue;
      if (!keeper) {
        keeper = new Reaction(reaction.name_, reaction.task_ as () => void);
        keeper.flags_ &= ~Flag.Dirty;
      }
      link.observer_ = keeper;
      link.nextSource_ = keeper.firstSource_;
      keeper.firstSource_ = link;
      subscribe(link);
      link.source_.flags_ |= Flag.Live;
      if (link.source_.flags_ & Flag.Stale) markPending(keeper);
    }
    return keeper;
  } finally {
    engine.batchDepth_--;
    settle();
  }
}
