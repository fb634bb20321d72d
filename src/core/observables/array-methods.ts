// The methods of an observable array, for both faces. Those that read track once, and then run on
// the raw items rather than through a trap for each.
import { engine } from "../graph/engine";
import type { AnyFunction } from "../reactivity/action";
import { describe } from "../../support/errors";
import { createError, createRangeError } from "../runtime/errors";
import { $mobx } from "../runtime/symbols";
import type { Administered } from "./administration";
import { type ArrayAdministration, dehanceAll, readItems, splice } from "./array";
import { ItemIterator } from "./array-iterator";
import { hintAtCopy } from "./copy-hints";
import { makeIterable, withThis } from "./iterators";

export type ArrayMethods = Record<PropertyKey, AnyFunction | undefined>;
type Method = (this: unknown[], ...args: never[]) => unknown;

const ownerOf = (array: object) => (array as Administered<ArrayAdministration>)[$mobx];
const toInteger = (value: unknown) => Math.trunc(value as number) || 0;
const clamp = (value: number, limit: number) => Math.max(0, Math.min(value, limit));

/** `splice` with its arguments as users may give them. */
function spliceLoosely(
  array: unknown[],
  start: unknown,
  count: unknown,
  added: unknown[],
): unknown[] {
  const owner = ownerOf(array);
  const length = owner.target_.length;
  const offset = toInteger(start);
  const index = clamp(offset < 0 ? length + offset : offset, length);
  return splice(owner, index, clamp(toInteger(count), length - index), added);
}

/** Changes the order of a copy, which then replaces the items in one step. */
function reorder(array: unknown[], method: "sort" | "reverse", compare?: unknown): unknown[] {
  const owner = ownerOf(array);
  if (engine.observer_) throw createError("mutation-in-derivation", owner.name_, method);
  const items = dehanceAll(owner, owner.target_).slice();
  spliceLoosely(array, 0, Infinity, items[method](compare as never));
  return array;
}

const copyOf = (array: unknown[]) => Array.from(readItems(ownerOf(array)));

/** Tracks an array whose items `callback` is about to visit, and returns them. */
function itemsFor(array: unknown[], callback: unknown): unknown[] {
  // The native method has the error for it.
  if (typeof callback !== "function") [].forEach(callback as never);
  return readItems(ownerOf(array));
}

/** False for an item that a callback has removed meanwhile. */
const isThere = (items: unknown[], index: number, item: unknown): boolean =>
  item !== undefined || index in items;

/** Whether `test` is as truthy as `wanted` for any item. */
function holdsForAny(array: unknown[], test: AnyFunction, thisArg: unknown, wanted: boolean) {
  const items = itemsFor(array, test);
  const visit = withThis(test, thisArg);
  for (let index = 0, end = items.length; index < end; index++) {
    const item = items[index];
    if (isThere(items, index, item) && !visit(item, index, array) !== wanted) return true;
  }
  return false;
}

/** The first item that passes `test`, or with `wantsIndex` its index. */
function search(array: unknown[], test: AnyFunction, thisArg: unknown, wantsIndex: boolean) {
  const items = itemsFor(array, test);
  const visit = withThis(test, thisArg);
  for (let index = 0, end = items.length; index < end; index++) {
    const item = items[index];
    if (visit(item, index, array)) return wantsIndex ? index : item;
  }
  return wantsIndex ? -1 : undefined;
}

const ownMethods: Record<string, Method> = {
  push(...added: unknown[]) {
    const owner = ownerOf(this);
    splice(owner, owner.target_.length, 0, added);
    return owner.target_.length;
  },
  unshift(...added: unknown[]) {
    const owner = ownerOf(this);
    splice(owner, 0, 0, added);
    return owner.target_.length;
  },
  pop() {
    return spliceLoosely(this, -1, 1, [])[0];
  },
  shift() {
    return spliceLoosely(this, 0, 1, [])[0];
  },
  splice(start: number, count: number, ...added: unknown[]) {
    if (arguments.length === 0) return [];
    return spliceLoosely(this, start, arguments.length === 1 ? Infinity : count, added);
  },
  spliceWithArray(start: number, count?: number, added?: unknown[]) {
    return spliceLoosely(this, start, count, Array.from(added ?? []));
  },
  clear() {
    return spliceLoosely(this, 0, Infinity, []);
  },
  replace(items: unknown[]) {
    return spliceLoosely(this, 0, Infinity, Array.from(items ?? []));
  },
  remove(item: unknown) {
    const owner = ownerOf(this);
    const index = dehanceAll(owner, owner.target_).indexOf(item);
    if (index >= 0) splice(owner, index, 1, []);
    else if (__DEV__) hintAtCopy(owner, "remove", item);
    return index >= 0;
  },
  sort(compare: unknown) {
    return reorder(this, "sort", compare);
  },
  reverse() {
    return reorder(this, "reverse");
  },
  toJSON() {
    return copyOf(this);
  },

  // The commonest are loops of their own. A native method would need a wrapper around the callback,
  // to pass it the observable array rather than the raw one, and takes several times as long.
  forEach(callback: AnyFunction, thisArg: unknown) {
    const items = itemsFor(this, callback);
    const visit = withThis(callback, thisArg);
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) visit(item, index, this);
    }
  },
  map(callback: AnyFunction, thisArg: unknown) {
    const items = itemsFor(this, callback);
    const visit = withThis(callback, thisArg);
    const result = new Array(items.length);
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) result[index] = visit(item, index, this);
    }
    return result;
  },
  filter(callback: AnyFunction, thisArg: unknown) {
    const items = itemsFor(this, callback);
    const visit = withThis(callback, thisArg);
    const result = [];
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item) && visit(item, index, this)) result.push(item);
    }
    return result;
  },
  reduce(callback: AnyFunction, result: unknown) {
    const items = itemsFor(this, callback);
    const start = arguments.length > 1 ? 0 : 1;
    if (start) result = items.slice(0, 1).reduce(callback);
    for (let index = start, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) result = callback(result, item, index, this);
    }
    return result;
  },
  find(callback: AnyFunction, thisArg: unknown) {
    return search(this, callback, thisArg, false);
  },
  findIndex(callback: AnyFunction, thisArg: unknown) {
    return search(this, callback, thisArg, true);
  },
  some(callback: AnyFunction, thisArg: unknown) {
    return holdsForAny(this, callback, thisArg, true);
  },
  every(callback: AnyFunction, thisArg: unknown) {
    return !holdsForAny(this, callback, thisArg, false);
  },

  keys() {
    return new ItemIterator(ownerOf(this), (_item, index) => index);
  },
  values() {
    const owner = ownerOf(this);
    const dehancer = owner.extras_?.dehancer_;
    return new ItemIterator(owner, dehancer && ((item) => dehancer(item)));
  },
  entries() {
    const owner = ownerOf(this);
    const dehancer = owner.extras_?.dehancer_;
    return new ItemIterator(owner, (item, index) => [index, dehancer ? dehancer(item) : item]);
  },

  // Written out, so that they work on engines that lack them.
  toSorted(compare: undefined) {
    return copyOf(this).sort(compare);
  },
  toReversed() {
    return copyOf(this).reverse();
  },
  toSpliced(...args: [number, number]) {
    const copy = copyOf(this);
    copy.splice(...args);
    return copy;
  },
  with(position: number, item: unknown) {
    const copy = copyOf(this);
    const offset = toInteger(position);
    const index = offset < 0 ? copy.length + offset : offset;
    if (!(index in copy))
      throw createRangeError("out-of-bounds", ownerOf(this).name_, describe(position));
    copy[index] = item;
    return copy;
  },
};

const reading = (native: AnyFunction, name: string): Method =>
  function (...args: unknown[]) {
    const result = native.apply(readItems(ownerOf(this)), args);
    if (__DEV__ && /ndexOf|includes/.test(name) && (result === false || result === -1)) {
      hintAtCopy(ownerOf(this), name, args[0]);
    }
    return result;
  };

/** Gives a callback the observable array as its last argument, never the raw one. */
const visiting = (native: AnyFunction, name: string): Method =>
  function (callback: AnyFunction, ...rest: unknown[]) {
    const isReducing = name === "reduceRight";
    const call = withThis(callback, rest[0]);
    const visit = (first: unknown, second: unknown, third: unknown) =>
      isReducing ? callback(first, second, third, this) : call(first, second, this);
    return native.call(itemsFor(this, callback), visit, ...rest);
  };

/** `fill`, `copyWithin` and any newer method are inherited, and work through the face. */
function collectMethods(): ArrayMethods {
  const natives = Array.prototype as unknown as ArrayMethods;
  // `Object.create(null)` would make a dictionary, in which lookups are slower.
  const methods: Record<PropertyKey, Method> = Object.setPrototypeOf({ ...ownMethods }, null);
  const add = (names: string, wrap: (native: AnyFunction, name: string) => Method) => {
    for (const name of names.split(" "))
      if (natives[name]) methods[name] = wrap(natives[name], name);
  };
  add("at concat flat includes indexOf join lastIndexOf slice toString toLocaleString", reading);
  add("findLast findLastIndex flatMap reduceRight", visiting);

  methods[Symbol.iterator] = methods.values;
  makeIterable(ItemIterator.prototype, "Array");
  return methods as ArrayMethods;
}

export const arrayMethods = /*#__PURE__*/ collectMethods();
