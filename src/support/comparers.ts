import type { Properties } from "./values";
import { hasOwn, isObject, isPlainObject, isSame, kindOf, prototypeOf, tagOf } from "./values";

/** How many pairs of containers are compared before it is worth remembering them. */
const UNREMEMBERED_PAIRS = 20_000;
const WRAPPERS = /^(Date|Number|Boolean|String|Symbol|RegExp)$/;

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

/** Plain objects count as one class, whatever their realm. */
const classOf = (value: object): unknown =>
  isPlainObject(value) ? Object : prototypeOf(value).constructor;

const shapeOf = (value: unknown): string => kindOf(value) ?? tagOf(value);

type Container = Properties & unknown[];

function areEqual(left: unknown, right: unknown, levels: number): boolean {
  // Pairs that differ by identity, with the levels that they may still be opened.
  const pending: [Container, Container, number][] = [];
  let seen: Map<object, Set<object>> | undefined;
  const compareLater = (a: unknown, b: unknown, depth: number) =>
    isSame(a, b) || pending.push([a as Container, b as Container, depth]);

  compareLater(left, right, levels);
  for (let pairs = 0; pending.length; pairs++) {
    const [a, b, depth] = pending.pop()!;
    const shape = shapeOf(a);
    const isList = shape === "Array" || shape === "Map" || shape === "Set";
    if (!(isObject(a) || isObject(b)) || shape !== shapeOf(b)) return false;
    if (!isList && shape !== "Object" && WRAPPERS.test(shape)) {
      if (shape === "RegExp" ? `${a}` !== `${b}` : !isSame(a.valueOf(), b.valueOf())) return false;
      // An invalid date equals no other.
      if (shape === "Date" && +a !== +b) return false;
      continue;
    }
    if (!depth) return false;

    // Cycles and shared parts: a pair that is already being compared adds nothing.
    if (pairs > UNREMEMBERED_PAIRS) {
      const partners = (seen ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      seen.set(a, partners.add(b));
    }

    const first = isList ? [...a] : Object.keys(a);
    const second = isList ? [...b] : Object.keys(b);
    if (first.length !== second.length) return false;
    if (isList) {
      // The entries of a map are not a level of their own.
      const below = shape === "Map" ? depth : depth - 1;
      first.forEach((item, index) => compareLater(item, second[index], below));
      continue;
    }
    // An object without a prototype fits any class.
    if (classOf(a) !== classOf(b) && prototypeOf(a) && prototypeOf(b)) return false;
    for (const key of first as string[]) {
      if (!hasOwn(b, key)) return false;
      compareLater(a[key], b[key], depth - 1);
    }
  }
  return true;
}
