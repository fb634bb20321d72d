import { assignValue, hasOwn, isObject, type Properties } from "../../../support/values";
import { Flag } from "../../graph/nodes";
import { currentObserver } from "../../graph/tracking";
import { isNode } from "../../reactivity/atom";
import { invalidArgument } from "../../runtime/errors";
import { type Administration, administrationOf } from "../administration";
import { copyItems, readItems } from "../array/array";
import type { Box } from "../box";
import { dataKeys, isRecord } from "../keys/fields";
import { trackKey, trackMain } from "../keys/key-atom";
import { dehanceKey } from "../keys/key-table";

/**
 * Returns a deep plain copy of an observable, without computeds and other hidden members. Shared
 * parts stay shared, cycles stay cycles, and anything that is not observable is kept as it is.
 */
export function toJS<T>(source: T, options?: unknown): T {
  if (__DEV__ && options) throw invalidArgument("toJS", "no options");
  // Doubles as the work list, since a map's iteration reaches what is added meanwhile.
  const copies = new Map<Administration, object>();

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    const owner = administrationOf<Administration | undefined>(value);
    if (!owner)
      return isNode<Box>(value, Flag.Valued | Flag.Computed) ? copyOf(value.get()) : value;
    let copy = copies.get(owner);
    if (copy === undefined) copies.set(owner, (copy = startCopy(owner)));
    return copy;
  }

  const result = copyOf(source);
  copies.forEach((copy, owner) => finishCopy(owner, copy as never, copyOf));
  return result as T;
}

/** Copies a record or an array in one go, with the nested observables still in it. */
function startCopy(owner: Administration): object {
  const kind = owner.kind_;
  if (kind === "Object") return isRecord(owner) ? { ...owner.target_ } : {};
  if (kind === "Array") return copyItems(readItems(owner));
  return kind === "Map" ? new Map() : new Set();
}

type Copy = Properties & unknown[] & Map<unknown, unknown> & Set<unknown>;

function finishCopy(owner: Administration, copy: Copy, copyOf: (value: unknown) => unknown): void {
  const kind = owner.kind_;
  if (kind === "Array") {
    for (let index = 0; index < copy.length; index++) copy[index] = copyOf(copy[index]);
  } else if (kind !== "Object") {
    (owner.object_ as Map<unknown, unknown>).forEach((value, key) =>
      kind === "Map" ? copy.set(key, copyOf(value)) : copy.add(copyOf(value)),
    );
  } else if (isRecord(owner)) {
    trackMain(owner);
    const isHeard = __DEV__ || currentObserver() !== undefined || owner.extras_ !== undefined;
    for (const key in copy) {
      const stored = copy[key];
      if (!(isHeard || isObject(stored)) || !hasOwn(copy, key)) continue;
      trackKey(owner, key);
      const value = copyOf(dehanceKey(owner, key, stored));
      if (value !== stored) copy[key] = value;
    }
  } else {
    trackMain(owner);
    for (const key of dataKeys(owner)) assignValue(copy, key, copyOf(owner.target_[key]));
  }
}
