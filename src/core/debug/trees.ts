import type { ComputedNode, GraphNode, Observer, PartNode } from "../graph/nodes";
import { administrationOf, kindOf } from "../observables/administration";
import { getAdministration, getAtom } from "../observables/lookup";
import { readAtomOf } from "../observables/set";
import { isAction } from "../reactivity/action";

export interface IDependencyTree {
  name: string;
  dependencies?: IDependencyTree[];
}

export interface IObserverTree {
  name: string;
  observers?: IObserverTree[];
}

/** What a node reads, itself or in its parts. */
export function sourcesOf(node: GraphNode): Set<GraphNode> {
  const sources = new Set<GraphNode>();
  for (const reader of [node, ...(node.extras_?.parts_ ?? [])]) {
    for (let link = (reader as Observer)?.firstSource_; link; link = link.nextSource_) {
      if (!link.source_.extras_?.isHidden_) sources.add(link.source_);
    }
  }
  return sources;
}

/** What reads a node. A part counts as its whole. */
export function observersOf(node: GraphNode): Set<GraphNode> {
  const observers = new Set<GraphNode>();
  for (let link = (node as ComputedNode).firstObserver_; link; link = link.nextObserver_)
    observers.add((link.observer_ as PartNode).whole_ ?? link.observer_);
  return observers;
}

/** A node that is reached twice is one object in the result, so that it is no larger than the graph. */
function treeOf(
  root: unknown,
  label: string,
  neighboursOf: (node: GraphNode) => Set<GraphNode>,
): { name: string } {
  const trees = new Map<GraphNode, { name: string }>();
  const reach = (node: GraphNode) =>
    trees.get(node) ?? trees.set(node, { name: node.name_ }).get(node)!;
  const result = reach(root as GraphNode);
  trees.forEach((tree, node) => {
    const neighbours = Array.from(neighboursOf(node), reach);
    if (neighbours.length) Object.assign(tree, { [label]: neighbours });
  });
  return result;
}

/** What a reaction, a computed value or a computed member depends on, at every depth. */
export const getDependencyTree = (thing: unknown, key?: string): IDependencyTree =>
  treeOf(getAtom(thing, key), "dependencies", sourcesOf);

/** What depends on an observable or one of its keys, at every depth. */
export const getObserverTree = (thing: unknown, key?: string): IObserverTree =>
  treeOf(
    key === undefined && kindOf(thing) === "Set"
      ? readAtomOf(administrationOf(thing))
      : getAtom(thing, key),
    "observers",
    observersOf,
  );

/** The name by which an observable, a key, a reaction or an action appears in messages. */
export function getDebugName(thing: unknown, key?: string): string {
  return key === undefined && isAction(thing)
    ? (thing as () => void).name
    : getAdministration(thing, key).name_;
}
