// The mirror's picture of the state, and what can be read from it: paths and snapshots.
import { define, hasOwn } from "./containers";
import type { Kind } from "./containers";
import { encodeLeaf, escapeToken } from "./form";
import { noteOrigin } from "./origins";
import type { Origin } from "./origins";
import type { Snapshot } from "./types";

/** What a node has for a value: a link if that is a container, and else the value itself. */
export type Entry = unknown;

/** A container, as it was when the last change was reported. */
export interface Node {
  readonly container_: object;
  readonly kind_: Kind;
  /** A list for an array or a set. Otherwise the keys are those of the snapshot. */
  entries_: Entry[] | Record<string, Entry>;
  /** The first of the links to it. It has several if shared, and none if it is the root or has left. */
  holder_: Link | undefined;
  /** If a node has no snapshot, neither has any node above it. */
  snapshot_: Snapshot | undefined;
  /** Set for a class instance. */
  readonly origin_: Origin | undefined;
}

/** A place where one container holds another. The links to a node form a doubly linked list. */
export class Link {
  previous_: Link | undefined = undefined;
  next_: Link | undefined;
  /** The node's snapshot again, so that copying a list does not have to visit each item's node. */
  snapshot_: Snapshot | undefined = undefined;

  constructor(
    readonly parent_: Node,
    /** In a list this is the index as last counted, which a splice may have made stale. */
    public key_: string | number,
    readonly node_: Node,
  ) {
    this.next_ = node_.holder_;
    if (this.next_) this.next_.previous_ = this;
    node_.holder_ = this;
  }

  remove_(): void {
    const { previous_: previous, next_: next } = this;
    if (next) next.previous_ = previous;
    if (previous) previous.next_ = next;
    else this.node_.holder_ = next;
  }
}

export const valueOf = (entry: Entry): unknown =>
  entry instanceof Link ? entry.node_.container_ : entry;

/** How many levels of a snapshot lie between a container and what it holds. */
export const levelsOf = (kind: Kind): number => (kind === "box" ? 0 : kind === "set" ? 2 : 1);

/** The part of a pointer from a node to its key or index. A box is transparent. */
export function stepInto({ kind_: kind }: Node, key: string | number): string {
  if (typeof key === "number") return kind === "set" ? `/values/${key}` : `/${key}`;
  return kind === "box" ? "" : `/${escapeToken(key)}`;
}

/** Indexes are counted when a path needs one, so that a splice does not have to. */
function stepAlong(link: Link): string {
  const entries = link.parent_.entries_;
  if (Array.isArray(entries) && entries[link.key_ as number] !== link) {
    entries.forEach((entry, index) => entry instanceof Link && (entry.key_ = index));
  }
  return stepInto(link.parent_, link.key_);
}

/** Adds to `paths` every pointer from the root to a node. */
export function findPaths(node: Node, root: Node, paths: string[] = [], rest = ""): string[] {
  if (node === root) paths.push(rest);
  for (let link = node.holder_; link; link = link.next_) {
    findPaths(link.parent_, root, paths, stepAlong(link) + rest);
  }
  return paths;
}

/** One pointer to a node. For a node that has left the state, it starts at whatever left. */
export function firstPathTo(node: Node): string {
  let path = "";
  for (let link = node.holder_; link; link = link.parent_.holder_) path = stepAlong(link) + path;
  return path;
}

/** How deep in a snapshot a node is. */
export function depthOf(node: Node): number {
  let depth = 0;
  for (let link = node.holder_; link; link = link.parent_.holder_) {
    depth += levelsOf(link.parent_.kind_);
  }
  return depth;
}

/** Whether `outer` is `inner`, or holds it, directly or not. */
export function contains(outer: Node, inner: Node): boolean {
  // The usual case: an item that moves within its list.
  if (outer.holder_?.parent_ === inner) return false;
  const ancestors = new Set([inner]);
  for (const node of ancestors) {
    if (node === outer) return true;
    for (let link = node.holder_; link; link = link.next_) ancestors.add(link.parent_);
  }
  return false;
}

export function dropSnapshots(node: Node): void {
  if (node.snapshot_ === undefined) return;
  node.snapshot_ = undefined;
  for (let link = node.holder_; link; link = link.next_) {
    link.snapshot_ = undefined;
    dropSnapshots(link.parent_);
  }
}

function assemble({ kind_: kind, entries_: entries }: Node, encode: (entry: Entry) => Snapshot) {
  if (Array.isArray(entries)) {
    const values = entries.map(encode);
    return kind === "set" ? { $type: "Set", values } : values;
  }
  if (kind === "box") return encode(entries[""]);
  const snapshot: Record<string, Snapshot> = kind === "map" ? { $type: "Map" } : {};
  for (const name in entries) {
    if (hasOwn(entries, name)) define(snapshot, name, encode(entries[name]));
  }
  return snapshot;
}

/** A snapshot that shares nothing, since libraries that replay patches edit the values in them. */
export const copyOf = (entry: Entry): Snapshot =>
  entry instanceof Link ? assemble(entry.node_, copyOf) : encodeLeaf(entry);

function shareEntry(entry: Entry): Snapshot {
  if (entry instanceof Link) return (entry.snapshot_ ??= sharedSnapshotOf(entry.node_));
  const leaf = encodeLeaf(entry);
  if (__DEV__) Object.freeze(leaf);
  return leaf;
}

/** A snapshot that reuses what has not changed. Later ones share its parts, so it must not be edited. */
export function sharedSnapshotOf(node: Node): Snapshot {
  if (node.snapshot_ !== undefined) return node.snapshot_;
  const snapshot = assemble(node, shareEntry);
  if (__DEV__ && node.kind_ === "set") Object.freeze((snapshot as { values: Snapshot }).values);
  if (node.origin_) noteOrigin(snapshot as object, node.origin_);
  if (__DEV__) Object.freeze(snapshot);
  return (node.snapshot_ = snapshot);
}
