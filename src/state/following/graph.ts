import { isObservable } from "../../index";
import { Sequence } from "../editing/sequence";
import { containerKind, itemsOf, type Kind, read } from "../reading/containers";
import type { Rules } from "../reading/scope";
import type { Entry } from "./entries";
import { dropCaches, Edge, type Held, isAbove, Node, ownerOf } from "./nodes";
import { pathOf, stepInto, valueOf } from "./nodes";

/** An item belongs to its list, rather than to a field that points at it. */
export const rankAsHome = (edge: Edge): number => (edge.parent_.kind_ === "object" ? 0 : 1);

export interface GraphOptions {
  /**
   * Makes links only of the edges that close a cycle, so that a shared container is in full at each
   * of its places. Otherwise every edge but a node's home is a link, which takes no search.
   */
  readonly isExpanded_?: boolean;
  /** Of the edges to a new node, the first with the highest rank becomes its home. */
  readonly rank_?: (edge: Edge) => number;
}

/**
 * The containers under a root, whatever cycles and sharing they form and however deep they lie. It
 * knows at all times which of them the root still leads to.
 */
export class Graph {
  root_!: Node;
  protected readonly nodes_ = new Map<unknown, Node>();
  /** Unobservable containers may change unseen, so their nodes are reused within one write only. */
  protected readonly plainNodes_ = new Map<unknown, Node>();
  /** The nodes that have left the state, unless they have come back since. */
  protected readonly loose_: Node[] = [];
  /** The nodes that `connect_` has still to go through. */
  private readonly arrivals_: Node[] = [];
  /** The edges to nodes that had a home already. */
  private readonly aliases_: Edge[] = [];

  constructor(
    readonly rules_: Rules,
    readonly options_: GraphOptions = {},
  ) {}

  /** Reads the state. */
  build_(): this {
    const { root_: root } = this.rules_;
    this.root_ = this.createNode_(root, containerKind(root)!, undefined);
    this.root_.isAttached_ = true;
    this.arrivals_.push(this.root_);
    this.connect_();
    return this;
  }

  /** The node of an observable or of a wrapper around observables. */
  nodeOf_(container: unknown): Node | undefined {
    return this.nodes_.get(container);
  }

  /** Whether a node is a wrapper: no observable lies above it, so it is never replaced. */
  isWrapper_(node: Node): boolean {
    return !node.isObservable_ && this.nodes_.get(node.container_) === node;
  }

  protected createNode_(container: object, kind: Kind, parent: Node | undefined): Node {
    const node = new Node(container, kind, isObservable(container));
    const isLasting = node.isObservable_ || !parent || this.isWrapper_(parent);
    (isLasting ? this.nodes_ : this.plainNodes_).set(container, node);
    return node;
  }

  protected isOmitted_(node: Node, key: unknown): boolean {
    const { omits_: omits } = this.rules_;
    if (!omits || node.kind_ !== "object") return false;
    const place = { key_: key } as Entry;
    return omits(key as string, () => ({
      owner: ownerOf(node),
      path: pathOf(node) + stepInto(node, place),
    }));
  }

  /** Reads what a new node holds. */
  protected fill_(node: Node): void {
    const { container_: container, kind_: kind } = node;
    if (kind === "array") {
      node.items_ = new Sequence(itemsOf(container, kind));
      return;
    }
    for (const key of this.rules_.keysOf_(container, kind)) {
      if (!this.isOmitted_(node, key)) node.entries_!.add_(key, read(container, kind, key));
    }
  }

  /** What `parent` is to have for a value. `connect_` must follow, once that is in its place. */
  protected hold_(parent: Node, place: Entry | number, value: unknown): Held {
    if (typeof value !== "object" || value === null || !parent.isAttached_) return value;
    let node = this.nodes_.get(value) ?? this.plainNodes_.get(value);
    const kind = node?.isAttached_ ? node.kind_ : this.rules_.kindOf_(value);
    if (!kind) return value;
    const isNew = !node;
    node ??= this.createNode_(value, kind, parent);
    const edge = new Edge(parent, place, node, node.isAttached_);
    if (node.isAttached_) {
      this.aliases_.push(edge);
    } else {
      node.isAttached_ = true;
      node.home_ = edge;
      this.arrivals_.push(node);
    }
    if (isNew || edge.isLink_ || node.cache_ === undefined) dropCaches(parent);
    return edge;
  }

  /** Takes in all that the new edges lead to, nearest first. */
  protected connect_(): void {
    const { arrivals_: arrivals, aliases_: aliases } = this;
    if (arrivals.length + aliases.length === 0) return;
    let node: Node;
    const hold = (value: Held, place: Entry | number): Held => this.hold_(node, place, value);
    try {
      for (let index = 0; index < arrivals.length; index++) {
        node = arrivals[index];
        if (node.items_ === undefined && !node.entries_?.size_) this.fill_(node);
        node.map_(hold);
      }
      if (aliases.length > 0) {
        if (arrivals.length > 0) this.chooseHomes_(new Set(arrivals));
        if (this.options_.isExpanded_) expand(aliases);
      }
    } finally {
      arrivals.length = aliases.length = 0;
      if (this.plainNodes_.size > 0) this.plainNodes_.clear();
    }
  }

  private chooseHomes_(arrivals: Set<Node>): void {
    const { rank_: rank = rankAsHome } = this.options_;
    const aliases = this.aliases_;
    // A better home may lie below the node itself, until another node has moved to its own.
    for (let round = 0, hasMoved = true; hasMoved && round < 4; round++) {
      hasMoved = false;
      aliases.forEach((edge, index) => {
        const { node_: node } = edge;
        const home = node.home_;
        if (!home || !arrivals.has(node) || rank(edge) <= rank(home)) return;
        if (isAbove(node, edge.parent_)) return;
        node.home_ = edge;
        edge.setLink_(false);
        home.setLink_((hasMoved = true));
        aliases[index] = home;
      });
    }
  }

  /**
   * Drops the edges among `removed`, and detaches what the root no longer leads to. Returns the
   * links that have become homes.
   */
  protected release_(removed: Held[]): Edge[] | undefined {
    const loose = this.loose_;
    const start = loose.length;
    let hadLinks = false;
    const drop = (held: Held): unknown => {
      if (!(held instanceof Edge)) return held;
      const { node_: node } = held;
      held.remove_();
      hadLinks ||= held.isLink_;
      if (node.home_ === held && !this.rehome_(node)) {
        node.isAttached_ = false;
        loose.push(node);
      }
      return valueOf(held);
    };
    removed.forEach(drop);
    for (let index = start; index < loose.length; index++) loose[index].map_(drop);

    let promoted: Edge[] | undefined;
    for (let index = start; index < loose.length; index++) {
      const node = loose[index];
      if (hadLinks) node.cache_ = undefined;
      // Any edge that is left comes from the state, and is a link.
      if (node.isAttached_ || !node.holder_) continue;
      const home = (node.home_ = node.holder_);
      home.setLink_((home.isBack_ = false));
      node.isAttached_ = true;
      this.arrivals_.push(node);
      dropCaches(home.parent_);
      (promoted ??= []).push(home);
    }
    if (promoted) this.connect_();
    return promoted;
  }

  /** Gives a node another home, if there is one that does not depend on the node itself. */
  private rehome_(node: Node): boolean {
    node.home_ = undefined;
    for (let edge = node.holder_; edge; edge = edge.next_) {
      if (this.options_.isExpanded_ ? edge.isLink_ : !isAbove(this.root_, edge.parent_)) continue;
      node.home_ = edge;
      edge.setLink_(false);
      return true;
    }
    return false;
  }
}

/** Whether `outer` leads to `inner`, other than by a link back to a container above. */
function leadsTo(outer: Node, inner: Node): boolean {
  const ancestors = new Set([inner]);
  for (const node of ancestors) {
    for (let edge = node.holder_; edge; edge = edge.next_) {
      if (edge.isLink_ && node.sideLinks_ === 0) break;
      if (edge.isBack_) continue;
      if (edge.parent_ === outer) return true;
      ancestors.add(edge.parent_);
    }
  }
  return false;
}

/** Leaves as links only those edges that lie on a cycle. */
function expand(aliases: Edge[]): void {
  const open = aliases.filter((edge) => !(edge.isBack_ ||= isAbove(edge.node_, edge.parent_)));
  for (const edge of open) edge.node_.sideLinks_++;
  for (const edge of open) {
    if (leadsTo(edge.node_, edge.parent_)) continue;
    edge.setLink_(false);
    edge.node_.sideLinks_--;
  }
}
