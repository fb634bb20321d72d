import { createWatcher, isObservable } from "../index";
import type { IArraySplice, IMapDidChange } from "../index";
import {
  absent,
  define,
  hasOwn,
  isList,
  itemsOf,
  keysOf,
  kindOf,
  lookUp,
  peek,
  read,
} from "./containers";
import type { Fields, Kind } from "./containers";
import { hasName, maximumDepth, nameOf } from "./form";
import { checkWrite, needsCheck } from "./guard";
import { commonEnds, spliced } from "./lists";
import { contains, dropSnapshots, levelsOf, Link, valueOf } from "./nodes";
import type { Entry, Node } from "./nodes";
import { originFor } from "./origins";
import { Encoder } from "./snapshot";

/** Entries that take the place of others in a node. With neither, a map's keys were reordered. */
export interface Change {
  readonly node_: Node;
  /** The name of the key or, in a list, the first index. */
  readonly key_: string | number;
  readonly removed_: Entry[];
  readonly added_: Entry[];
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
  /** Whether something was left out because it has no snapshot. */
  private isIncomplete_ = false;

  private readonly watcher_ = createWatcher({
    intercept: (change) => {
      if (needsCheck(change) && this.nodes_.has(change.object)) {
        try {
          peek(() => checkWrite(change, this.nodes_));
        } catch (error) {
          this.owner_.refuse_(error);
        }
      }
      return change;
    },
    observe: (event) => {
      const node = this.nodes_.get(event.object);
      if (!node) return;
      peek(() => (isList(node.kind_) ? this.syncList_(node, event) : this.syncKey_(node, event)));
      this.owner_.didChange_();
    },
    reorder: (map) => {
      const node = this.nodes_.get(map);
      if (!node) return;
      peek(() => this.syncOrder_(node));
      this.owner_.didChange_();
    },
  });

  /** Throws, with nothing attached, if the state has no snapshot. */
  constructor(
    private readonly state_: object,
    private readonly owner_: MirrorOwner,
  ) {
    try {
      this.root_ = this.createNode_(state_, kindOf(state_)!);
      this.fill_(this.root_, 0);
      this.plainNodes_.clear();
      // The encoder keeps track of paths, and so can say what is wrong, and where.
      if (this.isIncomplete_) new Encoder().encode_(state_);
    } catch (error) {
      this.dispose_();
      throw error;
    }
  }

  /** Lets go of whatever has left the state. */
  sweep_(): void {
    for (let node; (node = this.loose_.pop());) {
      if (node.holder_ || node === this.root_) continue;
      if (this.nodes_.get(node.container_) === node) {
        this.nodes_.delete(node.container_);
        this.watcher_.delete(node.container_);
      }
      for (const entry of Object.values(node.entries_)) this.release_(entry);
      node.entries_ = [];
    }
  }

  dispose_(): void {
    for (const node of this.nodes_.values()) this.watcher_.delete(node.container_);
    this.nodes_.clear();
    this.loose_.length = 0;
  }

  private createNode_(container: object, kind: Kind): Node {
    const node: Node = {
      container_: container,
      kind_: kind,
      entries_: isList(kind) ? itemsOf(container, kind) : {},
      holder_: undefined,
      snapshot_: undefined,
      origin_: kind === "object" ? originFor(container, this.state_) : undefined,
    };
    if (isObservable(container)) {
      this.nodes_.set(container, node);
      this.watcher_.add(container);
    } else {
      this.plainNodes_.set(container, node);
    }
    return node;
  }

  private fill_(node: Node, depth: number): void {
    const { container_: container, kind_: kind, entries_: entries } = node;
    const inner = depth + levelsOf(kind);
    if (Array.isArray(entries)) {
      for (let index = 0; index < entries.length; index++) {
        entries[index] = this.hold_(node, index, entries[index], inner);
      }
      return;
    }
    for (const key of keysOf(container, kind)) {
      if (hasName(key)) {
        const name = nameOf(kind, key);
        define(entries, name, this.hold_(node, name, read(container, kind, key), inner));
      } else {
        this.isIncomplete_ = true;
      }
    }
  }

  private hold_(parent: Node, key: string | number, value: unknown, depth = 0): Entry {
    const kind = kindOf(value);
    if (!kind) return value;
    const known = this.nodes_.get(value) ?? this.plainNodes_.get(value);
    // A later interceptor can slip even these past the guard. As leaves, they trap no walk.
    if (known ? contains(known, parent) : depth > maximumDepth) {
      this.isIncomplete_ = true;
      return value;
    }
    const link = new Link(parent, key, known ?? this.createNode_(value as object, kind));
    if (!known) this.fill_(link.node_, depth);
    return link;
  }

  private release_(entry: Entry): void {
    if (!(entry instanceof Link)) return;
    entry.remove_();
    if (!entry.node_.holder_) this.loose_.push(entry.node_);
  }

  private commit_(node: Node, key: string | number, removed: Entry[], added: Entry[]): void {
    if (this.plainNodes_.size > 0) this.plainNodes_.clear();
    this.owner_.willChange_({ node_: node, key_: key, removed_: removed, added_: added });
    for (const entry of removed) this.release_(entry);
    dropSnapshots(node);
  }

  private syncKey_(node: Node, event: DidChange): void {
    const { container_: container, kind_: kind } = node;
    const key = kind === "box" ? "" : event.name;
    if (!hasName(key)) return;
    const name = nameOf(kind, key);
    const entries = node.entries_ as Fields;
    const isKnown = hasOwn(entries, name);
    // Had the key gone in the meantime, the mirror would have heard of that first.
    const value = (isKnown && event.type === "update" ? read : lookUp)(container, kind, key);
    if (Object.is(isKnown ? valueOf(entries[name]) : absent, value)) return;
    const added = value === absent ? [] : [this.hold_(node, name, value)];
    this.commit_(node, name, isKnown ? [entries[name]] : [], added);
    if (value === absent) delete entries[name];
    else define(entries, name, added[0]);
  }

  private syncOrder_(node: Node): void {
    this.commit_(node, "", [], []);
    const entries = node.entries_ as Fields;
    const sorted = {};
    for (const key of keysOf(node.container_, "map")) {
      const name = hasName(key) && nameOf("map", key);
      if (name !== false && hasOwn(entries, name)) define(sorted, name, entries[name]);
    }
    // A key whose removal has yet to be reported stays until then.
    node.entries_ = { ...sorted, ...entries };
  }

  private syncList_(node: Node, event: DidChange): void {
    const entries = node.entries_ as Entry[];
    const [index, count, items] = rangeOf(node, event) ?? [
      0,
      entries.length,
      itemsOf(node.container_, node.kind_),
    ];
    const before = entries.slice(index, index + count);
    const [head, tail] = commonEnds(before.map(valueOf), items);
    const start = index + head;
    const removed = before.slice(head, count - tail);
    const added = items
      .slice(head, items.length - tail)
      .map((item, offset) => this.hold_(node, start + offset, item));
    if (removed.length + added.length === 0) return;
    this.commit_(node, start, removed, added);
    node.entries_ = spliced(entries, start, removed.length, added);
  }
}

/** A run of entries, and the items that are there now. */
type Range = [index: number, count: number, items: unknown[]];

/** The range that an event names, if it accounts for the difference between node and list. */
function rangeOf(node: Node, event: DidChange): Range | undefined {
  const entries = node.entries_ as Entry[];
  if (node.kind_ === "set") {
    const growth = (node.container_ as Set<unknown>).size - entries.length;
    if (event.type === "add")
      return growth === 1 ? [entries.length, 0, [event.newValue]] : undefined;
    const index = entries.findIndex((entry) => Object.is(valueOf(entry), event.oldValue));
    return growth === -1 && index >= 0 ? [index, 1, []] : undefined;
  }
  const array = node.container_ as unknown[];
  const { index = 0, removed = [event.oldValue], addedCount = 1 } = event;
  const fits =
    array.length - entries.length === addedCount - removed.length &&
    index + removed.length <= entries.length &&
    removed.every((item, offset) => Object.is(item, valueOf(entries[index + offset])));
  return fits ? [index, removed.length, array.slice(index, index + addedCount)] : undefined;
}
