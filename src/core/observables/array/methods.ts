// The methods of an observable array, for both faces. Those that read track once, and then run on
// the raw items rather than through a trap for each.
import { describe } from "../../../support/errors";
import type { Task } from "../../../support/values";
import { currentObserver } from "../../graph/tracking";
import { createError, createRangeError, warnUnless } from "../../runtime/errors";
import { $mobx } from "../../runtime/registry";
import type { Administered, ArrayOwner } from "../administration";
import { hintAtCopy } from "../warnings";
import { makeIterable, withThis } from "../faces/iterators";
import { copyItems, dehanceAll, natives, readItems, splice } from "./array";
import { ItemIterator } from "./iterator";

type ArrayMethods = Record<PropertyKey, Task | undefined>;
type Method = (this: unknown[], ...args: never[]) => unknown;

const ownerOf = (array: object) => (array as Administered<ArrayOwner>)[$mobx];
const toInteger = (value: unknown) => Math.trunc(value as number) || 0;
const clamp = (value: number, limit: number) => Math.max(0, Math.min(value, limit));

/** `splice` with its arguments as users may give them. */
function spliceLoosely(array: object, start: unknown, count: unknown, added: unknown[]): unknown[] {
  const owner = ownerOf(array);
  const length = owner.target_.length;
  const offset = toInteger(start);
  const index = clamp(offset < 0 ? length + offset : offset, length);
  return splice(owner, index, clamp(toInteger(count), length - index), added);
}

/** Changes the order of a copy, which then replaces the items in one step. */
function reorder(array: unknown[], method: "sort" | "reverse", compare?: unknown): unknown[] {
  const owner = ownerOf(array);
  if (currentObserver()) throw createError("mutation-in-derivation", owner.name_, method);
  const items = copyItems(dehanceAll(owner));
  spliceLoosely(array, 0, Infinity, items[method](compare as never));
  return array;
}

const copyOf = (array: unknown[]) => [...itemsOf(array)];

/** As in MobX, what is no function fails only if an item is there to call it with. */
const checkCallback = (callback: unknown): void =>
  warnUnless(typeof callback === "function", "A method of an observable array", "a function");

const itemsOf = (array: unknown[]) => readItems(ownerOf(array));

/** False for a hole, and for an item that a callback has removed meanwhile. */
const isThere = (items: unknown[], index: number, item: unknown): boolean =>
  item !== undefined || index in items;

const callbackOf: typeof withThis = __DEV__
  ? (callback, thisArg) => (checkCallback(callback), withThis(callback, thisArg))
  : withThis;

/** Whether `test` is as truthy as `wanted` for any item. */
function holdsForAny(array: unknown[], test: Task, thisArg: unknown, wanted: boolean) {
  const items = itemsOf(array);
  const visit = callbackOf(test, thisArg);
  for (let index = 0, end = items.length; index < end; index++) {
    const item = items[index];
    if (isThere(items, index, item) && !visit(item, index, array) !== wanted) return true;
  }
  return false;
}

/** The first item that passes `test`, or with `wantsIndex` its index. */
function search(array: unknown[], test: Task, thisArg: unknown, wantsIndex: boolean) {
  const items = itemsOf(array);
  const visit = callbackOf(test, thisArg);
  for (let index = 0, end = items.length; index < end; index++) {
    const item = items[index];
    if (visit(item, index, array)) return wantsIndex ? index : item;
  }
  return wantsIndex ? -1 : undefined;
}

function iterate(array: unknown[], pair?: (item: unknown, index: number) => unknown): ItemIterator {
  const owner = ownerOf(array);
  const dehancer = owner.dehancer;
  if (!dehancer) return new ItemIterator(owner, pair);
  return new ItemIterator(owner, (item, at) => (pair ? pair(dehancer(item), at) : dehancer(item)));
}

const ownMethods: Record<string, Method> = {
  push(...added: unknown[]) {
    const owner = ownerOf(this);
    splice(owner, owner.target_.length, 0, added);
    return owner.target_.length;
  },
  unshift(...added: unknown[]) {
    splice(ownerOf(this), 0, 0, added);
    return ownerOf(this).target_.length;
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
    const index = natives.indexOf.call(dehanceAll(owner), item);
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

  // The commonest are loops of their own, into which V8 inlines the callback. A native method would
  // need a wrapper, to pass it the observable array rather than the raw one. That, or one loop for
  // all, takes four times as long.
  forEach(callback: Task, thisArg: unknown) {
    const items = itemsOf(this);
    const visit = callbackOf(callback, thisArg);
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) visit(item, index, this);
    }
  },
  map(callback: Task, thisArg: unknown) {
    const items = itemsOf(this);
    const visit = callbackOf(callback, thisArg);
    const result = new Array(items.length);
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) result[index] = visit(item, index, this);
    }
    return result;
  },
  filter(callback: Task, thisArg: unknown) {
    const items = itemsOf(this);
    const visit = callbackOf(callback, thisArg);
    const result = [];
    for (let index = 0, end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item) && visit(item, index, this)) result.push(item);
    }
    return result;
  },
  find(callback: Task, thisArg: unknown) {
    return search(this, callback, thisArg, false);
  },
  findIndex(callback: Task, thisArg: unknown) {
    return search(this, callback, thisArg, true);
  },
  some(callback: Task, thisArg: unknown) {
    return holdsForAny(this, callback, thisArg, true);
  },
  every(callback: Task, thisArg: unknown) {
    return !holdsForAny(this, callback, thisArg, false);
  },
  reduce(callback: Task, result: unknown) {
    const items = itemsOf(this);
    if (__DEV__) checkCallback(callback);
    let index = 0;
    if (arguments.length < 2) {
      while (index < items.length && !(index in items)) index++;
      // The native method has the error for an empty array.
      result = index < items.length ? items[index++] : [].reduce(callback as never);
    }
    for (const end = items.length; index < end; index++) {
      const item = items[index];
      if (isThere(items, index, item)) result = callback(result, item, index, this);
    }
    return result;
  },

  keys() {
    return new ItemIterator(ownerOf(this), (_item, index) => index);
  },
  values() {
    return iterate(this);
  },
  entries() {
    return iterate(this, (item, index) => [index, item]);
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

const reading = (native: Task, name: string): Method =>
  function (...args: unknown[]) {
    const result = native.apply(itemsOf(this), args);
    if (__DEV__ && /ndexOf|includes/.test(name) && (result === false || result === -1))
      hintAtCopy(ownerOf(this), name, args[0]);
    return result;
  };

/** Gives a callback the observable array as its last argument, never the raw one. */
const visiting = (native: Task, name: string): Method =>
  function (callback: Task, ...rest: unknown[]) {
    const isReducing = name === "reduceRight";
    const call = callbackOf(callback, rest[0]);
    const wrapper = (first: unknown, second: unknown, third: unknown) =>
      isReducing ? callback(first, second, third, this) : call(first, second, this);
    return native.call(itemsOf(this), wrapper, ...rest);
  };

/** `fill`, `copyWithin` and any newer method are inherited, and work through the face. */
function collectMethods(): ArrayMethods {
  // `Object.create(null)` would make a dictionary, in which lookups are slower.
  const methods: Record<PropertyKey, Method> = Object.setPrototypeOf({ ...ownMethods }, null);
  const add = (names: string, wrap: (native: Task, name: string) => Method) => {
    for (const name of names.split(" ")) {
      const native = natives[name as never] as Task | undefined;
      if (native) methods[name] = wrap(native, name);
    }
  };
  add("at concat flat includes indexOf join lastIndexOf slice toString toLocaleString", reading);
  add("findLast findLastIndex flatMap reduceRight", visiting);

  methods[Symbol.iterator] = methods.values;
  makeIterable(ItemIterator.prototype, "Array");
  return methods as ArrayMethods;
}

export const arrayMethods = /*#__PURE__*/ collectMethods();
