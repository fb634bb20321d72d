import { defineValue } from "../../../support/values";

/** Makes `prototype` like that of a native iterator, with the engine's helpers where it has them. */
export function makeIterable(prototype: object, kind: string): object {
  delete (prototype as { constructor?: unknown }).constructor;
  defineValue(prototype, Symbol.toStringTag, `${kind} Iterator`);
  defineValue(prototype, Symbol.iterator, function (this: object) {
    return this;
  });
  return Object.setPrototypeOf(
    prototype,
    Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())),
  );
}

const prototypes: Record<string, object> = {};

/** Transforms each item of an iterator when it is reached. */
export function mapIterator<T, Result>(
  kind: "Map" | "Set",
  items: Iterator<T>,
  transform: (item: T) => Result,
): IterableIterator<Result> {
  const iterator = Object.create((prototypes[kind] ??= makeIterable({}, kind)));
  // Declared apart, since V8 allocates a function that is written into an assignment as a long-lived one.
  const next = () => {
    const { value, done } = items.next();
    // One literal, which V8 then need not allocate.
    return { value: done ? undefined : transform(value), done };
  };
  iterator.next = next;
  return iterator;
}

/** The callback of a method like `forEach`. V8 inlines a direct call, but none through `call`. */
export function withThis<Item, Key, Whole>(
  callback: (item: Item, key: Key, whole: Whole) => unknown,
  thisArg: unknown,
): typeof callback {
  return thisArg === undefined
    ? callback
    : (item, key, whole) => callback.call(thisArg, item, key, whole);
}
