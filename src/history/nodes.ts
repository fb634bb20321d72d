// The mirror's picture of the state, and what can be read from it: paths and snapshots.
import { define } from "./containers";
import type { Kind } from "./containers";
import { encodeLeaf, nameOf } from "./form";
import type { SnapshotObject, Trail } from "./form";
import { noteOrigin } from "./snapshot";
import type { Origins } from "./snapshot";
import type { Snapshot } from "./types";

/** A place where a container holds a value. */
export interface Slot {
  readonly parent_: Node;
  /** In a list this is the index as last counted, which a splice may have made stale. */
  key_: unknown;
  readonly value_: unknown;
  /** The node of the value, if that is a container. */
  node_: Node | undefined;
  /** The index of this slot in `node_.holders_`. */
  position_: number;
}

/** A container, as it was when the last change was reported. */
export interface Node {
  readonly container_: object;
  readonly kind_: Kind;
  /** A list for an array or a set. */
  slots_: Slot[] | Map<unknown, Slot>;
  /** The slots that hold this node: several if it is shared, none if it is the root or has left. */
  readonly holders_: Slot[];
  /** If a node has no snapshot, neither has any node above it. */
  snapshot_: Snapshot | undefined;
  stopObserving_: (() => void) | undefined;
  stopGuarding_: (() => void) | undefined;
  stopSorting_: (() => void) | undefined;
}

export const valuesOf = (slots: Slot[]): unknown[] => slots.map((slot) => slot.value_);

/** Adds the steps from a node to its key or index. A box is transparent, so it takes none. */
export function stepInto(trail: Trail, { kind_: kind }: Node, key: unknown): Trail {
  if (kind === "set") trail.push("values", key as number);
  else if (kind === "array") trail.push(key as number);
  else if (kind !== "box") trail.push(nameOf(kind, key)!);
  return trail;
}

/** Indexes are counted when a path needs one, so that a splice does not have to. */
function currentKey(slot: Slot): unknown {
  const slots = slot.parent_.slots_;
  if (Array.isArray(slots) && slots[slot.key_ as number] !== slot) {
    for (let index = 0; index < slots.length; index++) slots[index].key_ = index;
  }
  return slot.key_;
}

/** Every way from the root to a node. */
export function trailsTo(node: Node, root: Node): Trail[] {
  if (node === root) return [[]];
  const trails = [];
  for (const slot of node.holders_) {
    for (const trail of trailsTo(slot.parent_, root)) {
      trails.push(stepInto(trail, slot.parent_, currentKey(slot)));
    }
  }
  return trails;
}

/** One way to a node. For a node that has left the state, it starts at whatever left. */
export function firstTrailTo({ holders_: [slot] }: Node): Trail {
  return slot ? stepInto(firstTrailTo(slot.parent_), slot.parent_, currentKey(slot)) : [];
}

/** A node and all that hold it, directly or not. */
export function ancestorsOf(node: Node): Set<Node> {
  const ancestors = new Set([node]);
  for (const { holders_: holders } of ancestors) {
    for (const slot of holders) ancestors.add(slot.parent_);
  }
  return ancestors;
}

export function dropSnapshots(node: Node): void {
  if (node.snapshot_ === undefined) return;
  node.snapshot_ = undefined;
  for (const slot of node.holders_) dropSnapshots(slot.parent_);
}

function assemble({ kind_: kind, slots_: slots }: Node, encode: (slot: Slot) => Snapshot) {
  if (Array.isArray(slots)) {
    const values = slots.map(encode);
    return kind === "set" ? { $type: "Set", values } : values;
  }
  if (kind === "box") return encode(slots.get("")!);
  const snapshot: SnapshotObject = kind === "map" ? { $type: "Map" } : {};
  slots.forEach((slot, key) => define(snapshot, nameOf(kind, key)!, encode(slot)));
  return snapshot;
}

/** A snapshot that shares nothing, since libraries that replay patches edit the values in them. */
export const copyOf = (slot: Slot): Snapshot =>
  slot.node_ ? assemble(slot.node_, copyOf) : encodeLeaf(slot.value_);

/** A snapshot that reuses what has not changed. It is frozen, since later ones share its parts. */
export function sharedSnapshotOf(root: Node, origins: Origins): Snapshot {
  function encodeSlot({ node_: node, value_: value }: Slot): Snapshot {
    if (!node) return Object.freeze(encodeLeaf(value)) as Snapshot;
    return node.snapshot_ ?? encodeNode(node);
  }
  function encodeNode(node: Node): Snapshot {
    const snapshot = assemble(node, encodeSlot);
    if (node.kind_ === "set") Object.freeze((snapshot as SnapshotObject).values);
    if (node.kind_ === "object") noteOrigin(origins, snapshot as object, node.container_);
    return (node.snapshot_ = Object.freeze(snapshot) as Snapshot);
  }
  return root.snapshot_ ?? encodeNode(root);
}
