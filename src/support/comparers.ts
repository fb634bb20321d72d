import { hasOwn, isObject, type Properties, tagOf } from "./values";

/** Says whether a new value is the same as the old one, in which case nothing reacts. */
export interface IEqualsComparer<T> {
  (a: T, b: T): boolean;
}

/** Compares with `Object.is`. Everything does unless it is told otherwise. */
export const compareDefault: (a: unknown, b: unknown) => boolean = Object.is;

/** Compares with `===`. */
export const compareIdentity = (a: unknown, b: unknown): boolean => a === b;

/** Compares arrays, objects, maps, sets and dates by their contents, at any depth. */
export const compareStructural = (a: unknown, b: unknown): boolean => areEqual(a, b, Infinity);

/** Compares arrays, objects, maps and sets by their items, and the items by identity. */
export const compareShallow = (a: unknown, b: unknown): boolean => areEqual(a, b, 1);

/** The comparers under their MobX 6 names. */
export const comparer = {
  identity: compareIdentity,
  structural: compareStructural,
  default: compareDefault,
  shallow: compareShallow,
};

/** How many pairs of containers are compared before it is worth remembering them. */
const UNREMEMBERED_PAIRS = 1000;

function areEqual(left: unknown, right: unknown, levels: number): boolean {
  const pending: unknown[] = [left, right, levels];
  let seen: Map<object, Set<object>> | undefined;
  let pairs = 0;

  while (pending.length) {
    const depth = pending.pop() as number;
    let b = pending.pop();
    let a = pending.pop();
    if (Object.is(a, b)) continue;
    if (!isObject(a) || !isObject(b)) return false;
    const tag = tagOf(a);
    if (tag !== tagOf(b)) return false;
    if (/^(Date|Number|Boolean|String|Symbol|RegExp)$/.test(tag)) {
      if (tag === "RegExp" ? `${a}` === `${b}` : Object.is(a.valueOf(), b.valueOf())) continue;
      return false;
    }
    if (depth === 0) return false;

    // Cycles and shared parts: a pair that is already being compared adds nothing.
    if (++pairs > UNREMEMBERED_PAIRS) {
      const partners = (seen ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      seen.set(a, partners.add(b));
    }

    if (/^(Array|Map|Set)$/.test(tag)) {
      a = Array.from(a as never);
      b = Array.from(b as never);
      const [first, second] = [a, b] as unknown[][];
      if (first.length !== second.length) return false;
      // The entries of a map are not a level of their own.
      const below = tag === "Map" ? depth : depth - 1;
      first.forEach((item, index) => pending.push(item, second[index], below));
    } else {
      const keys = Object.keys(a);
      if (keys.length !== Object.keys(b).length || isOfOtherClass(a, b)) return false;
      for (const key of keys) {
        if (!hasOwn(b, key)) return false;
        pending.push(a[key], b[key], depth - 1);
      }
    }
  }
  return true;
}

/** Plain objects of different realms, or without a prototype, count as one class. */
function isOfOtherClass(a: Properties, b: Properties): boolean {
  const [first, second] = [a, b].map((object) => Object.getPrototypeOf(object)?.constructor);
  return (
    first !== second && !!first && !!second && !(first instanceof first && second instanceof second)
  );
}
