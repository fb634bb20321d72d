import { isObservableArray } from "../index";
import { type Callback, mapRows } from "./callbacks";
import { checkCallback } from "./errors";
import type { Rows } from "./rows";
import type { SortOptions } from "./types";

type Key = number | undefined;
type CompareKeys = (a: Key, b: Key) => number;

/** Makes `undefined` of every key that has no place in an order. */
export const toKey = (key: unknown): unknown =>
  key === null || key !== key || (key instanceof Date && isNaN(+key)) ? undefined : key;

/** An option is one value for all keys, or a list with one for each. */
const forKey = <Value>(option: Value | readonly Value[], index: number): Value =>
  Array.isArray(option) ? option[index] : (option as Value);

/** A stage with the same items as `input`, which compares rows by their keys first. */
export function sortRows(
  input: Rows,
  name: string,
  selectors: Callback | readonly Callback[],
  options?: SortOptions<never>,
): Rows {
  const { descending, compare } = options ?? {};
  const all = ([] as Callback[]).concat(selectors);
  const orders = ([] as unknown[])
    .concat(compare)
    .map((order) => (order as Intl.Collator)?.compare ?? order);
  for (const callback of [...all, ...orders.filter((order) => order !== undefined)]) {
    checkCallback(name, callback);
  }
  const order = (Array.isArray(compare) ? orders : orders[0]) as unknown as CompareKeys | undefined;

  const [keys, slots] = mapRows(input, name, (item) => {
    const key = all.length === 1 ? all[0](item) : all.map((select) => select(item));
    return Array.isArray(key) || isObservableArray(key)
      ? (key as unknown[]).map(toKey)
      : toKey(key);
  });

  function compareKeys(a: Key, b: Key, index: number): number {
    if (a === undefined || b === undefined) return +(a === undefined) - +(b === undefined);
    const custom = forKey(order, index);
    const result = custom ? custom(a, b) : a < b ? -1 : a > b ? 1 : 0;
    return forKey(descending, index) ? -result : result;
  }

  return {
    ...keys,
    itemOf_: input.itemOf_,
    compare_(first, second) {
      const a = slots[first]!.value as Key | Key[];
      const b = slots[second]!.value as Key | Key[];
      let result = 0;
      if (Array.isArray(a) && Array.isArray(b)) {
        for (let index = 0; !result && index < a.length && index < b.length; index++) {
          result = compareKeys(a[index], b[index], index);
        }
        result ||= a.length - b.length;
      } else {
        result = compareKeys(a as Key, b as Key, 0);
      }
      return result || input.compare_(first, second);
    },
  };
}
