import type { GraphNode, Observer, PartNode, Source } from "./nodes";

/** What a node reads, itself or in its parts: each once, and without bookkeeping. */
export function sourcesOf(node: GraphNode & Partial<Observer>): Source[] {
  const sources = new Set<Source>();
  for (const reader of [node, ...(node.extras_?.parts_ ?? [])]) {
    for (let link = reader?.firstSource_; link; link = link.nextSource_) {
      if (!link.source_.extras_?.isHidden_) sources.add(link.source_);
    }
  }
  return [...sources];
}

/** A part counts as its whole. */
export const wholeOf = (observer: Observer & Partial<PartNode>): Observer =>
  observer.whole_ ?? observer;

/** What reads a node, each once. */
export function observersOf(node: GraphNode & Partial<Source>): Observer[] {
  const observers = new Set<Observer>();
  for (let link = node.firstObserver_; link; link = link.nextObserver_)
    observers.add(wholeOf(link.observer_));
  return [...observers];
}
