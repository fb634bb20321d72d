import { intercept, isObservable, observe, observeOrder } from "../index";
import type { IArraySplice, IMapDidChange } from "../index";
import { absent, isList, itemsOf, keysOf, kindOf, lookUp, peek, read } from "./containers";
import { checkWrite, needsCheck } from "./guard";
import type { WillChange } from "./guard";
import { commonEnds, spliced } from "./lists";
import { ancestorsOf, dropSnapshots, valuesOf } from "./nodes";
import type { Node, Slot } from "./nodes";

/** Slots that take the place of others in a node. With neither, a map's keys were reordered. */
export interface Change {
  readonly node_: Node;
  /** The key or, in a list, the first index. */
  readonly key_: unknown;
  readonly removed_: Slot[];
  readonly added_: Slot[];
}

export interface MirrorOwner {
  /** Called just before the mirror takes a change in. It must not write to the state. */
  willChange_(change: Change): void;
  didChange_(): void;
  /** Called before a write that would leave the state without a snapshot. Throwing prevents it. */
  refuse_(error: unknown): void;
}

/** What listeners are told, by any kind of container. */
type DidChange = { object: object; type: string; newValue?: unknown; oldValue?: unknown } & Partial<
  Pick<IMapDidChange, "name"> & Pick<IArraySplice, "index" | "removed" | "addedCount">
>;

/**
 * Follows every container under a root with a tree of nodes. An event only says where to look: what
 * changed is the difference between the node and the container. Events come out of order when a
 * reaction or an earlier listener writes in between, and the changes must still add up.
 */
export class Mirror {
  readonly root_: Node;
  private readonly nodes_ = new Map<unknown, Node>();
  /** Unobservable containers may change unseen, so their nodes are reused within one write only. */
  private readonly plainNodes_ = new Map<unknown, Node>();
  /** Nodes that lost their last holder. They are followed until `sweep_`, as they may come back. */
  private readonly loose_: Node[] = [];

  private readonly listener_ = (event: DidChange): void => {
    const node = this.nodes_.get(event.object);
    if (!node) return;
    peek(() => (isList(node.kind_) ? this.syncList_(node, event) : this.syncKey_(node, event)));
    this.owner_.didChange_();
  };

  private readonly guard_ = (change: WillChange): WillChange => {
    if (needsCheck(change) && this.nodes_.has(change.object)) {
      try {
        peek(() => checkWrite(change, this.nodes_));
      } catch (error) {
        this.owner_.refuse_(error);
      }
    }
    return change;
  };

  constructor(
    root: object,
    private readonly owner_: MirrorOwner,
  ) {
    this.root_ = this.createNode_(root);
    this.fill_(this.root_);
    this.plainNodes_.clear();
  }

  /** Lets go of whatever has left the state. */
  sweep_(): void {
    for (let node; (node = this.loose_.pop());) {
      if (node.holders_.length > 0 || node === this.root_) continue;
      stopFollowing(node);
      if (this.nodes_.get(node.container_) === node) this.nodes_.delete(node.container_);
      node.slots_.forEach((slot: Slot) => this.release_(slot));
      node.slots_ = [];
    }
  }

  dispose_(): void {
    this.nodes_.forEach(stopFollowing);
    this.nodes_.clear();
    this.loose_.length = 0;
  }

  private createNode_(container: object): Node {
    const kind = kindOf(container)!;
    const isLive = isObservable(container);
    const node: Node = {
      container_: container,
      kind_: kind,
      slots_: isList(kind) ? [] : new Map(),
      holders_: [],
      snapshot_: undefined,
      stopObserving_: isLive ? observe(container, this.listener_ as never) : undefined,
      stopGuarding_: isLive ? intercept(container, this.guard_ as never) : undefined,
      stopSorting_: isLive && kind === "map" ? this.followOrder_(container) : undefined,
    };
    (isLive ? this.nodes_ : this.plainNodes_).set(container, node);
    return node;
  }

  private followOrder_(map: object): () => void {
    return observeOrder(map as Map<unknown, unknown>, () => {
      const node = this.nodes_.get(map);
      if (!node) return;
      this.commit_(node, undefined, [], []);
      const slots = node.slots_ as Map<unknown, Slot>;
      for (const key of peek(() => keysOf(map, "map"))) {
        const slot = slots.get(key);
        if (slots.delete(key)) slots.set(key, slot!);
      }
      this.owner_.didChange_();
    });
  }

  private fill_(node: Node): void {
    const { container_: container, kind_: kind, slots_: slots } = node;
    if (Array.isArray(slots)) {
      for (const item of itemsOf(container, kind)) slots.push(this.hold_(node, slots.length, item));
    } else {
      for (const key of keysOf(container, kind)) {
        slots.set(key, this.hold_(node, key, read(container, kind, key)));
      }
    }
  }

  private hold_(parent: Node, key: unknown, value: unknown): Slot {
    const slot: Slot = {
      parent_: parent,
      key_: key,
      value_: value,
      node_: undefined,
      position_: 0,
    };
    if (!kindOf(value)) return slot;
    const known = this.nodes_.get(value) ?? this.plainNodes_.get(value);
    // A later interceptor can slip a cycle past the guard. As a leaf, it traps no walk.
    if (known && ancestorsOf(parent).has(known)) return slot;
    const node = (slot.node_ = known ?? this.createNode_(value as object));
    slot.position_ = node.holders_.push(slot) - 1;
    if (!known) this.fill_(node);
    return slot;
  }

  private release_({ node_: node, position_: position }: Slot): void {
    if (!node) return;
    const last = node.holders_.pop()!;
    if (position < node.holders_.length) (node.holders_[position] = last).position_ = position;
    if (node.holders_.length === 0) this.loose_.push(node);
  }

  private commit_(node: Node, key: unknown, removed: Slot[], added: Slot[]): void {
    if (this.plainNodes_.size > 0) this.plainNodes_.clear();
    this.owner_.willChange_({ node_: node, key_: key, removed_: removed, added_: added });
    for (const slot of removed) this.release_(slot);
    dropSnapshots(node);
  }

  private syncKey_(node: Node, event: DidChange): void {
    const key = node.kind_ === "box" ? "" : event.name;
    if (typeof key === "symbol") return;
    const slots = node.slots_ as Map<unknown, Slot>;
    const before = slots.get(key);
    const value = lookUp(node.container_, node.kind_, key);
    if (Object.is(before ? before.value_ : absent, value)) return;
    const added = value === absent ? [] : [this.hold_(node, key, value)];
    this.commit_(node, key, before ? [before] : [], added);
    if (value === absent) slots.delete(key);
    else slots.set(key, added[0]);
  }

  private syncList_(node: Node, event: DidChange): void {
    const slots = node.slots_ as Slot[];
    const [index, count, items] = rangeOf(node, event) ?? wholeRangeOf(node);
    const before = slots.slice(index, index + count);
    const [head, tail] = commonEnds(valuesOf(before), items);
    const start = index + head;
    const removed = before.slice(head, count - tail);
    const added = items
      .slice(head, items.length - tail)
      .map((item, offset) => this.hold_(node, start + offset, item));
    if (removed.length + added.length === 0) return;
    this.commit_(node, start, removed, added);
    node.slots_ = spliced(slots, start, removed.length, added);
  }
}

function stopFollowing(node: Node): void {
  node.stopObserving_?.();
  node.stopGuarding_?.();
  node.stopSorting_?.();
}

/** A run of slots, and the items that are there now. */
type Range = [index: number, count: number, items: unknown[]];

const wholeRangeOf = (node: Node): Range => [
  0,
  (node.slots_ as Slot[]).length,
  itemsOf(node.container_, node.kind_),
];

/** The range that an event names, if it accounts for the difference between node and list. */
function rangeOf(node: Node, event: DidChange): Range | undefined {
  const slots = node.slots_ as Slot[];
  if (node.kind_ === "set") {
    const growth = (node.container_ as Set<unknown>).size - slots.length;
    if (event.type === "add") return growth === 1 ? [slots.length, 0, [event.newValue]] : undefined;
    const index = slots.findIndex((slot) => Object.is(slot.value_, event.oldValue));
    return growth === -1 && index >= 0 ? [index, 1, []] : undefined;
  }
  const array = node.container_ as unknown[];
  const { index = 0, removed = [event.oldValue], addedCount = 1 } = event;
  const fits =
    array.length - slots.length === addedCount - removed.length &&
    index + removed.length <= slots.length &&
    removed.every((item, offset) => Object.is(item, slots[index + offset].value_));
  return fits ? [index, removed.length, array.slice(index, index + addedCount)] : undefined;
}
