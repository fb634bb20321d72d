// The rules for changing an array. Every change is an update of one item or a splice.
import { settle } from "../graph/batch";
import { checkWrite } from "../reactivity/strict-mode";
import { describe } from "../../support/errors";
import { createRangeError } from "../runtime/errors";
import { isSame } from "../../support/values";
import { Administration, type Kind } from "./administration";
import { hasInterceptors, intercepted, isWatched, probeWrite, publish } from "./changes";
import { noteCopy } from "./copy-hints";
import { markIfAny, trackMain } from "./key-atoms";
import { convertTogether } from "./nesting";

export class ArrayAdministration extends Administration<unknown[]> {
  get kind_(): Kind {
    return "Array";
  }

  /** Called with the length that the array is about to have. */
  reserve_?(length: number): void;
}

/** From this many new items on, they are not passed as arguments, of which there is a limit. */
const ARGUMENT_LIMIT = 1000;

export function dehanceAll(owner: ArrayAdministration, items: unknown[]): unknown[] {
  const dehancer = owner.extras_?.dehancer_;
  return dehancer ? items.map((item) => dehancer(item)) : items;
}

/** Tracks the array and returns its items, which the caller must not change or hand out. */
export function readItems(owner: ArrayAdministration): unknown[] {
  trackMain(owner);
  return dehanceAll(owner, owner.target_);
}

export function readLength(owner: ArrayAdministration): number {
  trackMain(owner);
  return owner.target_.length;
}

export function readItem(owner: ArrayAdministration, index: number): unknown {
  trackMain(owner);
  const item = owner.target_[index];
  const dehancer = owner.extras_?.dehancer_;
  return dehancer && index < owner.target_.length ? dehancer(item) : item;
}

export function enhanceItem(owner: ArrayAdministration, item: unknown, oldItem?: unknown): unknown {
  const stored = owner.enhancer_(item, oldItem, __DEV__ ? `${owner.name_}[..]` : undefined);
  if (__DEV__) noteCopy(item, stored);
  return stored;
}

function enhanceItems(owner: ArrayAdministration, items: unknown[]): void {
  convertTogether(() => {
    for (let index = 0; index < items.length; index++)
      items[index] = enhanceItem(owner, items[index]);
  });
}

function checkArrayWrite(owner: ArrayAdministration): void {
  checkWrite(!!owner.atom_?.firstObserver_, () => owner.name_);
}

export function writeItem(owner: ArrayAdministration, index: number, value: unknown): void {
  const items = owner.target_;
  if (index >= items.length) {
    const added = new Array(index + 1 - items.length);
    added[added.length - 1] = value;
    splice(owner, items.length, 0, added);
    return;
  }
  if (__DEV__) checkArrayWrite(owner);
  if (hasInterceptors(owner)) {
    const change = intercepted(owner, { type: "update", index, newValue: value });
    if (!change) return;
    value = change.newValue;
  }
  const oldValue = items[index];
  const newValue = enhanceItem(owner, value, oldValue);
  if (isSame(newValue, oldValue) && index in items) return;
  items[index] = newValue;
  if (__DEV__) probeWrite(owner, "update", index, oldValue, newValue);
  markIfAny(owner.atom_);
  if (isWatched(owner)) publish(owner, { type: "update", index, oldValue, newValue }, settle);
  else settle();
}

export function writeLength(owner: ArrayAdministration, length: number): void {
  if (typeof length !== "number" || length >>> 0 !== length) {
    throw createRangeError("invalid-length", owner.name_, describe(length));
  }
  const growth = length - owner.target_.length;
  if (growth > 0) splice(owner, length - growth, 0, new Array(growth));
  else if (growth < 0) splice(owner, length, -growth, []);
}

/**
 * Replaces `count` items from `index` on, both within bounds, and returns those that were removed.
 * It takes over `added`, and converts the items in it.
 */
export function splice(
  owner: ArrayAdministration,
  index: number,
  count: number,
  added: unknown[],
): unknown[] {
  if (__DEV__) checkArrayWrite(owner);
  if (hasInterceptors(owner)) {
    const change = intercepted(owner, { type: "splice", index, removedCount: count, added });
    if (!change) return [];
    count = change.removedCount!;
    added = Array.from(change.added!);
  }
  if (added.length === 1) added[0] = enhanceItem(owner, added[0]);
  else if (added.length > 1) enhanceItems(owner, added);
  owner.reserve_?.(owner.target_.length + added.length);

  const removed = spliceItems(owner.target_, index, count, added);
  if (removed.length === 0 && added.length === 0) return removed;
  if (__DEV__) probeWrite(owner, "splice", index, removed, added);
  markIfAny(owner.atom_);
  if (isWatched(owner)) publishSplice(owner, index, removed, added);
  else settle();
  return dehanceAll(owner, removed);
}

export function publishSplice(
  owner: ArrayAdministration,
  index: number,
  removed: unknown[],
  added: unknown[],
): void {
  const change = {
    type: "splice",
    index,
    removed,
    added,
    removedCount: removed.length,
    addedCount: added.length,
  };
  publish(owner, change, settle);
}

function spliceItems(items: unknown[], index: number, count: number, added: unknown[]): unknown[] {
  // These are several times faster than a native splice.
  if (count === 0 && index === items.length) {
    for (let offset = 0; offset < added.length; offset++) items.push(added[offset]);
    return [];
  }
  if (count === 1 && added.length === 0 && index < items.length) {
    if (index === items.length - 1) return [items.pop()];
    if (index === 0) return [items.shift()];
  }
  if (added.length < ARGUMENT_LIMIT) return items.splice(index, count, ...added);

  const tail = items.splice(index + count);
  const removed = items.splice(index);
  spliceItems(items, items.length, 0, added);
  spliceItems(items, items.length, 0, tail);
  return removed;
}
