import { isObservable } from "../../index";
import type { Edit } from "../../state/editing/edits";
import { commonEnds } from "../../state/editing/lists";
import { nameOf, pointerOf, type Trail } from "../../state/form/names";
import { absent, isAccessor, itemsOf, type Kind, lookUp } from "../../state/reading/containers";
import { roleOf } from "../../state/reading/containers";
import { assignValue, type Properties } from "../../support/values";
import { createError } from "../errors";

/** Keys, and the values they are to have. `absent` removes a key. */
export type Entries = [key: unknown, value: unknown][];

/** Stands for the target of a link until everything else has been planned. */
export class Pending {
  constructor(readonly resolve_: () => unknown) {}
}

const isPending = (value: unknown): boolean => value instanceof Pending;
const settled = (value: unknown): unknown => (value instanceof Pending ? value.resolve_() : value);

/**
 * Collects edits without making them, so that bad data is found while the state is untouched.
 * Its methods return what to store in the container's place. That is the container itself unless
 * it is not observable: then only a changed copy makes anything react.
 */
export class Plan {
  /** Those of a container come after those of its contents. */
  private readonly edits_: Edit[] = [];
  /** Where the work is, for errors and revivers. */
  readonly trail_: Trail = [];
  /** What waits for the targets of links. */
  private readonly postponed_: (() => void)[] = [];

  /** Ends the planning. */
  finish_(): Edit[] {
    for (const task of this.postponed_) task();
    return this.edits_;
  }

  /** Makes plain data, which the container that it is stored in converts as it sees fit. */
  newList_(kind: Kind, items: unknown[]): object {
    if (!items.some(isPending)) return kind === "set" ? new Set(items) : items;
    const list = kind === "set" ? new Set() : items;
    this.postponed_.push(() =>
      items.forEach((item, index) => {
        if (list instanceof Set) list.add(settled(item));
        else list[index] = settled(item);
      }),
    );
    return list;
  }

  /** Gives new plain data, or a new instance that is not observable, its keys. */
  fill_(container: object, kind: Kind, entries: Entries): object {
    const put = (key: unknown, value: unknown): void => {
      const map = container as Map<unknown, unknown>;
      if (kind === "map") void (value === absent ? map.delete(key) : map.set(key, value));
      else if (value === absent) delete (container as Properties)[key as string];
      else assignValue(container, key as string, value);
    };
    for (const [key, value] of entries) {
      put(key, value);
      if (value instanceof Pending) this.postponed_.push(() => put(key, value.resolve_()));
    }
    return container;
  }

  setItems_(list: object, kind: Kind, items: unknown[]): object {
    return this.setRange_(list, kind, 0, itemsOf(list, kind), items);
  }

  /** Exchanges the items `before`, which start at `index`. For a plain list they must be all. */
  setRange_(list: object, kind: Kind, index: number, before: unknown[], items: unknown[]): object {
    const [head, tail] = commonEnds(before, items);
    if (head === before.length && head === items.length) return list;
    if (!isObservable(list)) return this.newList_(kind, items);
    if (items.some(isPending)) {
      this.postponed_.push(() => this.setRange_(list, kind, index, before, items.map(settled)));
      return list;
    }
    const removed = before.slice(head, before.length - tail);
    const added = items.slice(head, items.length - tail);
    const target = { container_: list, kind_: kind };
    if (kind === "set" && added.length === 0) {
      for (const member of removed) this.edits_.push({ ...target, key_: member, value_: absent });
    } else {
      this.edits_.push({ ...target, index_: index + head, removed_: removed, added_: added });
    }
    return list;
  }

  setKeys_(container: object, kind: Kind, entries: Entries): object {
    const changes = entries.filter(([key, value]) => {
      const before = lookUp(container, kind, key);
      if (Object.is(before, value)) return false;
      if (before !== absent || kind !== "object") return true;
      // A getter, a method or an unannotated field must be neither called nor shadowed.
      const name = key as string;
      if (roleOf(container, name) === "free") return true;
      if (Object.is(Object.getOwnPropertyDescriptor(container, name)?.value, value)) return false;
      throw createError("not-state", pointerOf([...this.trail_, nameOf(kind, key)]));
    });
    if (changes.length === 0) return container;
    const isInPlace = isObservable(container);
    if (isInPlace && changes.some(([, value]) => isPending(value))) {
      this.postponed_.push(() => {
        const known: Entries = changes.map(([key, value]) => [key, settled(value)]);
        this.setKeys_(container, kind, known);
      });
      return container;
    }
    const copied: Entries = [];
    for (const [key, value] of changes) {
      if (!isInPlace && !(kind === "object" && isAccessor(container, key as string))) {
        copied.push([key, value]);
      } else if (value instanceof Pending) {
        this.postponed_.push(() => this.setKeys_(container, kind, [[key, value.resolve_()]]));
      } else if (isInPlace || value !== absent) {
        this.edits_.push({ container_: container, kind_: kind, key_: key, value_: value });
      }
    }
    return copied.length > 0 ? this.fill_(copyOf(container, kind), kind, copied) : container;
  }

  /** Puts the keys of an observable map in an order, once they are all there. */
  sort_(map: object, order: unknown[]): void {
    this.postponed_.push(() => this.edits_.push({ container_: map, kind_: "map", order_: order }));
  }
}

function copyOf(container: object, kind: Kind): object {
  if (kind === "map") return new Map(container as Map<unknown, unknown>);
  if (kind === "array") return Array.from(container as unknown[]);
  return Object.setPrototypeOf({ ...container }, Object.getPrototypeOf(container));
}
