// Edits as values, so that each can be planned, made and taken back.
import type { IObservableArray } from "../../index";
import { isSame } from "../../support/values";
import { Entries } from "../following/entries";
import type { Change } from "../following/follower";
import type { Graph } from "../following/graph";
import { valueOf } from "../following/nodes";
import { absent, itemsOf, keysOf, type Kind, lookUp } from "../reading/containers";
import { spliced } from "./lists";
import { arrangeSet, restore, sortKeys, write } from "./writes";

interface Target {
  readonly container_: object;
  readonly kind_: Kind;
}

/** Stores a value under a key, or removes the key if the value is `absent`. */
export interface Put extends Target {
  readonly key_: unknown;
  readonly value_: unknown;
  /** Whether the value has been in this place before, and so must not be converted. */
  readonly isReturning_?: boolean;
  /** The key in front of which it belongs if it is added. Without one it goes last. */
  readonly next_?: { readonly key_: unknown };
  readonly added_?: undefined;
  readonly order_?: undefined;
}

/** Exchanges a run of items in an array or a set. */
export interface Splice extends Target {
  readonly index_: number;
  readonly removed_: unknown[];
  readonly added_: unknown[];
  /** The items on either side of the run, or `absent` at an end. They tell if it has shifted. */
  readonly neighbours_?: [before: unknown, after: unknown];
  readonly order_?: undefined;
}

/** Sorts the keys of an object or a map, or the members of a set. */
export interface Sort extends Target {
  readonly order_: unknown[];
  readonly added_?: undefined;
}

export type Edit = Put | Splice | Sort;

function neighboursOf(
  at: (index: number) => unknown,
  size: number,
  index: number,
  count: number,
): [unknown, unknown] {
  const end = index + count;
  return [index > 0 ? valueOf(at(index - 1)) : absent, end < size ? valueOf(at(end)) : absent];
}

/** The edit that takes back a change which is about to be made. It costs what the change does. */
export function reversalOf(change: Change): Edit {
  const { node_: node, key_: key, removed_: removed, added_: added, order_: order } = change;
  const { container_: container, kind_: kind } = node;
  if (order) return { container_: container, kind_: kind, order_: order };
  if (kind === "array") {
    const items = node.items_!;
    return {
      container_: container,
      kind_: kind,
      index_: key as number,
      removed_: added.map(valueOf),
      added_: removed.map(valueOf),
      neighbours_:
        added.length === 0
          ? neighboursOf((at) => items.at_(at), items.size_, key as number, removed.length)
          : undefined,
    };
  }
  const later = added.length === 0 ? change.entry_!.later_ : undefined;
  return {
    container_: container,
    kind_: kind,
    key_: key,
    value_: removed.length > 0 ? valueOf(removed[0]) : absent,
    isReturning_: true,
    next_: later && { key_: later.key_ },
  };
}

/** Makes edits one after another, and remembers how to take them back. */
export class Editor {
  private readonly inverses_: Edit[] = [];
  /** A key that comes back is last. The order that is wanted is kept here, and made at the end. */
  private readonly orders_ = new Map<object, [Kind, Entries]>();

  /** @param graph_ Knows the order of keys, so that one that is removed can return to its place. */
  constructor(private readonly graph_?: Graph) {}

  /** Runs `task`, which calls `make_`. If it throws, its edits are taken back. */
  static allOrNone_(task: (editor: Editor) => void, graph?: Graph): void {
    const editor = new Editor(graph);
    try {
      task(editor);
      editor.finish_();
    } catch (error) {
      const rollback = new Editor();
      for (const inverse of editor.inverses_.reverse()) {
        try {
          rollback.make_(inverse);
        } catch (refusal) {
          // An interceptor that refuses one old value must not keep the others from coming back.
          console.error(refusal);
        }
      }
      rollback.finish_();
      throw error;
    }
  }

  /** Returns the edit that takes this one back. */
  make_(edit: Edit): Edit {
    const inverse = edit.order_ ? this.sort_(edit) : edit.added_ ? splice(edit) : this.put_(edit);
    this.inverses_.push(inverse);
    return inverse;
  }

  /** Notes an order to come back to, if keys without a `next_` are removed and an edit then fails. */
  noteOrder_(container: object, kind: Kind): void {
    this.inverses_.push({ container_: container, kind_: kind, order_: keysOf(container, kind) });
  }

  finish_(): void {
    this.orders_.forEach(([kind, order], container) => sortKeys(container, kind, order.keys_()));
    this.orders_.clear();
  }

  private sort_(edit: Sort): Edit {
    const { container_: container, kind_: kind } = edit;
    const before = this.orders_.get(container)?.[1].keys_() ?? keysOf(container, kind);
    this.orders_.delete(container);
    sortKeys(container, kind, edit.order_);
    return { ...edit, order_: before };
  }

  private put_(edit: Put): Edit {
    const { container_: container, kind_: kind, key_: key, value_: value, next_: next } = edit;
    const before = lookUp(container, kind, key);
    const isAdded = before === absent && value !== absent;
    let order = this.orders_.get(container)?.[1];
    if (isAdded && next && !order) {
      this.orders_.set(container, [kind, (order = new Entries())]);
      for (const each of keysOf(container, kind)) order.add_(each, undefined);
    }
    const known = value === absent && (order ?? this.graph_?.nodeOf_(container)?.entries_);
    const later = known ? known.get_(key)?.later_ : next;
    (edit.isReturning_ ? restore : write)(container, kind, key, value);
    if (order && isAdded) {
      order.add_(key, undefined);
      const follower = next && order.get_(next.key_);
      if (follower) order.moveLastBefore_(follower);
    } else if (order && value === absent) {
      const entry = order.get_(key);
      if (entry) order.delete_(entry);
    }
    return { ...edit, value_: before, isReturning_: true, next_: later && { key_: later.key_ } };
  }
}

/** Makes all the edits, or none if one of them throws. */
export function applyEdits(edits: Edit[]): void {
  Editor.allOrNone_((editor) => {
    const noted = new Set<object>();
    for (const edit of edits) {
      const { container_: container, kind_: kind } = edit;
      // A few edits must not cost as much as a whole map of thousands, for the sake of its order.
      const isCheap = kind === "object" || (container as Set<unknown>).size < 1000 * edits.length;
      if ((edit as Put).value_ === absent && edits.length > 1 && isCheap && !noted.has(container)) {
        noted.add(container);
        editor.noteOrder_(container, kind);
      }
      editor.make_(edit);
    }
  });
}

function splice(edit: Splice): Splice {
  if (edit.kind_ === "set") return spliceSet(edit);
  const array = edit.container_ as IObservableArray<unknown>;
  const [index, count, items] = locate(array, edit);
  const rest = array.length - count;
  const removed = array.spliceWithArray(index, count, items);
  // Read back, because the array converts plain items, and an interceptor may have had its say.
  const added = array.slice(index, index + Math.max(0, array.length - rest));
  const neighbours =
    added.length === 0 ? neighboursOf((at) => array[at], array.length, index, 0) : undefined;
  return { ...edit, index_: index, removed_: added, added_: removed, neighbours_: neighbours };
}

/** Of `removed_`, only the length counts. */
function spliceSet(edit: Splice): Splice {
  const { index_: index, removed_: removed, added_: added } = edit;
  const members = edit.container_ as Set<unknown>;
  if (index === members.size && removed.length === 0) {
    for (const member of added) members.add(member);
    return { ...edit, removed_: added, added_: [] };
  }
  const before = itemsOf(members, "set");
  arrangeSet(members, before, spliced(before.slice(), index, removed.length, added));
  return { ...edit, index_: 0, removed_: itemsOf(members, "set"), added_: before };
}

/** Finds the items to remove. Changes that the undo history left out may have moved them. */
function locate(array: unknown[], edit: Splice): [index: number, count: number, items: unknown[]] {
  const { removed_: removed, added_: added } = edit;
  const index = Math.min(edit.index_, array.length);
  const isAt = (start: number): boolean =>
    start >= 0 &&
    start + removed.length <= array.length &&
    removed.every((item, offset) => isSame(item, array[start + offset]));
  if (edit.neighbours_) return [gapBetween(array, edit.neighbours_, index), 0, added];
  if (isAt(index)) return [index, removed.length, added];
  if (removed.length === 1) {
    for (let distance = 1; distance <= array.length; distance++) {
      if (isAt(index + distance)) return [index + distance, 1, added];
      if (isAt(index - distance)) return [index - distance, 1, added];
    }
    return [index, 0, []];
  }
  const counts = new Map<unknown, number>();
  for (const item of removed) counts.set(item, (counts.get(item) ?? 0) + 1);
  const take = (item: unknown): boolean => {
    const count = counts.get(item);
    if (count) counts.set(item, count - 1);
    return !!count;
  };
  let first = -1;
  const others = array.filter((item, position) => {
    if (!take(item)) return true;
    if (first < 0) first = position;
    return false;
  });
  // What is still counted was removed in the meantime, and stays out.
  const items = added.filter((item) => !take(item));
  return [0, array.length, spliced(others, first < 0 ? index : first, 0, items)];
}

/** The index nearest to `index` that is behind the one neighbour, or else in front of the other. */
function gapBetween(array: unknown[], [before, after]: unknown[], index: number): number {
  for (const [neighbour, offset] of [
    [before, -1],
    [after, 0],
  ] as [unknown, number][]) {
    if (neighbour === absent) continue;
    for (let distance = 0; distance <= array.length; distance++) {
      for (const gap of [index + distance, index - distance]) {
        const at = gap + offset;
        if (at >= 0 && at < array.length && isSame(array[at], neighbour)) return gap;
      }
    }
  }
  return index;
}
