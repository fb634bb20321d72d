import { createWatcher, isObservable, Reaction } from "../../index";
import type { IArraySplice, IMapDidChange, IWatcher } from "../../index";
import { isSame } from "../../support/values";
import { commonEnds } from "../editing/lists";
import {
  absent,
  containerKind,
  isAccessor,
  isInstance,
  itemsOf,
  type Kind,
  lookUp,
  peek,
  read,
} from "../reading/containers";
import type { Rules } from "../reading/scope";
import type { Entry } from "./entries";
import { Graph, type GraphOptions } from "./graph";
import { dropCaches, Edge, type Held, type Node, valueOf } from "./nodes";

/** Values that take the place of others in a node. */
export interface Change {
  readonly node_: Node;
  /** The first index in an array, and otherwise the key. */
  readonly key_: unknown;
  readonly removed_: Held[];
  /** The values themselves until the change is made, and then what the node has for them. */
  readonly added_: Held[];
  /** The key's entry. For a new key it is there once the change is made. */
  entry_: Entry | undefined;
  /** If nothing came or went: the order that the keys of a map had. */
  readonly order_?: unknown[];
  /** Once the change is made: the links to what it removed, which now hold that instead. */
  promoted_?: Edge[];
}

/** Only `deliver_` may write to the state. */
export interface FollowerOwner {
  /** Called just before the graph takes a change in. */
  willChange_?(change: Change): void;
  didChange_(change: Change): void;
  /** Called when the graph is up to date with a write, inside a batch. */
  settle_(): void;
  /** Called after that, along with the observable's own listeners. */
  deliver_?(): void;
}

/** What listeners are told, by any kind of container. */
type DidChange = { object: object; type: string; newValue?: unknown; oldValue?: unknown } & Partial<
  Pick<IMapDidChange, "name"> & Pick<IArraySplice, "index" | "removed" | "addedCount">
>;

/**
 * Keeps a graph up to date. An event only says where to look: what changed is the difference
 * between the node and the container, so the changes always add up. It never refuses a write.
 */
export class Follower extends Graph {
  private readonly watcher_: IWatcher;
  /** The fields that are a getter and a setter have no events, so a reaction reads them. */
  private readonly accessors_ = new Map<Node, [keys: string[], reader: Reaction]>();
  /** How many of the loose nodes have been cleared of what a later change could make stale. */
  private cleared_ = 0;

  constructor(
    rules: Rules,
    private readonly owner_: FollowerOwner,
    options?: GraphOptions,
  ) {
    super(rules, options);
    const follow = (container: object, event?: DidChange): void => {
      const node = this.nodes_.get(container);
      if (!node) return;
      try {
        peek(() => (event ? this.sync_(node, event) : this.syncOrder_(node)));
      } catch (error) {
        // A getter or a proxy of the program's has thrown. Its write must go through all the same.
        console.error(error);
      }
      owner_.settle_();
    };
    this.watcher_ = createWatcher({
      stored: (event) => follow(event.object, event),
      observe: owner_.deliver_ && (() => owner_.deliver_!()),
      reorder: (map) => follow(map),
    });
  }

  get hasAccessors_(): boolean {
    return this.accessors_.size > 0;
  }

  /** Whether the root is of a kind that a constructor may still be adding to. */
  get mayGrow_(): boolean {
    return isInstance(this.root_.container_);
  }

  /** Lets go of whatever has left the state. Until then it is followed, as it may come back. */
  sweep_(): void {
    for (let node; (node = this.loose_.pop());) {
      if (!node.isAttached_) this.forget_(node);
    }
    this.cleared_ = 0;
  }

  dispose_(): void {
    for (const node of [...this.nodes_.values(), ...this.accessors_.keys()]) this.forget_(node);
    this.loose_.length = 0;
  }

  /** Looks for changes behind getters, whose reactions run only after the action that made them. */
  pollAccessors_(): void {
    this.accessors_.forEach(([keys], node) => {
      peek(() => keys.forEach((key) => this.syncKey_(node, key)));
    });
  }

  /**
   * Looks for what a constructor does without an event: it adds fields to the root and to wrappers,
   * makes them observable, and hands the root to its owner.
   */
  review_(): void {
    if (!this.mayGrow_) return;
    this.rules_.findOwners_?.();
    const nodes = new Set([this.root_]);
    for (const node of nodes) {
      const { container_: container, kind_: kind } = node;
      if (kind === "object") {
        if (!node.isObservable_ && isObservable(container)) {
          node.isObservable_ = true;
          this.watcher_.add(container);
        }
        const keys = node.entries_!.keys_().concat(this.rules_.keysOf_(container, kind));
        for (const key of keys) this.syncKey_(node, key);
      }
      node.map_((held) => {
        if (held instanceof Edge && this.isWrapper_(held.node_)) nodes.add(held.node_);
        return held;
      });
    }
  }

  protected override createNode_(container: object, kind: Kind, parent: Node | undefined): Node {
    const node = super.createNode_(container, kind, parent);
    if (node.isObservable_) this.watcher_.add(container);
    return node;
  }

  protected override isOmitted_(node: Node, key: unknown): boolean {
    try {
      return super.isOmitted_(node, key);
    } catch (error) {
      console.error(error);
      return false;
    }
  }

  protected override fill_(node: Node): void {
    super.fill_(node);
    if (node.isObservable_ || node.kind_ !== "object") return;
    const { container_: object } = node;
    const keys = (node.entries_!.keys_() as string[]).filter((key) => isAccessor(object, key));
    if (keys.length === 0) return;
    const track = (): void =>
      reader.track(() => keys.forEach((key) => read(object, "object", key)));
    const onChange = (): void => {
      track();
      peek(() => keys.forEach((key) => this.syncKey_(node, key)));
      this.owner_.settle_();
      this.owner_.deliver_?.();
    };
    const reader = new Reaction("history.accessor", onChange, undefined, false);
    this.accessors_.set(node, [keys, reader]);
    track();
  }

  private forget_(node: Node): void {
    this.accessors_.get(node)?.[1].dispose();
    this.accessors_.delete(node);
    if (this.nodes_.get(node.container_) !== node) return;
    this.nodes_.delete(node.container_);
    if (node.isObservable_) this.watcher_.delete(node.container_);
  }

  private sync_(node: Node, event: DidChange): void {
    const { kind_: kind } = node;
    if (kind === "array") return this.syncItems_(node, event);
    const member = event.type === "add" ? event.newValue : event.oldValue;
    const key = kind === "set" ? member : kind === "box" ? "" : event.name;
    if (kind === "object" && typeof key === "symbol" && !this.rules_.hasSymbols_) return;
    this.syncKey_(node, key, event.type === "update");
  }

  private syncKey_(node: Node, key: unknown, isUpdate?: boolean): void {
    const { container_: container, kind_: kind } = node;
    const entries = node.entries_!;
    const entry = entries.get_(key);
    if (!entry && this.isOmitted_(node, key)) return;
    // Had the key gone in the meantime, the graph would have heard of that first.
    const value = (entry && isUpdate ? read : lookUp)(container, kind, key);
    const before = entry ? entry.held_ : absent;
    // What was taken for a part of the state may have turned out to be its owner.
    const isOutside = isSame(valueOf(before), value);
    if (isOutside && !(before instanceof Edge && !this.rules_.kindOf_(value))) return;
    if (node === this.root_ && containerKind(value) === "object") this.rules_.findOwners_?.();
    const added = value === absent ? [] : [value];
    const removed = entry ? [before] : [];
    const change = { node_: node, key_: key, removed_: removed, added_: added, entry_: entry };
    this.owner_.willChange_?.(change);
    if (value === absent) {
      entries.delete_(entry!);
    } else if (isOutside) {
      entry!.held_ = value;
    } else {
      const place = (change.entry_ ??= entries.add_(key, value));
      const held = (place.held_ = added[0] = this.hold_(node, place, value));
      // A child's link to its parent stays one when it is pointed at the next parent ahead of a move.
      if (held instanceof Edge && held.isLink_)
        held.isBack_ = before instanceof Edge && before.isBack_;
    }
    this.commit_(change);
  }

  private syncOrder_(node: Node): void {
    const order = node.entries_!.keys_();
    const change = {
      node_: node,
      key_: "",
      removed_: [],
      added_: [],
      entry_: undefined,
      order_: order,
    };
    this.owner_.willChange_?.(change);
    node.entries_!.sort_(this.rules_.keysOf_(node.container_, "map"));
    this.commit_(change);
  }

  private syncItems_(node: Node, event: DidChange): void {
    const held = node.items_!;
    const [index, count, items] = rangeOf(node, event) ?? [
      0,
      held.size_,
      itemsOf(node.container_, "array"),
    ];
    const before = held.slice_(index, count);
    const [head, tail] = commonEnds(before.map(valueOf), items);
    const start = index + head;
    const removed = before.slice(head, count - tail);
    const added = items.slice(head, items.length - tail);
    if (removed.length + added.length === 0) return;
    const change = {
      node_: node,
      key_: start,
      removed_: removed,
      added_: added,
      entry_: undefined,
    };
    this.owner_.willChange_?.(change);
    added.forEach((item, offset) => (added[offset] = this.hold_(node, start + offset, item)));
    held.splice_(start, removed.length, added);
    this.commit_(change);
  }

  private commit_(change: Change): void {
    const { node_: node, removed_: removed } = change;
    const loose = this.loose_;
    dropCaches(node);
    this.connect_();
    // Nothing leads up from a loose node, so its cache lasts only if the next change takes it back.
    if (!node.isAttached_) node.cache_ = undefined;
    for (; this.cleared_ < loose.length; this.cleared_++) {
      if (!loose[this.cleared_].isAttached_) loose[this.cleared_].cache_ = undefined;
    }
    if (removed.length > 1 || removed[0] instanceof Edge) change.promoted_ = this.release_(removed);
    this.owner_.didChange_(change);
  }
}

/** A run of items, and those that are there now. */
type Range = [index: number, count: number, items: unknown[]];

/** The range that an event names, if it accounts for the difference between node and array. */
function rangeOf(node: Node, event: DidChange): Range | undefined {
  const held = node.items_!;
  const array = node.container_ as unknown[];
  const { index = 0, removed = [event.oldValue], addedCount = 1 } = event;
  const fits =
    array.length - held.size_ === addedCount - removed.length &&
    index + removed.length <= held.size_ &&
    removed.every((item, offset) => isSame(item, valueOf(held.at_(index + offset))));
  return fits ? [index, removed.length, array.slice(index, index + addedCount)] : undefined;
}
