import type { Task } from "../../support/values";
import { observersOf, sourcesOf } from "../graph/inspection";
import type { GraphNode } from "../graph/nodes";
import { getAdministration, getAtom, getObservedNode } from "../observables/api/lookup";
import { isAction } from "../reactivity/action";

export interface IDependencyTree {
  name: string;
  dependencies?: IDependencyTree[];
}

export interface IObserverTree {
  name: string;
  observers?: IObserverTree[];
}

type Tree = IDependencyTree & IObserverTree;
type Neighbours = (node: GraphNode) => GraphNode[];

/** A node that is reached twice is one object in the result, so that it is no larger than the graph. */
function treeOf(root: unknown, label: string, neighboursOf: Neighbours): Tree {
  const trees = new Map<GraphNode, Tree>();
  const reach = (node: GraphNode) =>
    trees.get(node) ?? trees.set(node, { name: node.name_ }).get(node)!;
  const result = reach(root as GraphNode);
  trees.forEach((tree, node) => {
    const neighbours = neighboursOf(node).map(reach);
    if (neighbours.length) Object.assign(tree, { [label]: neighbours });
  });
  return result;
}

/** What a reaction, a computed value or a computed member depends on, at every depth. */
export const getDependencyTree = (thing: unknown, key?: string): IDependencyTree =>
  treeOf(getAtom(thing, key), "dependencies", sourcesOf);

/** What depends on an observable or one of its keys, at every depth. */
export const getObserverTree = (thing: unknown, key?: string): IObserverTree =>
  treeOf(getObservedNode(thing, key), "observers", observersOf);

/** The name by which an observable, a key, a reaction or an action appears in messages. */
export function getDebugName(thing: unknown, key?: string): string {
  if (key === undefined && isAction(thing)) return (thing as Task).name;
  return getAdministration(thing, key).name_;
}
