// The three-way merge of states: by field, by key and by item. Mine wins only where both have
// changed the same value.
import { isEqual } from "../form/json";
import { isNothing, typeOf } from "../form/leaves";
import { isList } from "../reading/containers";
import type { Snapshot } from "../reading/options";
import { contentOf, Item, type Value } from "./items";
import { type Identify, idOf, Pairing } from "./pairing";
import { mergeLists } from "./sequences";

/** `undefined` stands for a key or an item that is missing. */
type Slot = Value | undefined;
type Versions = [base: Item | undefined, mine: Item | undefined, theirs: Item | undefined];

const isOpaque = (slot: Slot): boolean =>
  slot !== undefined && !(slot instanceof Item) && typeOf(slot) === "Opaque";

class Merger {
  private readonly hashes_ = new Map<object, number>();
  private readonly mine_: Pairing;
  private readonly theirs_: Pairing;
  /** The merged item for each version of it. */
  private readonly merged_ = new Map<Item, Item>();
  private readonly pending_: [Item, Versions][] = [];

  constructor(
    private readonly roots_: [Item, Item, Item],
    private readonly identify_: Identify,
    isLoading: boolean,
  ) {
    const [base, mine, theirs] = roots_;
    this.mine_ = new Pairing(base, mine, identify_, this.hashes_, false);
    this.theirs_ = new Pairing(base, theirs, identify_, this.hashes_, isLoading);
  }

  run_(): Item {
    const root = this.create_(this.roots_);
    for (const [item, versions] of this.pending_) this.fill_(item, versions);
    for (const [item, [, mine, theirs]] of this.pending_) {
      const homes = [mine, theirs].map((version) => this.merged_.get(version?.home_ as Item));
      item.home_ = homes[0] ?? homes[1];
    }
    return root;
  }

  private create_(versions: Versions): Item {
    const [, mine, theirs] = versions;
    const { kind_: kind, data_: data } = (mine ?? theirs)!;
    const item = new Item(kind, data);
    item.origin_ = mine?.origin_;
    item.isPlain_ = !!(mine?.isPlain_ || theirs?.isPlain_);
    for (const version of versions) if (version) this.merged_.set(version, item);
    this.pending_.push([item, versions]);
    return item;
  }

  /** A value of either side, as it is in the result. */
  private take_(slot: Slot, side: Pairing): Slot {
    if (!(slot instanceof Item)) return slot;
    const known = this.merged_.get(slot);
    if (known) return known;
    const base = side.baseOf_.get(slot);
    if (base) {
      return this.create_([base, this.mine_.laterOf_.get(base), this.theirs_.laterOf_.get(base)]);
    }
    return this.create_(side === this.mine_ ? [base, slot, undefined] : [base, undefined, slot]);
  }

  private fill_(item: Item, [base, mine, theirs]: Versions): void {
    if (!mine || !theirs) {
      const { names_: names, values_: values } = (mine ?? theirs)!;
      item.names_ = names;
      item.values_ = values.map((value) => this.take_(value, mine ? this.mine_ : this.theirs_)!);
      return;
    }
    const isKeyed = !isList(item.kind_);
    const [baseKeys, myKeys, theirKeys] = [base, mine, theirs].map((version) =>
      isKeyed ? (version?.names_ ?? []) : (version?.values_.map((each) => this.keyOf_(each)) ?? []),
    );
    const triples = mergeLists(baseKeys, myKeys, theirKeys, {
      isValue_: (key) => item.kind_ === "array" && !(key instanceof Item),
      likenessOf_: (key) => (key instanceof Item ? this.likenessOf_(key) : key),
    });
    for (const [from, my, their] of triples) {
      const slots = [base?.values_[from], mine.values_[my], theirs.values_[their]] as const;
      // In a list, a value that took the place of a removed one is an addition.
      const isReplacement = !isKeyed && my < 0 && theirKeys[their] !== baseKeys[from];
      const value = isReplacement ? this.take_(slots[2], this.theirs_) : this.choose_(...slots);
      if (value === undefined) continue;
      if (isKeyed) item.names_.push(mine.names_[my] ?? theirs.names_[their]);
      item.values_.push(value);
    }
  }

  private keyOf_(value: Value): unknown {
    if (!(value instanceof Item)) return JSON.stringify(value);
    return this.mine_.baseOf_.get(value) ?? this.theirs_.baseOf_.get(value) ?? value;
  }

  private likenessOf_(item: Item): unknown {
    if (this.mine_.laterOf_.has(item) || this.theirs_.laterOf_.has(item)) return item;
    const id = idOf(item, this.identify_);
    return id === undefined ? contentOf(item, this.hashes_) : `#${typeof id} ${id}`;
  }

  private choose_(base: Slot, mine: Slot, theirs: Slot): Slot {
    if (isOpaque(theirs) || isUnchanged(base, theirs, this.theirs_)) {
      return this.take_(mine, this.mine_);
    }
    // Another tab never had my timer or socket, so its empty field is not a removal.
    const isEmpty = theirs !== undefined && !(theirs instanceof Item) && isNothing(theirs);
    if (isEmpty && isOpaque(base) && isOpaque(mine)) return mine;
    const isMineOld =
      isUnchanged(base, mine, this.mine_) || (isOpaque(base) && theirs !== undefined);
    // They have removed what I have edited: that is a conflict too.
    const isEdited =
      base instanceof Item && !this.theirs_.laterOf_.has(base) && isMineOld && this.isEdited_(base);
    if (isMineOld && !isEdited) return this.take_(theirs, this.theirs_);
    const areBothNew =
      base === undefined &&
      mine instanceof Item &&
      theirs instanceof Item &&
      mine.kind_ === theirs.kind_ &&
      idOf(mine, this.identify_) === idOf(theirs, this.identify_) &&
      [mine, theirs].every((item) => this.keyOf_(item) === item && !this.merged_.has(item));
    return areBothNew ? this.create_([undefined, mine, theirs]) : this.take_(mine, this.mine_);
  }

  /** Whether I have changed anything that is at home in an item, and that they no longer have. */
  private isEdited_(base: Item): boolean {
    const mine = this.mine_.laterOf_.get(base)!;
    if (base.values_.length !== mine.values_.length) return true;
    const byName = isList(base.kind_) ? undefined : mine.byName_();
    return base.values_.some((value, index) => {
      const now = byName ? byName.get(base.names_[index]) : mine.values_[index];
      if (!isOpaque(value) && !isUnchanged(value, now, this.mine_)) return true;
      const isOwn = value instanceof Item && value.home_ === base;
      return isOwn && !this.theirs_.laterOf_.has(value) && this.isEdited_(value);
    });
  }
}

function isUnchanged(base: Slot, now: Slot, side: Pairing): boolean {
  if (now instanceof Item) return base !== undefined && side.baseOf_.get(now) === base;
  return !(base instanceof Item) && isEqual(base as Snapshot, now as Snapshot);
}

/**
 * Merges two states that both come from `base`. An opaque value of theirs says nothing.
 * @param isLoading Whether the base is a program's defaults, and theirs is what it had stored.
 */
export function merge(
  base: Value,
  mine: Value,
  theirs: Value,
  identify: Identify,
  isLoading: boolean,
): Value {
  // The roots are wrapped, since that of a box may be a leaf, or change its kind.
  const roots = [base, mine, theirs].map((value) => {
    const wrapper = new Item("map", {});
    wrapper.names_ = [""];
    wrapper.values_ = [value];
    if (value instanceof Item) value.home_ = wrapper;
    return wrapper;
  });
  const tops = roots.map(({ values_: [value] }) => (value as Item | null)?.data_);
  // A root stays the same object, even if its id changes.
  const identifyInner: Identify = (data) => (tops.includes(data) ? undefined : identify(data));
  return new Merger(roots as [Item, Item, Item], identifyInner, isLoading).run_().values_[0];
}
