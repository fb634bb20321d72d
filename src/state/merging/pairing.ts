// Finds which item of an earlier state each item of a later one is.
import { isList } from "../reading/containers";
import type { Snapshot } from "../reading/options";
import { contentOf, Item, type Value } from "./items";
import { align, type Alignment, type Gap } from "./sequences";

export type Identify = (data: Snapshot) => unknown;

export const idOf = (value: Value, identify: Identify): unknown =>
  value instanceof Item && value.kind_ === "object" ? identify(value.data_) : undefined;

/** Beyond this many comparisons, edited items without an id are paired only one for one. */
const comparisonLimit = 10_000;

function allItems(root: Item): Set<Item> {
  const found = new Set([root]);
  for (const item of found) {
    for (const value of item.values_) if (value instanceof Item) found.add(value);
  }
  return found;
}

export class Pairing {
  readonly baseOf_ = new Map<Value, Item>();
  readonly laterOf_ = new Map<Value, Item>();
  private readonly pending_: [Item, Item][] = [];
  /** A field that points at an item says less about it than the item's home, so these wait. */
  private readonly guesses_: [Item, Item][] = [];

  constructor(
    base: Item,
    later: Item,
    private readonly identify_: Identify,
    private readonly hashes_: Map<object, number>,
    /** Whether what is in a field of the base is a default, whose id says nothing. */
    private readonly hasDefaults_: boolean,
  ) {
    this.pair_(base, later);
    this.descend_();
    this.pairMoved_(base, later);
    for (const [old, item] of this.guesses_) {
      this.pair_(old, item);
      this.descend_();
    }
  }

  private pair_(old: Item, item: Item): void {
    if (this.laterOf_.has(old) || this.baseOf_.has(item)) return;
    this.laterOf_.set(old, item);
    this.baseOf_.set(item, old);
    this.pending_.push([old, item]);
  }

  private descend_(): void {
    for (let pair; (pair = this.pending_.pop());) {
      const [old, item] = pair;
      const consider = (before: Value | undefined, after: Value): void => {
        if (!(before instanceof Item && after instanceof Item)) return;
        if (before.kind_ !== after.kind_) return;
        const isOther = idOf(before, this.identify_) !== idOf(after, this.identify_);
        if (isOther && !(this.hasDefaults_ && item.kind_ === "object")) return;
        if (before.home_ === old && after.home_ === item) this.pair_(before, after);
        else this.guesses_.push([before, after]);
      };
      if (isList(item.kind_)) {
        const [before, after] = [old.values_, item.values_];
        const keyOf = (value: Value): unknown => this.keyOf_(value);
        align(before.map(keyOf), after.map(keyOf), (gap, alignment) =>
          this.pairEdited_(before, after, gap, alignment),
        ).forEach((from, to) => consider(before[from], after[to]));
      } else {
        const before = old.byName_();
        item.names_.forEach((name, index) => consider(before.get(name), item.values_[index]));
      }
    }
  }

  private keyOf_(value: Value): unknown {
    const id = idOf(value, this.identify_);
    return id === undefined ? contentOf(value, this.hashes_) : `#${typeof id} ${id}`;
  }

  /** Among items without an id, an edited one is taken for the old one that it is most like. */
  private pairEdited_(before: Value[], after: Value[], gap: Gap, alignment: Alignment): void {
    const [gone, added] = [before, after].map((values, side) =>
      gap[side].filter(
        (index) =>
          values[index] instanceof Item && idOf(values[index], this.identify_) === undefined,
      ),
    );
    if (gone.length === added.length) {
      added.forEach((to, index) => (alignment[to] = gone[index]));
    } else if (gone.length * added.length <= comparisonLimit) {
      const scores = gone.flatMap((from) =>
        added.map((to) => [this.likeness_(before[from] as Item, after[to] as Item), from, to]),
      );
      const taken = new Set<number>();
      for (const [score, from, to] of scores.sort((a, b) => b[0] - a[0])) {
        if (score < 0.5 || taken.has(from) || alignment[to] >= 0) continue;
        taken.add(from);
        alignment[to] = from;
      }
    }
  }

  /** The share of its values that an item has kept. */
  private likeness_(old: Item, item: Item): number {
    const partsOf = ({ names_: names, values_: values }: Item): string[] =>
      values.map((value, index) => `${names[index]} ${contentOf(value, this.hashes_)}`);
    const parts = new Set(partsOf(item));
    return partsOf(old).filter((part) => parts.has(part)).length / (old.values_.length || 1);
  }

  /** An item that left one place and turned up in another is known by its id and its fields. */
  private pairMoved_(base: Item, later: Item): void {
    const [gone, added] = [base, later].map((root) => {
      const byKey = new Map<string, Item | undefined>();
      for (const item of allItems(root)) {
        if (item.kind_ !== "object" || this.laterOf_.has(item) || this.baseOf_.has(item)) continue;
        const key = `${this.keyOf_(item)} ${item.names_.slice().sort()}`;
        byKey.set(key, byKey.has(key) ? undefined : item);
      }
      return byKey;
    });
    added.forEach((item, key) => {
      const old = gone.get(key);
      if (!item || !old) return;
      this.pair_(old, item);
      this.descend_();
    });
  }
}
