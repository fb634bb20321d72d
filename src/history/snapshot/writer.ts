// Snapshots from the graph of a state, in which it is known which edges are links.
import { dropCaches, Edge, type Held, type Node } from "../../state/following/nodes";
import { pathOf } from "../../state/following/nodes";
import { opaque, type SnapshotObject } from "../../state/form/leaves";
import { linkTo } from "../../state/form/links";
import { hasName, maximumDepth, nameOf } from "../../state/form/names";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { assignValue } from "../../support/values";
import { createError } from "../errors";
import { maximumSize } from "./import";
import { noteOrigin, originFor } from "./origins";

type Encode = (held: Held, depth: number) => Snapshot;

/** How many containers a node stands for if each is written out at every one of its places. */
function sizeOf(node: Node, sizes: Map<Node, number>, depth: number): number {
  let size = sizes.get(node);
  if (size !== undefined || depth > maximumDepth) return size ?? 1;
  size = 1;
  node.map_((held) => {
    if (held instanceof Edge && !held.isLink_) size! += sizeOf(held.node_, sizes, depth + 1);
    return held;
  });
  sizes.set(node, size);
  return size;
}

export class Writer {
  /** The path that cached links give for each target. */
  private readonly paths_ = new Map<Node, string>();

  /** @param fail_ Gets each obstacle. Unless it throws, the value is opaque or left out. */
  constructor(
    private readonly scope_: Scope,
    private readonly isFrozen_: boolean,
    private readonly fail_: (error: unknown) => void,
  ) {}

  /** A snapshot that reuses what has not changed. Later ones share its parts. */
  share_(node: Node, depth = 0): Snapshot {
    if (node.cache_ !== undefined) return node.cache_ as Snapshot;
    const snapshot = this.assemble_(node, depth, this.shareHeld_);
    const origin = node.kind_ === "object" && originFor(node.container_, this.scope_.root_);
    if (origin && !(snapshot as SnapshotObject).$type) noteOrigin(snapshot as object, origin);
    if (__DEV__ && this.isFrozen_) {
      if (node.kind_ === "set") Object.freeze((snapshot as SnapshotObject).values);
      Object.freeze(snapshot);
    }
    return (node.cache_ = snapshot);
  }

  /** Drops the cached snapshots whose links lead to something that has moved. */
  checkLinks_(): void {
    this.paths_.forEach((path, node) => {
      if (node.isAttached_ && pathOf(node) === path) return;
      this.paths_.delete(node);
      for (let edge = node.holder_; edge; edge = edge.next_) {
        if (edge.isLink_) dropCaches(edge.parent_);
      }
    });
  }

  /**
   * A snapshot that shares nothing, since libraries that replay patches edit the values in them.
   * @param path Where it goes. Links within it lead there, even if its home is elsewhere.
   */
  copy_(top: Held, path: string): Snapshot {
    if (!(top instanceof Edge)) return this.leaf_(top);
    if (top.isLink_) return linkTo(pathOf(top.node_));
    let count = 0;
    let isTooLarge = false;
    const copy: Encode = (held, depth) => {
      if (!(held instanceof Edge)) return this.leaf_(held);
      if (held.isLink_) {
        const [home, target] = [pathOf(top.node_), pathOf(held.node_)];
        const isInside = `${target}/`.startsWith(`${home}/`);
        return linkTo(isInside ? path + target.slice(home.length) : target);
      }
      // Only a large value is measured.
      if (++count === 10_000) isTooLarge = sizeOf(top.node_, new Map(), 0) > maximumSize;
      return isTooLarge ? null : this.assemble_(held.node_, depth, copy);
    };
    const snapshot = copy(top, 0);
    if (!isTooLarge) return snapshot;
    this.fail_(createError("state-too-large", path));
    return opaque();
  }

  private readonly shareHeld_: Encode = (held, depth) => {
    let leaf;
    if (!(held instanceof Edge)) {
      leaf = this.leaf_(held);
    } else if (!held.isLink_) {
      return (held.cache_ ??= this.share_(held.node_, depth)) as Snapshot;
    } else {
      const path = this.paths_.get(held.node_) ?? pathOf(held.node_);
      if (path !== "") this.paths_.set(held.node_, path);
      leaf = linkTo(path);
    }
    if (__DEV__ && this.isFrozen_) Object.freeze(leaf);
    return leaf;
  };

  private leaf_(value: unknown): Snapshot {
    try {
      return this.scope_.encodeLeaf_(value);
    } catch (error) {
      this.fail_(error);
      return opaque();
    }
  }

  private assemble_(node: Node, depth: number, encode: Encode): Snapshot {
    const { kind_: kind, items_: items, entries_: entries } = node;
    if (kind === "box") return encode(entries!.first_!.held_, depth);
    if (depth++ > maximumDepth) {
      this.fail_(createError("state-too-deep", pathOf(node)));
      return opaque();
    }
    if (items) {
      const list = items.toArray_();
      for (let index = 0; index < list.length; index++) list[index] = encode(list[index], depth);
      return list as Snapshot[];
    }
    let entry = entries!.first_;
    if (kind === "set") {
      const values = [];
      for (; entry; entry = entry.later_) values.push(encode(entry.held_, depth + 1));
      return { $type: "Set", values };
    }
    const snapshot: SnapshotObject = kind === "map" ? { $type: "Map" } : {};
    for (; entry; entry = entry.later_) {
      if (hasName(entry.key_)) {
        assignValue(snapshot, nameOf(kind, entry.key_), encode(entry.held_, depth));
      } else {
        this.fail_(createError("unsupported-map-key", pathOf(node)));
      }
    }
    return snapshot;
  }
}
