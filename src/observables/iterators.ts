let iteratorPrototype: object | undefined;

/** Makes an iterator that inherits the engine's iterator helpers, where it has them. */
export function createIterator<T>(next: () => IteratorResult<T>): IterableIterator<T> {
  // Not `Object.assign`, which skips symbols on Rhino.
  iteratorPrototype ??= Object.setPrototypeOf(
    {
      [Symbol.iterator]() {
        return this;
      },
    },
    Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())),
  );
  const iterator = Object.create(iteratorPrototype!);
  iterator.next = next;
  return iterator;
}

/** Transforms each item of an iterator when it is reached. */
export function mapIterator<T, Result>(
  items: Iterator<T>,
  transform: (item: T) => Result,
): IterableIterator<Result> {
  return createIterator(() => {
    const step = items.next();
    return step.done ? step : { value: transform(step.value), done: false };
  });
}
