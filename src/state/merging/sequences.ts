// The three-way merge of lists. It sees only keys, which are the same for items that are the same.
import { commonEnds, keptPairs, Pool } from "../editing/lists";

/** For each item of a later list, the index that it had in the base, or -1 if it is new. */
export type Alignment = number[];

/** Indexes of base items that are gone, and of new items, between two items that stayed. */
export type Gap = [gone: number[], added: number[]];

/** The pairs of indexes of the items that stay in their order. */
function staying(base: unknown[], side: unknown[]): [number, number][] {
  const [head, tail] = commonEnds(base, side);
  const pairs = base.slice(0, head).map((_, index): [number, number] => [index, index]);
  const middle = keptPairs(
    base.slice(head, base.length - tail),
    side.slice(head, side.length - tail),
  );
  for (const [from, to] of middle) pairs.push([from + head, to + head]);
  for (let left = tail; left > 0; left--) pairs.push([base.length - left, side.length - left]);
  if (base.length !== side.length) return pairs;
  // In a grid of repeated values, an edit has replaced a cell rather than shifted the others.
  const inPlace: [number, number][] = [];
  base.forEach((key, index) => Object.is(key, side[index]) && inPlace.push([index, index]));
  return inPlace.length >= pairs.length ? inPlace : pairs;
}

/**
 * Finds what became of the items of `base`.
 * @param pairUp Says which items of a gap are one item, edited, by writing to the alignment.
 */
export function align(
  base: unknown[],
  side: unknown[],
  pairUp: (gap: Gap, alignment: Alignment) => void,
): Alignment {
  const alignment = side.map(() => -1);
  const isFound = new Uint8Array(base.length);
  const pairs = staying(base, side);
  for (const [from, to] of pairs) isFound[(alignment[to] = from)] = 1;
  // A value that occurs more than once is not known to have moved.
  const counts = new Map<unknown, number>();
  for (const key of base) counts.set(key, (counts.get(key) ?? 0) + 1);
  const moved = new Pool<number>();
  base.forEach((key, from) => isFound[from] || counts.get(key)! > 1 || moved.add_(key, from));
  side.forEach((key, to) => {
    const from = alignment[to] < 0 ? moved.take_(key) : undefined;
    if (from !== undefined) isFound[(alignment[to] = from)] = 1;
  });
  pairs.push([base.length, side.length]);
  let [from, to] = [0, 0];
  for (const [endFrom, endTo] of pairs) {
    const gap: Gap = [[], []];
    for (; from < endFrom; from++) if (!isFound[from]) gap[0].push(from);
    for (; to < endTo; to++) if (alignment[to] < 0) gap[1].push(to);
    if (gap[0].length > 0 && gap[1].length > 0) pairUp(gap, alignment);
    from++;
    to++;
  }
  return alignment;
}

/** The indexes of one item in the base, in my list and in theirs. It has -1 where it is missing. */
export type Triple = [base: number, mine: number, theirs: number];

export interface ListRules {
  /** Whether a key stands for a plain value, which another in the same place replaces. */
  isValue_(key: unknown): boolean;
  /** Items that both sides have added are one item if this gives the same for their keys. */
  likenessOf_?(key: unknown): unknown;
}

/**
 * Every item that either side has, in an order that keeps the moves and the insertions of both. If
 * both have moved items, mine count. The caller decides about the items that one side removed.
 */
export function mergeLists(
  base: unknown[],
  mine: unknown[],
  theirs: unknown[],
  { isValue_: isValue, likenessOf_: likenessOf = (key) => key }: ListRules,
): Triple[] {
  const triples = base.map((_, index): Triple => [index, -1, -1]);
  const added = new Pool<Triple>();
  const [myOrder, theirOrder] = [mine, theirs].map((keys, side) =>
    align(base, keys, ([gone, come], alignment) => {
      const old = gone.filter((index) => isValue(base[index]));
      const fresh = come.filter((index) => isValue(keys[index]));
      if (old.length === fresh.length) fresh.forEach((to, index) => (alignment[to] = old[index]));
    }).map((from, index) => {
      let triple: Triple | undefined = triples[from];
      if (!triple && side === 0) added.add_(likenessOf(keys[index]), (triple = [-1, -1, -1]));
      triple ??= added.take_(likenessOf(keys[index])) ?? [-1, -1, -1];
      triple[side + 1] = index;
      return triple;
    }),
  );
  const kept = myOrder.filter(([from]) => from >= 0);
  const haveMoved = kept.some(([from], index) => index > 0 && from < kept[index - 1][0]);
  const [frame, others] = haveMoved ? [myOrder, theirOrder] : [theirOrder, myOrder];
  const before = new Map<Triple, Triple[]>();
  let run: Triple[] = [];
  for (const triple of others) {
    if (triple[1] < 0 || triple[2] < 0) {
      run.push(triple);
    } else if (run.length > 0) {
      before.set(triple, run);
      run = [];
    }
  }
  const merged: Triple[] = [];
  for (const triple of frame) {
    for (const other of before.get(triple) ?? []) merged.push(other);
    merged.push(triple);
  }
  return merged.concat(run);
}
