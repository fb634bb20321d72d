import { defineValue, type Kind, prototypeOf } from "../../../support/values";

/** Makes `prototype` like that of a native iterator, with the engine's helpers where it has them. */
export function makeIterable(prototype: object, kind: string): object {
  delete (prototype as { constructor?: unknown }).constructor;
  defineValue(prototype, Symbol.toStringTag, `${kind} Iterator`);
  defineValue(prototype, Symbol.iterator, function (this: object) {
    return this;
  });
  const helpers = prototypeOf(prototypeOf([][Symbol.iterator]()));
  return Object.setPrototypeOf(prototype, helpers);
}

export type Items<T = unknown> = IterableIterator<T>;

const prototypes: Record<string, object> = {};

/** Transforms each item of an iterator when it is reached. */
export function mapIterator<T, R>(kind: Kind, items: Items<T>, map: (item: T) => R): Items<R> {
  const iterator = Object.create((prototypes[kind] ??= makeIterable({}, kind)));
  // V8 would allocate a closure that is assigned as long-lived.
  return Object.assign(iterator, {
    next() {
      const { value, done } = items.next();
      // One literal, which V8 then need not allocate.
      return { value: done ? undefined : map(value), done };
    },
  });
}

type Visit<Whole> = (item: unknown, key: unknown, whole: Whole) => unknown;

/** The callback of a method like `forEach`. V8 inlines a direct call, but none through `call`. */
export const withThis = <Whole>(callback: Visit<Whole>, thisArg: unknown): Visit<Whole> =>
  thisArg === undefined ? callback : (item, key, whole) => callback.call(thisArg, item, key, whole);
