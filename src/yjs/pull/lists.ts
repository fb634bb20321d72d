// Brings a list of the store up to its part.
import { commonEnds, Pool, spliced } from "../../state/editing/lists";
import { absent, itemsOf } from "../../state/reading/containers";
import { isObject } from "../../support/values";
import { compareSlots, FlatSlot } from "../flat/parts";
import { Gap, Part, type Slot, type Tie } from "../model";
import { idOf } from "../store/identity";
import { placeIn } from "../store/place";
import type { Store } from "../store/store";
import type { Access } from "./access";
import { type Builder, Draft, later } from "./builder";
import { type Checks, refused } from "./checks";

/** Up to this many changed slots, a splice for each beats going through the list. */
const spliceLimit = 32;

export class Lists {
  constructor(
    private readonly store_: Store,
    private readonly checks_: Checks,
    private readonly access_: Access,
    private readonly builder_: Builder,
  ) {}

  pull_(tie: Tie, part: Part, changed: Set<unknown> | undefined, isLastResort: boolean): void {
    const isKnown = tie.kind_ === "array" && tie.slots_ && tie.attached_ && !tie.isStale_;
    const isFew = changed && changed.size <= spliceLimit && !this.store_.edits_.has(tie);
    if (isKnown && isFew) this.pullSlots_(tie, part, changed as Set<FlatSlot>);
    else this.pullAll_(tie, part, isLastResort);
  }

  /** The slots that have not changed are in order, so each of the others finds its index there. */
  private pullSlots_(tie: Tie, part: Part, changed: Set<FlatSlot>): void {
    const array = tie.container_ as unknown[];
    const items = new Map<Slot, unknown>();
    for (const slot of changed) {
      const index = tie.slots_!.indexOf(slot);
      if (index < 0) continue;
      items.set(slot, array[index]);
      if (changed.size === 1 && slot.list_ === part && isInOrder(tie.slots_!, index)) {
        return this.show_(tie, part, slot, array[index], index, 1);
      }
      this.splice_(tie, index, 1, [], []);
    }
    for (const slot of changed) {
      if (slot.list_ !== part) continue;
      const current = items.has(slot) ? items.get(slot) : absent;
      this.show_(tie, part, slot, current, indexFor(tie.slots_!, slot), 0);
    }
  }

  private show_(tie: Tie, part: Part, slot: Slot, current: unknown, index: number, count: number) {
    const item = this.resolve_(tie, part, slot, current, index, false);
    if (item === refused || item === later) this.splice_(tie, index, count, [], []);
    else if (count === 0 || !Object.is(item, current))
      this.splice_(tie, index, count, [item], [slot]);
  }

  private pullAll_(tie: Tie, part: Part, isLastResort: boolean): void {
    const { store_: store } = this;
    const present = itemsOf(tie.container_, tie.kind_);
    const isKnown = tie.slots_?.length === present.length && !tie.isStale_;
    const before = isKnown ? tie.slots_! : [];
    const wanted = part.slots_();
    const isWanted = new Set<unknown>(wanted);
    const staying = new Set(
      isKnown ? [] : wanted.map(({ entry_: entry }) => (entry as Part | null)?.tie_?.container_),
    );
    const shown = new Map<unknown, unknown>();
    const spare = new Pool<unknown>();
    /** The items that are not in the document, behind the slot that they follow. */
    const local = new Map<unknown, number[]>();
    let last: unknown;
    present.forEach((item, index) => {
      const slot = before[index];
      if (isWanted.has(slot)) shown.set((last = slot), item);
      else if (slot instanceof Gap || (!slot && (isKnown || store.isPrivate_(item)))) {
        if (!local.get(last)?.push(index)) local.set(last, [index]);
      } else if (
        isObject(item) &&
        !staying.has(item) &&
        !(slot instanceof FlatSlot && slot.list_)
      ) {
        spare.add_(idOf(store.scope_, item), item);
      }
    });
    const items: unknown[] = [];
    const slots: NonNullable<Tie["slots_"]> = [];
    const members = tie.kind_ === "set" ? new Set() : undefined;
    const addLocal = (slot: unknown): void =>
      local.get(slot)?.forEach((index) => (items.push(present[index]), slots.push(before[index])));
    addLocal(undefined);
    for (const slot of wanted) {
      const { entry_: entry } = slot;
      let current = shown.has(slot) ? shown.get(slot) : absent;
      if (current === absent && entry instanceof Part && !entry.tie_ && present.length > 0) {
        current = this.spareFor_(entry, spare);
      }
      const isRefused = slot.isHidden_ && !members;
      const item = isRefused
        ? refused
        : this.resolve_(tie, part, slot, current, items.length, isLastResort);
      if (members?.has(item)) slot.isHidden_ = true;
      else if (item !== refused && item !== later) {
        members?.add(item);
        items.push(item);
        slots.push(slot);
      }
      addLocal(slot);
    }
    const [head, tail] = commonEnds(present, items);
    tie.slots_ = slots;
    this.replace_(tie, head, present.length - head - tail, items.slice(head, items.length - tail));
  }

  /** An item that has lost its slot stands for a new part with its id, or else with none. */
  private spareFor_(part: Part, spare: Pool<unknown>): unknown {
    const id = this.builder_.idOf_(part);
    const item = spare.take_(id);
    const tie = this.store_.tieOf_(item);
    if (id !== undefined && tie && !part.isPlain_) tie.unbind_(tie.part_);
    if (part.isPlain_ && id === undefined && tie?.copies_.length && !hasSameNames(tie, part)) {
      return absent;
    }
    return item ?? absent;
  }

  private resolve_(
    tie: Tie,
    part: Part,
    slot: Slot,
    current: unknown,
    index: number,
    isLast: boolean,
  ) {
    const place = placeIn(tie, index);
    let item;
    try {
      item = this.checks_.fits_(slot.entry_, absent, place, part.isPlain_)
        ? this.builder_.resolve_(slot.entry_, current, place, isLast)
        : this.checks_.refuse_("remote-wrong-kind", place);
    } catch (error) {
      item = this.checks_.fail_(error, place);
    }
    slot.isHidden_ = item === refused;
    if (item === later) this.builder_.postpone_(tie, part);
    return item;
  }

  private splice_(tie: Tie, index: number, count: number, items: unknown[], slots: Slot[]): void {
    tie.slots_ = spliced(tie.slots_!, index, count, slots);
    this.replace_(tie, index, count, items);
  }

  private replace_(tie: Tie, index: number, count: number, items: unknown[]): void {
    if (count + items.length === 0) return;
    const { kind_: kind } = tie;
    this.builder_.fill_();
    const values = items.map((item) => (item instanceof Draft ? item.value_ : item));
    try {
      this.access_.splice_(tie, index, count, values);
    } catch (error) {
      this.checks_.fail_(error, placeIn(tie, index));
    }
    const stored = kind === "set" ? itemsOf(tie.container_, kind) : (tie.container_ as unknown[]);
    // An interceptor or a listener had its own say, so the slots no longer match the items.
    if (stored.length !== tie.slots_!.length) return void (tie.slots_ = undefined);
    items.forEach((item, offset) => {
      if (item instanceof Draft) this.builder_.adopt_(item, stored[index + offset]);
    });
  }
}

const hasSameNames = (tie: Tie, part: Part): boolean =>
  String(tie.copies_[0].names_().sort()) === String(part.names_().sort());

function isInOrder(slots: unknown[], index: number): boolean {
  const [before, slot, after] = [slots[index - 1], slots[index] as FlatSlot, slots[index + 1]];
  return (
    (index === 0 || (before instanceof FlatSlot && compareSlots(before, slot) < 0)) &&
    (index === slots.length - 1 || (after instanceof FlatSlot && compareSlots(slot, after) < 0))
  );
}

function indexFor(slots: unknown[], slot: FlatSlot): number {
  let low = 0;
  for (let high = slots.length; low < high;) {
    const middle = (low + high) >> 1;
    let probe = middle;
    while (probe < high && !(slots[probe] instanceof FlatSlot)) probe++;
    if (probe < high && compareSlots(slots[probe] as FlatSlot, slot) < 0) low = probe + 1;
    else high = middle;
  }
  return low;
}
