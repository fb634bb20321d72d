// How tools see the graph, and watch it at work.
import type { Lambda } from "../../support/handlers";
import { active } from "./engine";
import type { GraphNode, Observer, PartNode, Probe, Source } from "./nodes";

/** What a node reads, itself or in its parts: each once, and without bookkeeping. */
export function sourcesOf(node: GraphNode & Partial<Observer>): Source[] {
  const sources = new Set<Source>();
  for (const reader of [node, ...(node.extras_?.parts_ ?? [])]) {
    for (let link = reader?.firstSource_; link; link = link.nextSource_)
      if (!link.source_.extras_?.isHidden_) sources.add(link.source_);
  }
  return [...sources];
}

/** A part counts as its whole. */
export const wholeOf = (node: Observer & Partial<PartNode>): Observer => node.whole_ ?? node;

/** What reads a node, each once. */
export function observersOf(node: GraphNode & Partial<Source>): Observer[] {
  const observers = new Set<Observer>();
  for (let link = node.firstObserver_; link; link = link.nextObserver_)
    observers.add(wholeOf(link.observer_));
  return [...observers];
}

export const currentProbes = (): Probe[] => active.engine_.probes_ ?? [];

/** Tells each tool of an event. Call it under `if (__DEV__)`. */
export const probe = (tell: (tool: Probe) => void): void => active.engine_.probes_?.forEach(tell);

/** Adds a tool, and returns a function that removes it. */
export function addProbe(tool: Probe): Lambda {
  const engine = active.engine_;
  engine.probes_ = [...currentProbes(), tool];
  return () => void (engine.probes_ = currentProbes().filter((other) => other !== tool));
}
