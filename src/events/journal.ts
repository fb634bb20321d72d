import {
  createWatcher,
  isObservableArray,
  isObservableMap,
  isObservableSet,
  untracked,
} from "../index";
import type {
  IArrayDidChange,
  IMapDidChange,
  IObjectDidChange,
  IObservableArray,
  ISetDidChange,
} from "../index";
import { erase, isContainer, keysOf, read, write } from "./containers";
import type { Fields } from "./containers";

type Change = IObjectDidChange | IArrayDidChange | IMapDidChange | ISetDidChange;

/** One container of the state. Nodes know their parents but no keys, so a splice moves none. */
interface Node {
  readonly container_: object;
  /** How many times each parent holds this node. */
  readonly parents_: Map<Node, number>;
  /** The keys in the order they were added: a list until the first one comes or goes. */
  order_: unknown[] | Map<unknown, number>;
}

/** One write, with what it takes to reverse it. */
interface Write {
  readonly container_: object;
  readonly type_: Change["type"] | "reorder";
  /** A key, a member of a set, or an index. */
  readonly key_?: unknown;
  /** The former value, the items that a splice removed, or the former order. */
  readonly old_: unknown;
  /** For a splice: how many items it added. */
  readonly added_?: number;
  /** For a splice: an index past all that it affected. */
  readonly end_?: number;
  /** For a removed key: its place in the node's order. */
  readonly rank_?: number;
}

/**
 * Listens to every container of the state and lists the writes of the running event. Rollback and
 * path subscriptions work from that list, so neither has to look at the rest of the state.
 */
export class Journal {
  readonly writes_: Write[] = [];
  /** Set while an event runs. A write at any other time is final at once. */
  open_ = false;
  private readonly nodes_ = new Map<unknown, Node>();
  /** Nodes that lost a parent. They are followed until `close_`: a rollback may bring them back. */
  private readonly loose_: Node[] = [];
  private readonly watcher_ = createWatcher({
    observe: (change) => this.record_(change as Change),
    reorder: (map) => this.recordOrder_(map),
  });
  private clock_ = 0;

  constructor(
    private readonly root_: object,
    private readonly onOutsideWrite_: () => void,
  ) {
    untracked(() => this.link_(undefined, root_));
  }

  /** Whether the state holds this container in more than one place. */
  isShared_(container: object): boolean {
    const parents = this.nodes_.get(container)?.parents_;
    if (!parents) return false;
    return container === this.root_ || parents.size > 1 || parents.values().next().value !== 1;
  }

  /** The containers that were written to, and all that hold them, directly or not. */
  changedContainers_(): Set<unknown> {
    const changed = new Set<unknown>();
    for (const { container_ } of this.writes_) changed.add(container_);
    for (const container of changed) {
      for (const parent of this.nodes_.get(container)!.parents_.keys()) {
        changed.add(parent.container_);
      }
    }
    return changed;
  }

  /** Reverses the writes made since there were `count` of them. */
  rollBack_(count: number): void {
    const disordered = new Set<Node>();
    for (const entry of this.writes_.slice(count).reverse()) {
      const { container_: container, type_: type, key_: key, old_: old } = entry;
      const node = this.nodes_.get(container)!;
      if (type === "splice") {
        const array = container as IObservableArray<unknown>;
        array.spliceWithArray(key as number, entry.added_, old as unknown[]);
      } else if (type === "add") {
        erase(container, key);
      } else if (type === "update") {
        write(container, key, old);
      } else if (type === "reorder") {
        node.order_ = old as Node["order_"];
        disordered.add(node);
      } else {
        write(container, key, old);
        ranksOf(node).set(key, entry.rank_!);
        disordered.add(node);
      }
    }
    disordered.forEach(restoreOrder);
    this.writes_.length = count;
  }

  /** Makes the writes final, and lets go of whatever has left the state. */
  close_(): void {
    this.open_ = false;
    this.writes_.length = 0;
    for (let node; (node = this.loose_.pop());) {
      if (!this.nodes_.has(node.container_)) continue;
      for (const { container_: container } of this.unreachableFrom_(node)) {
        const parent = this.nodes_.get(container)!;
        this.watcher_.delete(container);
        this.nodes_.delete(container);
        const values = isObservableArray(container)
          ? container.slice()
          : keysOf(container).map((key) => read(container, key));
        for (const value of values) this.unlink_(parent, value);
      }
    }
  }

  dispose_(): void {
    for (const node of this.nodes_.values()) this.watcher_.delete(node.container_);
    this.nodes_.clear();
  }

  /** The node and its ancestors if the root is not among them. Counting would miss cycles. */
  private unreachableFrom_(start: Node): Iterable<Node> {
    const seen = new Set<Node>();
    // Depth first, since any one way up is enough, and a shared node may have thousands.
    const stack: Iterator<Node>[] = [[start].values()];
    while (stack.length > 0) {
      const step = stack[stack.length - 1].next();
      if (step.done) {
        stack.pop();
      } else if (step.value.container_ === this.root_) {
        return [];
      } else if (!seen.has(step.value)) {
        seen.add(step.value);
        stack.push(step.value.parents_.keys());
      }
    }
    return seen;
  }

  private record_(change: Change): void {
    const { object: container, type } = change;
    const node = this.nodes_.get(container)!;
    if (change.type === "splice") {
      const { index, addedCount: added, removedCount: removed } = change;
      const end = added === removed ? index + added : change.object.length + removed;
      const old = change.removed.slice();
      this.writes_.push({
        container_: container,
        type_: type,
        key_: index,
        old_: old,
        added_: added,
        end_: end,
      });
      for (const value of change.added) this.link_(node, value);
      for (const value of change.removed) this.unlink_(node, value);
    } else {
      const { name, index, oldValue, newValue } = change as unknown as Fields;
      const member = type === "add" ? newValue : oldValue;
      const key = index ?? (isObservableSet(container) ? member : name);
      const ranks = type === "update" ? undefined : ranksOf(node);
      const rank = ranks?.get(key);
      this.writes_.push({
        container_: container,
        type_: type,
        key_: key,
        old_: oldValue,
        rank_: rank,
      });
      if (type === "add") ranks!.set(key, this.clock_++);
      else ranks?.delete(key);
      this.link_(node, newValue);
      this.unlink_(node, oldValue);
    }
    this.closeIfOutside_();
  }

  private recordOrder_(map: object): void {
    const node = this.nodes_.get(map)!;
    this.writes_.push({ container_: map, type_: "reorder", old_: node.order_ });
    node.order_ = keysOf(map);
    this.closeIfOutside_();
  }

  private closeIfOutside_(): void {
    if (this.open_) return;
    this.onOutsideWrite_();
    this.close_();
  }

  private link_(firstParent: Node | undefined, firstValue: unknown): void {
    if (!isContainer(firstValue)) return;
    const pending: [Node | undefined, object][] = [[firstParent, firstValue]];
    for (let next; (next = pending.pop());) {
      const [parent, container] = next;
      let node = this.nodes_.get(container);
      if (!node) {
        const isArray = isObservableArray(container);
        const keys = isArray ? [] : keysOf(container);
        this.watcher_.add(container);
        node = { container_: container, parents_: new Map(), order_: keys };
        this.nodes_.set(container, node);
        for (const value of isArray ? container.slice() : keys.map((key) => read(container, key))) {
          if (isContainer(value)) pending.push([node, value]);
        }
      }
      if (parent) node.parents_.set(parent, (node.parents_.get(parent) ?? 0) + 1);
    }
  }

  private unlink_(parent: Node, value: unknown): void {
    const node = this.nodes_.get(value);
    if (!node) return;
    const count = node.parents_.get(parent) ?? 0;
    if (count > 1) {
      node.parents_.set(parent, count - 1);
    } else {
      node.parents_.delete(parent);
      this.loose_.push(node);
    }
  }
}

/** The first keys get negative ranks, so that they come before all that the clock stamps. */
function ranksOf(node: Node): Map<unknown, number> {
  const order = node.order_;
  if (!Array.isArray(order)) return order;
  return (node.order_ = new Map(order.map((key, index) => [key, index - order.length])));
}

/** A key that a rollback brought back is last. This moves it to where it was. */
function restoreOrder(node: Node): void {
  const container = node.container_;
  const ranks = new Map(ranksOf(node));
  const present = keysOf(container);
  const wanted = present.slice().sort((a, b) => ranks.get(a)! - ranks.get(b)!);
  if (isObservableMap(container)) {
    container.replace(new Map(wanted.map((key) => [key, container.get(key)])));
  } else {
    // An object or a set cannot be sorted: a key that is too early has to leave and come back.
    let index = 0;
    for (const key of present) if (Object.is(key, wanted[index])) index++;
    for (const key of wanted.slice(index)) {
      // The engine keeps integer keys sorted, whenever they were added.
      const isInteger = typeof key === "string" && /^(0|[1-9]\d{0,8})$/.test(key);
      if (isInteger && !isObservableSet(container)) continue;
      const value = read(container, key);
      erase(container, key);
      write(container, key, value);
    }
  }
  node.order_ = ranks;
}
