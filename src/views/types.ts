import type { IComputedValue } from "../index";

/** What a view can follow. An array, a set or a map must be observable, unless a function returns it. */
export type ViewSource<Item> =
  View<Item> | readonly Item[] | { readonly size: number; values(): Iterable<Item> };

export interface ViewOptions {
  /** Names the view in `why()` and in errors. Its stages add their own: `tickets.filter.sortBy`. */
  name?: string;
}

/** A function that orders two keys as the argument of `sort` does, or an `Intl.Collator`. */
export type KeyOrder<Key> = ((a: Key, b: Key) => number) | { compare(a: Key, b: Key): number };

/** Each option is one value for all keys, or a list with a value for each key. */
export interface SortOptions<Key> {
  /** Puts the greatest key first. Items with equal keys still keep their order. */
  descending?: boolean | readonly boolean[];
  /** Takes the place of `<` and `>`. It is never given `undefined`, `null` or `NaN`. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each key has a type of its own.
  compare?: KeyOrder<Key> | readonly (KeyOrder<any> | undefined)[];
}

/** What is compared of a callback's result: the result, or its elements if it is an array. */
export type SortKey<Result> = NonNullable<Result extends readonly (infer Key)[] ? Key : Result>;

/** The items of a view in groups. A reader of one group does not run for a change in another. */
export interface ViewGroups<Key, Item> {
  /** The items that have this key, in the view's order. An absent group is an empty array. */
  get(key: Key): readonly Item[];
  /** The keys, in the order of each group's first item. */
  keys(): readonly Key[];
}

/** The items of a view by key. A reader of one key does not run for a change under another. */
export interface ViewIndex<Key, Item> {
  /** The item that has this key, or the last of them if there are several. */
  get(key: Key): Item | undefined;
}

/**
 * A derived list. It is a computed value, and while it is observed, a change calls its callbacks
 * only for the items that the change concerns. A callback gets the item alone, without an index.
 */
export interface View<Item> extends IComputedValue<readonly Item[]> {
  /** The items, in a frozen array that is replaced whenever they differ. */
  get(): readonly Item[];
  /** The items for which `predicate` returns a truthy value. */
  filter<Kept extends Item>(predicate: (item: Item) => item is Kept): View<Kept>;
  filter(predicate: (item: Item) => unknown): View<Item>;
  /** One result for each item. It is kept while the item stays and nothing that the call read changes. */
  map<Result>(transform: (item: Item) => Result): View<Result>;
  /**
   * The items by rising key. For several keys, pass several functions or return an array. Equal keys
   * keep their order, and `undefined`, `null`, `NaN` and invalid dates come last in both directions.
   */
  sortBy<Key>(key: (item: Item) => Key, options?: SortOptions<SortKey<Key>>): View<Item>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each key has a type of its own.
  sortBy(keys: readonly ((item: Item) => unknown)[], options?: SortOptions<any>): View<Item>;
  /** The items from `start` up to `end`. A negative number counts from the end, as for an array. */
  slice(start?: number, end?: number): View<Item>;
  /** Groups the items by a key, which is compared as a `Map` does. */
  groupBy<Key>(key: (item: Item) => Key): ViewGroups<Key, Item>;
  /** Finds items by a key, which is compared as a `Map` does. */
  indexBy<Key>(key: (item: Item) => Key): ViewIndex<Key, Item>;
  /** How many items there are. */
  count(): IComputedValue<number>;
  /** The exact sum, rounded once, so that it depends on neither the order nor earlier values. */
  sum(amount: (item: Item) => number): IComputedValue<number>;
  /** The least value, or `undefined` if there is none. `undefined` and `null` are left out. */
  min<Value>(value: (item: Item) => Value): IComputedValue<NonNullable<Value> | undefined>;
  /** The greatest value, or `undefined` if there is none. `undefined` and `null` are left out. */
  max<Value>(value: (item: Item) => Value): IComputedValue<NonNullable<Value> | undefined>;
}
