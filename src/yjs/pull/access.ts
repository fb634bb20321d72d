// Writes what comes from the document into the store, without it counting as an edit.
import { isObservable } from "../../index";
import { spliced } from "../../state/editing/lists";
import { arrangeSet, sortKeys, write } from "../../state/editing/writes";
import type { Entry as KeyEntry } from "../../state/following/entries";
import { absent, isList, itemsOf, type Kind } from "../../state/reading/containers";
import { assignValue, type Properties } from "../../support/values";
import type { IObservableArray } from "../../index";
import type { Tie } from "../model";
import { anyKey, type Store } from "../store/store";

export function copyOf(container: object, kind: Kind): object {
  if (kind === "array") return itemsOf(container, kind);
  if (kind === "map") return new Map(container as Map<unknown, unknown>);
  if (kind === "set") return new Set(container as Set<unknown>);
  const copy = Object.create(Object.getPrototypeOf(container) as object | null) as object;
  for (const [key, value] of Object.entries(container)) assignValue(copy, key, value);
  return copy;
}

/** Writes to a container that is not observable. Of a set it can only remove a member. */
export function assign(container: object, kind: Kind, key: unknown, value: unknown): void {
  const map = container as Map<unknown, unknown>;
  if (kind === "map") void (value === absent ? map.delete(key) : map.set(key, value));
  else if (kind === "set") (container as Set<unknown>).delete(key);
  else if (value === absent) delete (container as Properties)[key as string];
  else (container as Properties)[key as string] = value;
}

/**
 * A container that is not observable is never edited, since nothing would react. It is copied, as
 * are those above it, and `finish_` stores the uppermost copy.
 */
export class Access {
  private copied_: Set<Tie> | undefined = undefined;

  constructor(private readonly store_: Store) {}

  put_(tie: Tie, key: unknown, value: unknown): void {
    const store = this.prepare_(tie) ? write : assign;
    this.quietly_(tie, key, (container) => store(container, tie.kind_, key, value));
  }

  splice_(tie: Tie, index: number, count: number, items: unknown[]): void {
    const isDirect = this.prepare_(tie);
    this.quietly_(tie, anyKey, (container) => {
      if (tie.kind_ === "set") {
        const members = container as Set<unknown>;
        if (count === 0) {
          // A set only grows at its end, so what follows has to leave and come back.
          const following = this.store_.membersFrom_(tie, index);
          for (const member of following) members.delete(member);
          return items.concat(following).forEach((item) => members.add(item));
        }
        const present = itemsOf(container, "set");
        return arrangeSet(members, present, spliced(present.slice(), index, count, items));
      }
      const array = container as IObservableArray<unknown>;
      if (count === 1 && items.length === 1) array[index] = items[0];
      else if (isDirect && isObservable(array)) array.spliceWithArray(index, count, items);
      else for (const item of items.concat(array.splice(index).slice(count))) array.push(item);
    });
  }

  sort_(tie: Tie, order: unknown[]): void {
    const isDirect = this.prepare_(tie);
    this.quietly_(tie, anyKey, (container) => {
      if (isDirect) return sortKeys(container, "map", order);
      const map = container as Map<unknown, unknown>;
      for (const key of order) {
        const value = map.get(key);
        if (map.delete(key)) map.set(key, value);
      }
    });
  }

  finish_(): void {
    if (!this.copied_) return;
    for (const tie of this.copied_) {
      const edges = tie
        .holders_()
        .filter(({ parent_: node }) => node.isObservable_ || this.store_.isWrapper_(node));
      if (edges.length === 0) continue;
      // The store may hold the copy already, from before its last edits.
      this.store_.retie_(tie, copyOf(tie.container_, tie.kind_));
      for (const edge of edges)
        this.replace_(tie, this.store_.tieOf_(edge.parent_.container_)!, edge.place_);
    }
    this.copied_ = undefined;
  }

  private quietly_(tie: Tie, key: unknown, change: (container: object) => void): void {
    this.store_.mute_(tie.container_, key);
    try {
      change(tie.container_);
    } finally {
      this.store_.mute_(undefined);
    }
  }

  /** Returns whether the container takes writes as an observable or through its setters. */
  private prepare_(tie: Tie): boolean {
    const { store_: store } = this;
    if (tie.node_ ? tie.node_.isObservable_ || store.isFixed_(tie) : isObservable(tie.container_)) {
      return true;
    }
    if (!tie.node_ || this.copied_?.has(tie)) return false;
    (this.copied_ ??= new Set()).add(tie);
    store.retie_(tie, copyOf(tie.container_, tie.kind_));
    for (const { parent_: node, place_: place } of tie.holders_()) {
      if (node.isObservable_ || store.isWrapper_(node)) continue;
      this.replace_(tie, store.tieOf_(node.container_)!, place);
    }
    return false;
  }

  private replace_(tie: Tie, holder: Tie, place: KeyEntry | number): void {
    if (!isList(holder.kind_)) return this.put_(holder, (place as KeyEntry).key_, tie.container_);
    const isOld = (item: unknown): boolean =>
      item !== tie.container_ && this.store_.tieOf_(item) === tie;
    const isHere =
      holder.kind_ === "array" && isOld((holder.container_ as unknown[])[place as number]);
    const index = isHere
      ? (place as number)
      : itemsOf(holder.container_, holder.kind_).findIndex(isOld);
    if (index >= 0) this.splice_(holder, index, 1, [tie.container_]);
  }
}
