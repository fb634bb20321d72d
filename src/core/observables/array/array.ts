// The rules for changing an array. Every change is an update of one item or a splice.
//
// A program may put a method of its own on the array, and so on the raw items, which is why the
// native ones are never called as `items.method()`.
import { describe } from "../../../support/errors";
import { isObject, isSame } from "../../../support/values";
import { createRangeError } from "../../runtime/errors";
import { type ArrayOwner, BaseAdministration, type Edit, type Nesting } from "../administration";
import { enhance, startNesting } from "../enhance";
import { trackMain } from "../keys/key-atom";
import { UNCHANGED, write } from "../write";

export class ArrayAdministration extends BaseAdministration<"Array", unknown[]> {
  get kind_(): "Array" {
    return "Array";
  }
}

/** Has the native methods. */
export const natives: unknown[] = [];

/** From this many new items on, they are not passed as arguments, of which there is a limit. */
const ARGUMENT_LIMIT = 1000;

export const copyItems = (items: unknown[], start?: number, end?: number): unknown[] =>
  natives.slice.call(items, start, end);

export const dehanceAll = ({ dehancer, target_: all }: ArrayOwner, items = all): unknown[] =>
  dehancer ? copyItems(items).map((item) => dehancer(item)) : items;

/** Tracks the array and returns its items, which the caller must not change or hand out. */
export function readItems(owner: ArrayOwner): unknown[] {
  trackMain(owner);
  return dehanceAll(owner);
}

export function readLength(owner: ArrayOwner): number {
  trackMain(owner);
  return owner.target_.length;
}

export function readItem(owner: ArrayOwner, index: number): unknown {
  trackMain(owner);
  const { target_: items, dehancer } = owner;
  return dehancer && index < items.length ? dehancer(items[index]) : items[index];
}

/** Converts new items in place. */
export function enhanceItems(owner: ArrayOwner, items: unknown[], outer?: Nesting): void {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    items[index] = enhance(owner, index, item, isObject(item) ? (outer ??= startNesting()) : outer);
  }
}

const update: Edit<ArrayOwner, number> = {
  type_: "update",
  load_: (owner, index) => owner.target_[index],
  convert_(owner, index, value, oldValue) {
    const newValue = enhance(owner, index, value, undefined, undefined, oldValue);
    return isSame(newValue, oldValue) && index in owner.target_ ? UNCHANGED : newValue;
  },
  store_: (owner, index, newValue) => ((owner.target_[index] = newValue), owner.atom_),
};

const splicing: Edit<ArrayOwner, number, unknown[]> = {
  type_: "splice",
  load_: ({ target_: items }, at, count) => (count! > 0 ? copyItems(items, at, at + count!) : []),
  convert_(owner, _index, added, removed) {
    if (added.length === 0) return removed.length > 0 ? added : UNCHANGED;
    enhanceItems(owner, added);
    owner.reserve_?.(owner.target_.length + added.length);
    return added;
  },
  store_({ target_: items, atom_: atom }, index, added, removed) {
    const end = index + removed.length;
    if (end < items.length && added.length < ARGUMENT_LIMIT) {
      natives.splice.call(items, index, removed.length, ...(added as []));
    } else {
      // At the end of the array this is several times faster than a native splice.
      if (end < items.length) added = added.concat(copyItems(items, end));
      while (items.length > index) natives.pop.call(items);
      for (let offset = 0; offset < added.length; offset++) items[items.length] = added[offset];
    }
    return atom;
  },
};

/**
 * Replaces `count` items from `at` on, both within bounds, and returns those that were removed.
 * It takes over `added`, and converts the items in it.
 */
export function splice(owner: ArrayOwner, at: number, count: number, added: unknown[]): unknown[] {
  const removed = write(owner, splicing, at, added, count);
  return removed === UNCHANGED ? [] : dehanceAll(owner, removed as unknown[]);
}

export function writeItem(owner: ArrayOwner, index: number, value: unknown): void {
  const length = owner.target_.length;
  if (index < length) return void write(owner, update, index, value);
  const added = new Array(index + 1 - length);
  added[index - length] = value;
  splice(owner, length, 0, added);
}

export function writeLength(owner: ArrayOwner, length: number): void {
  if (typeof length !== "number" || length >>> 0 !== length)
    throw createRangeError("invalid-length", owner.name_, describe(length));
  const growth = length - owner.target_.length;
  if (growth > 0) splice(owner, length - growth, 0, new Array(growth));
  else if (growth < 0) splice(owner, length, -growth, []);
}
