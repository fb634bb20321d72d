// What a program reads: arrays, groups and indexes. Only these build arrays of items.
import { computed, computedFn, type IComputedValue } from "../index";
import { isSame } from "../support/values";
import { type Chunks, sliceChunks } from "./chunks";
import { type Lists, orderRows } from "./order";
import type { Rows } from "./rows";
import type { ViewGroups, ViewIndex } from "./types";

type Items = readonly unknown[];

const equals = (a: Items, b: Items): boolean =>
  a.length === b.length && a.every((item, index) => isSame(item, b[index]));

/** Not a plain object, which a store that keeps it in a field would copy and take for its state. */
const withMethods = <Methods extends object>(methods: Methods): Methods => Object.create(methods);

const itemsOf = (rows: Rows, list: Chunks = [], start?: number, end?: number): Items =>
  Object.freeze(sliceChunks(list, start, end).map(rows.itemOf_));

/** The items of a stage from `start` up to `end`, which mean what they do to an array's `slice`. */
export function listOf(
  rows: Rows,
  name: string,
  readLists: () => Lists,
  start = 0,
  end = Infinity,
): IComputedValue<Items> {
  const resolve = (bound: number) => (Math.trunc(bound) || 0) + (bound <= -1 ? rows.log_.size_ : 0);
  return computed(() => itemsOf(rows, readLists().get(undefined), resolve(start), resolve(end)), {
    name,
    equals,
  });
}

/** The items of `rows` by key. The items of `keys` are the keys of the same rows. */
export function groupsOf(rows: Rows, name: string, keys: Rows): ViewGroups<unknown, unknown> {
  const readLists = orderRows(keys, `${name}#order`, true);
  // Every change reaches this step for each key that is read, and ends there for all other groups.
  const listFor = computedFn((key) => readLists().get(key), { name: `${name}#order` });
  const itemsFor = computedFn((key) => itemsOf(rows, listFor(key)), { name, equals });
  const allKeys = computed(
    () => {
      const firsts = Array.from(readLists().values(), (list) => list[0][0]);
      return itemsOf(keys, [firsts.sort(keys.compare_)]);
    },
    { name: `${name}.keys`, equals },
  );
  return withMethods({ get: (key) => itemsFor(key), keys: () => allKeys.get() });
}

/** The last item of `rows` for each key. */
export function indexOf(rows: Rows, name: string, keys: Rows): ViewIndex<unknown, unknown> {
  const readLists = orderRows(keys, `${name}#order`, true);
  const itemFor = computedFn(
    (key) => {
      const list = readLists().get(key);
      const chunk = list?.[list.length - 1];
      return chunk && rows.itemOf_(chunk[chunk.length - 1]);
    },
    { name },
  );
  return withMethods({ get: (key) => itemFor(key) });
}
