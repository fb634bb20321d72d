import { isObservable } from "../index";
import { absent, define, hasOwn, hasPlainPrototype, itemsOf, lookUp } from "./containers";
import type { Fields, Kind } from "./containers";
import type { Edit } from "./edits";
import { createError } from "./errors";
import { nameOf, pointerOf } from "./form";
import type { Trail } from "./form";
import { commonEnds } from "./lists";

/** Keys, and the values they are to have. `absent` removes a key. */
export type Entries = [key: unknown, value: unknown][];

/**
 * Collects edits without making them, so that bad data is found while the state is untouched.
 * Both methods return what to store in the container's place. That is the container itself unless
 * it is not observable: then only a changed copy makes anything react.
 */
export class Plan {
  /** Those of a container come after those of its contents, so no cycle arises on the way. */
  readonly edits_: Edit[] = [];
  /** Where the work is, for errors and revivers. */
  readonly trail_: Trail = [];

  setItems_(list: object, kind: Kind, items: unknown[]): object {
    const before = itemsOf(list, kind);
    const [head, tail] = commonEnds(before, items);
    if (head === before.length && head === items.length) return list;
    if (!isObservable(list)) return kind === "set" ? new Set(items) : items;
    this.edits_.push({
      container_: list,
      kind_: kind,
      index_: head,
      removed_: before.slice(head, before.length - tail),
      added_: items.slice(head, items.length - tail),
    });
    return list;
  }

  setKeys_(container: object, kind: Kind, entries: Entries): object {
    const changes = entries.filter(([key, value]) => {
      const before = lookUp(container, kind, key);
      if (Object.is(before, value)) return false;
      if (before !== absent || kind !== "object") return true;
      // A getter, a method or an unannotated field must be neither called nor shadowed.
      const name = key as string;
      if (!(hasPlainPrototype(container) ? hasOwn(container, name) : name in container))
        return true;
      if (Object.is(Object.getOwnPropertyDescriptor(container, name)?.value, value)) return false;
      throw createError("not-state", pointerOf([...this.trail_, nameOf(kind, key)]));
    });
    if (changes.length === 0) return container;
    if (!isObservable(container)) return changedCopy(container, kind, changes);
    for (const [key, value] of changes) {
      this.edits_.push({ container_: container, kind_: kind, key_: key, value_: value });
    }
    return container;
  }
}

function changedCopy(container: object, kind: Kind, changes: Entries): object {
  if (kind === "map") {
    const map = new Map(container as Map<unknown, unknown>);
    for (const [key, value] of changes) {
      if (value === absent) map.delete(key);
      else map.set(key, value);
    }
    return map;
  }
  const copy = kind === "array" ? Array.from(container as unknown[]) : { ...container };
  for (const [key, value] of changes) {
    if (value === absent) delete (copy as Fields)[key as string];
    else define(copy, key as string, value);
  }
  return kind === "array" ? copy : Object.setPrototypeOf(copy, Object.getPrototypeOf(container));
}
