import { Flag } from "../graph/nodes";
import { isNode } from "../reactivity/atom";
import { createError } from "../support/errors";
import { assignValue, isEnumerable, isObject, ownKeysOf, type Properties } from "../support/values";
import { type Administration, administrationOf, type ObjectAdministration } from "./administration";
import { type ArrayAdministration, readItems } from "./array";
import type { Box } from "./box";
import { dehanceKey, trackKey, trackMain } from "./key-atoms";
import { decoratedKeys, isRecord } from "./member-lookup";

/**
 * Returns a deep plain copy of an observable, without computeds and other hidden members. Shared
 * parts stay shared, cycles stay cycles, and anything that is not observable is kept as it is.
 */
export function toJS<T>(source: T, options?: unknown): T {
  if (__DEV__ && options) throw createError("invalid-argument", "toJS", "no options");
  // Doubles as the work list, since a map's iteration reaches what is added meanwhile.
  const copies = new Map<Administration, object>();

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    const owner = administrationOf<Administration | undefined>(value);
    if (owner === undefined) {
      return isNode<Box>(value, Flag.Valued | Flag.Computed) ? copyOf(value.get()) : value;
    }
    let copy = copies.get(owner);
    if (copy === undefined) {
      const kind = owner.kind_;
      copy =
        kind === "Object" ? {} : kind === "Array" ? [] : kind === "Map" ? new Map() : new Set();
      copies.set(owner, copy);
    }
    return copy;
  }

  const result = copyOf(source);
  copies.forEach((copy, owner) => {
    const kind = owner.kind_;
    if (kind === "Object") {
      copyObject(owner as ObjectAdministration, copy, copyOf);
    } else if (kind === "Array") {
      for (const item of readItems(owner as ArrayAdministration))
        (copy as unknown[]).push(copyOf(item));
    } else {
      (owner.object_ as Map<unknown, unknown>).forEach((value, key) =>
        kind === "Map"
          ? (copy as Map<unknown, unknown>).set(key, copyOf(value))
          : (copy as Set<unknown>).add(copyOf(value)),
      );
    }
  });
  return result as T;
}

function copyObject(
  owner: ObjectAdministration,
  copy: object,
  copyOf: (value: unknown) => unknown,
): void {
  const target: Properties = owner.target_;
  const isPlain = isRecord(owner);
  trackMain(owner);
  for (const key of ownKeysOf(target)) {
    if (isPlain) trackKey(owner, key);
    else if (!isEnumerable(target, key)) continue;
    assignValue(copy, key, copyOf(isPlain ? dehanceKey(owner, key, target[key]) : target[key]));
  }
  if (owner.decorations_ === undefined) return;
  for (const key of decoratedKeys(owner.decorations_)) assignValue(copy, key, copyOf(target[key]));
}
