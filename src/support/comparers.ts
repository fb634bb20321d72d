import { hasOwn, isObject, isPlainObject, isSame, type Properties, tagOf } from "./values";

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
const UNREMEMBERED_PAIRS = 20_000;

const containerKind = (value: object): string =>
  Array.isArray(value) ? "Array" : isPlainObject(value) ? "Object" : tagOf(value);

function areEqual(left: unknown, right: unknown, levels: number): boolean {
  const pending: unknown[] = [];
  let seen: Map<object, Set<object>> | undefined;
  let pairs = 0;

  /** Returns false if two values plainly differ, and leaves two containers for later. */
  const mayBeEqual = (a: unknown, b: unknown, depth: number) =>
    isSame(a, b) || (isObject(a) && isObject(b) && pending.push(a, b, depth) > 0);

  if (!mayBeEqual(left, right, levels)) return false;
  while (pending.length) {
    const depth = pending.pop() as number;
    const b = pending.pop() as Properties;
    const a = pending.pop() as Properties;
    const kind = containerKind(a);
    const isList = kind === "Array" || kind === "Map" || kind === "Set";
    if (kind !== containerKind(b)) return false;
    if (!isList && kind !== "Object" && /^(Date|Number|Boolean|String|Symbol|RegExp)$/.test(kind)) {
      if (kind === "RegExp" ? `${a}` === `${b}` : isSame(a.valueOf(), b.valueOf())) continue;
      return false;
    }
    if (depth === 0) return false;

    // Cycles and shared parts: a pair that is already being compared adds nothing.
    if (++pairs > UNREMEMBERED_PAIRS) {
      const partners = (seen ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      seen.set(a, partners.add(b));
    }

    if (isList) {
      const first = [...(a as unknown as unknown[])];
      const second = [...(b as unknown as unknown[])];
      // The entries of a map are not a level of their own.
      const below = kind === "Map" ? depth : depth - 1;
      if (first.length !== second.length) return false;
      for (let index = 0; index < first.length; index++) {
        if (!mayBeEqual(first[index], second[index], below)) return false;
      }
    } else {
      const keys = Object.keys(a);
      if (keys.length !== Object.keys(b).length || isOfOtherClass(a, b)) return false;
      for (const key of keys) {
        if (!hasOwn(b, key) || !mayBeEqual(a[key], b[key], depth - 1)) return false;
      }
    }
  }
  return true;
}

/** Plain objects of different realms, or without a prototype, count as one class. */
function isOfOtherClass(a: Properties, b: Properties): boolean {
  const first = Object.getPrototypeOf(a)?.constructor;
  const second = Object.getPrototypeOf(b)?.constructor;
  return (
    first !== second && !!first && !!second && !(first instanceof first && second instanceof second)
  );
}
