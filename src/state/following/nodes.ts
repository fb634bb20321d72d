// A picture of the state as a graph: a node for each container, and an edge for each place where one
// holds another. Every node but the root has one edge that is its home, and the homes form a tree.
import type { Sequence } from "../editing/sequence";
import { escapeToken, hasName, nameOf } from "../form/names";
import { isInstance, type Kind } from "../reading/containers";
import { type Entry, Entries } from "./entries";

/** What a node has for a value: an edge if that is a container, and else the value itself. */
export type Held = unknown;

export class Node {
  /** Set for an array. */
  items_: Sequence<Held> | undefined = undefined;
  /** Set for all other kinds. A member of a set is its own key. */
  readonly entries_: Entries | undefined;
  /** The first of the edges to it. */
  holder_: Edge | undefined = undefined;
  home_: Edge | undefined = undefined;
  /** A node that has left the state has no edges, in or out, and holds the values themselves. */
  isAttached_ = false;
  /** For whoever derives something from a node and all below it. If it has none, none above has. */
  cache_: unknown = undefined;
  /** At least as many as there are links to it that do not come from below. */
  sideLinks_ = 0;

  constructor(
    readonly container_: object,
    readonly kind_: Kind,
    public isObservable_: boolean,
  ) {
    this.entries_ = kind_ === "array" ? undefined : new Entries();
  }

  /** Puts what `change` returns in the place of everything that the node holds. */
  map_(change: (held: Held, place: Entry | number) => Held): void {
    const items = this.items_;
    if (items) {
      items.update_(change);
    } else {
      for (let entry = this.entries_!.first_; entry; entry = entry.later_) {
        entry.held_ = change(entry.held_, entry);
      }
    }
  }
}

/**
 * The edges to one node form a doubly linked list, with the links last: a parent may have thousands
 * of them, and most walks up the graph want the others.
 */
export class Edge {
  /** For the first edge this is the last one. */
  private previous_: Edge = this;
  next_: Edge | undefined = undefined;
  /** Whether it is a link to a container above it. */
  isBack_ = false;
  /** The node's cache again, so that copying a list does not have to visit each item's node. */
  cache_: unknown = undefined;

  constructor(
    readonly parent_: Node,
    /** In an array this is the index as last counted, which a splice may have made stale. */
    public place_: Entry | number,
    readonly node_: Node,
    /** Whether it only points at a node that is at home elsewhere. The others form no cycle. */
    public isLink_: boolean,
  ) {
    this.insert_();
  }

  setLink_(isLink: boolean): void {
    if (this.isLink_ === isLink) return;
    this.remove_();
    this.isLink_ = isLink;
    this.insert_();
  }

  remove_(): void {
    const { previous_: previous, next_: next, node_: node } = this;
    if (node.holder_ === this) node.holder_ = next;
    else previous.next_ = next;
    const heir = next ?? node.holder_;
    if (heir) heir.previous_ = previous;
  }

  private insert_(): void {
    const first = this.node_.holder_;
    this.previous_ = first ? first.previous_ : this;
    if (first && this.isLink_) {
      this.next_ = undefined;
      this.previous_.next_ = this;
    } else {
      this.next_ = first;
      this.node_.holder_ = this;
    }
    if (first) first.previous_ = this;
  }
}

export const valueOf = (held: Held): unknown =>
  held instanceof Edge ? held.node_.container_ : held;

function noteIndex(held: Held, index: number): void {
  if (held instanceof Edge) held.place_ = index;
}

function indexOf(edge: Edge): number {
  const index = edge.parent_.items_!.find_(edge, edge.place_ as number, noteIndex);
  return index < 0 ? (edge.place_ as number) : (edge.place_ = index);
}

/** The part of a pointer from a node to an index or a key. A box is transparent. */
export function stepInto(node: Node, place: Entry | number): string {
  const { kind_: kind } = node;
  if (kind === "box") return "";
  if (typeof place === "number") return kind === "set" ? `/values/${place}` : `/${place}`;
  if (kind === "set") return `/values/${node.entries_!.indexOf_(place)}`;
  return hasName(place.key_) ? `/${escapeToken(nameOf(kind, place.key_))}` : "/?";
}

export const stepAlong = (edge: Edge): string =>
  stepInto(edge.parent_, typeof edge.place_ === "number" ? indexOf(edge) : edge.place_);

/** The pointer to a node's home. */
export function pathOf(node: Node): string {
  let path = "";
  for (let edge = node.home_; edge; edge = edge.parent_.home_) path = stepAlong(edge) + path;
  return path;
}

/** The nearest class instance at or above a node, or else the root. */
export function ownerOf(node: Node): object {
  while (node.home_ && !isInstance(node.container_)) node = node.home_.parent_;
  return node.container_;
}

/** The field that an edge is, or that holds the collection which it is in. */
export function fieldOf(edge: Edge | undefined): string {
  while (edge && edge.parent_.kind_ !== "object") edge = edge.parent_.home_;
  return edge ? ((edge.place_ as Entry).key_ as string) : "";
}

/** Whether `outer` is `inner`, or on the way from the root to its home. */
export function isAbove(outer: Node, inner: Node | undefined): boolean {
  while (inner && inner !== outer) inner = inner.home_?.parent_;
  return inner === outer;
}

export function dropCaches(start: Node): void {
  if (start.cache_ === undefined) return;
  const pending = [start];
  for (let node; (node = pending.pop());) {
    node.cache_ = undefined;
    for (let edge = node.holder_; edge && !edge.isLink_; edge = edge.next_) {
      edge.cache_ = undefined;
      if (edge.parent_.cache_ !== undefined) pending.push(edge.parent_);
    }
  }
}
