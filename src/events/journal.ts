import { type Edit, Editor, reversalOf } from "../state/editing/edits";
import { type Change, Follower } from "../state/following/follower";
import type { Node } from "../state/following/nodes";
import { peek } from "../state/reading/containers";
import { rulesFor } from "./rules";

/** One write, with what it takes to reverse it. */
interface Write {
  readonly container_: object;
  /** A key, a member of a set, or an index. */
  readonly key_: unknown;
  /** For an array: an index past all that it affected. */
  readonly end_: number | undefined;
  readonly reversal_: Edit;
}

/**
 * Follows every container of the state and lists the writes of the running event. Rollback and
 * path subscriptions work from that list, so neither has to look at the rest of the state.
 */
export class Journal {
  readonly writes_: Write[] = [];
  /** Set while an event runs. A write at any other time is final at once. */
  open_ = false;
  private readonly follower_: Follower;

  constructor(root: object, onOutsideWrite: () => void) {
    this.follower_ = new Follower(rulesFor(root), {
      willChange_: (change) => this.record_(change),
      didChange_() {},
      settle_: () => {
        if (this.open_) return;
        peek(onOutsideWrite);
        this.close_();
      },
    });
    peek(() => this.follower_.build_());
  }

  /** Whether the state holds this container in any other way than in one place. */
  isShared_(container: object): boolean {
    const node = this.follower_.nodeOf_(container);
    return !!node && (!node.home_ || !!node.holder_!.next_);
  }

  /** The containers that were written to, and all that hold them, directly or not. */
  changedContainers_(): unknown[] {
    const changed = new Set<Node>();
    for (const { container_ } of this.writes_) changed.add(this.follower_.nodeOf_(container_)!);
    for (const node of changed) {
      for (let edge = node.holder_; edge; edge = edge.next_) changed.add(edge.parent_);
    }
    return Array.from(changed, (node) => node.container_);
  }

  /** Reverses the writes made since there were `count` of them. */
  rollBack_(count: number): void {
    const editor = new Editor();
    for (const { reversal_ } of this.writes_.slice(count).reverse()) editor.make_(reversal_);
    editor.finish_();
    this.writes_.length = count;
  }

  /** Makes the writes final, and lets go of whatever has left the state. */
  close_(): void {
    this.open_ = false;
    this.writes_.length = 0;
    this.follower_.sweep_();
  }

  dispose_(): void {
    this.follower_.dispose_();
  }

  private record_(change: Change): void {
    const { node_: node, key_: key, removed_: removed, added_: added } = change;
    const { items_: items } = node;
    const isShift = added.length !== removed.length;
    this.writes_.push({
      container_: node.container_,
      key_: key,
      end_: items && (isShift ? items.size_ : (key as number)) + added.length,
      reversal_: reversalOf(change),
    });
  }
}
