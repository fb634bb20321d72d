// Brings a list of the store up to its part.
import { commonEnds, Pool } from "../../state/editing/lists";
import type { Sequence } from "../../state/editing/sequence";
import { absent, itemsOf } from "../../state/reading/containers";
import { isObject } from "../../support/values";
import { compareSlots, FlatSlot } from "../flat/parts";
import { Gap, Part, type Slot, type Tie } from "../model";
import { ArrayPart } from "../plain/parts";
import { Slots } from "../slots";
import { idOf } from "../store/identity";
import { placeIn } from "../store/place";
import type { Store } from "../store/store";
import type { Access } from "./access";
import { type Builder, Draft, later } from "./builder";
import { type Checks, refused } from "./checks";

/** Up to this many changed slots, a splice for each beats going through a list of this size. */
const spliceLimit = (size: number): number => Math.max(32, Math.min(size / 16, 256));

export class Lists {
  constructor(
    private readonly store_: Store,
    private readonly checks_: Checks,
    private readonly access_: Access,
    private readonly builder_: Builder,
  ) {}

  pull_(tie: Tie, part: Part, changed: Set<unknown> | undefined, isLastResort: boolean): void {
    const isKnown = tie.slots_ && tie.attached_ && !tie.isStale_ && !this.store_.edits_.has(tie);
    const isFew = isKnown && changed && changed.size <= spliceLimit(tie.slots_!.size_);
    if (isFew && !part.hasRepeats_) this.pullSlots_(tie, part, changed as Set<FlatSlot>);
    if (!isFew || part.hasRepeats_) this.pullAll_(tie, part, isLastResort);
  }

  /** The slots that have not changed are in order, so each of the others finds its index there. */
  private pullSlots_(tie: Tie, part: Part, changed: Set<FlatSlot>): void {
    const slots = tie.slots_!;
    const staying: [FlatSlot, unknown][] = [];
    for (const slot of changed) {
      const index = slots.indexOf_(slot);
      const item = index < 0 ? absent : this.itemAt_(tie, slot, index);
      if (slot.list_ === part) {
        if (index >= 0 && changed.size === 1 && isInOrder(slots, index)) {
          return this.show_(tie, part, slot, item, index, 1);
        }
        staying.push([slot, item]);
      }
      if (index >= 0) this.remove_(tie, index, item);
      if (tie.slots_ !== slots) return;
    }
    for (const [slot, item] of staying) {
      if (tie.slots_ === slots) this.show_(tie, part, slot, item, indexFor(slots, slot), 0);
    }
  }

  private itemAt_(tie: Tie, { member_: member }: FlatSlot, index: number): unknown {
    if (tie.kind_ === "array") return (tie.container_ as unknown[])[index];
    const entries = tie.node_!.isObservable_ ? tie.attached_?.entries_ : undefined;
    const entry = entries?.get_(member instanceof Part ? member.tie_?.container_ : member);
    const isFound = entry && entries!.indexOf_(entry) === index;
    return isFound ? entry.key_ : itemsOf(tie.container_, "set")[index];
  }

  private show_(tie: Tie, part: Part, slot: Slot, current: unknown, index: number, count: number) {
    const item = this.resolve_(tie, part, slot, current, index, false);
    if (count === 1 && Object.is(item, current)) return;
    if (tie.kind_ === "set" && (tie.container_ as Set<unknown>).has(item)) part.hasRepeats_ = true;
    else if (item !== refused && item !== later) {
      tie.slots_!.splice_(index, count, [slot]);
      this.replace_(tie, index, count, [item]);
    } else if (count === 1) this.remove_(tie, index, current);
  }

  private pullAll_(tie: Tie, part: Part, isLastResort: boolean): void {
    const { store_: store } = this;
    let present = itemsOf(tie.container_, tie.kind_);
    const known = tie.slots_?.size_ === present.length && !tie.isStale_ ? tie.slots_ : undefined;
    let before = known?.toArray_() ?? [];
    let wanted = part.slots_();
    // A slot of a Y.Array keeps its entry, so the store has that already unless it is a text.
    const isSteady = part instanceof ArrayPart && !part.hasTyping_ && tie.kind_ === "array";
    const [start, rest] = isSteady && tie.attached_ ? commonEnds(before, wanted) : [0, 0];
    if (start + rest > 0) {
      const middleOf = <Item>(list: Item[]): Item[] => list.slice(start, list.length - rest);
      [present, before, wanted] = [middleOf(present), middleOf(before), middleOf(wanted)];
    }
    const isWanted = new Set<unknown>(wanted);
    const staying = new Set(
      known ? [] : wanted.map(({ entry_: entry }) => (entry as Part | null)?.tie_?.container_),
    );
    const shown = new Map<unknown, unknown>();
    const spare = new Pool<unknown>();
    /** The items that are not in the document, behind the slot that they follow. */
    const local = new Map<unknown, number[]>();
    let last: unknown;
    present.forEach((item, index) => {
      const slot = before[index];
      if (isWanted.has(slot)) shown.set((last = slot), item);
      else if (slot instanceof Gap || (!slot && (known || store.isPrivate_(item)))) {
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
    const slots: (Slot | Gap | undefined)[] = [];
    const members = tie.kind_ === "set" ? new Set() : undefined;
    const addLocal = (slot: unknown): void =>
      local.get(slot)?.forEach((index) => (items.push(present[index]), slots.push(before[index])));
    addLocal(undefined);
    part.hasRepeats_ = false;
    for (const slot of wanted) {
      const { entry_: entry } = slot;
      let current = shown.has(slot) ? shown.get(slot) : absent;
      if (current === absent && entry instanceof Part && !entry.tie_ && present.length > 0) {
        current = this.spareFor_(entry, spare);
      }
      const isRefused = slot.isHidden_ && !members;
      const item = isRefused
        ? refused
        : this.resolve_(tie, part, slot, current, start + items.length, isLastResort);
      if (members?.has(item)) slot.isHidden_ = part.hasRepeats_ = true;
      else if (item !== refused && item !== later) {
        members?.add(item);
        items.push(item);
        slots.push(slot);
      }
      addLocal(slot);
    }
    const [head, tail] = commonEnds(present, items);
    known?.splice_(start, before.length, slots);
    tie.slots_ = known ?? new Slots(slots);
    const added = items.slice(head, items.length - tail);
    this.replace_(tie, start + head, present.length - head - tail, added);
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

  private remove_(tie: Tie, index: number, item: unknown): void {
    tie.slots_!.splice_(index, 1, []);
    this.change_(tie, index, () =>
      tie.kind_ === "set"
        ? this.access_.put_(tie, item, absent)
        : this.access_.splice_(tie, index, 1, []),
    );
  }

  private replace_(tie: Tie, index: number, count: number, items: unknown[]): void {
    if (count + items.length === 0) return;
    this.builder_.fill_();
    const values = items.map((item) => (item instanceof Draft ? item.value_ : item));
    if (!this.change_(tie, index, () => this.access_.splice_(tie, index, count, values))) return;
    let members: unknown[] | undefined;
    items.forEach((item, offset) => {
      if (!(item instanceof Draft)) return;
      if (tie.kind_ === "set") members ??= this.store_.membersFrom_(tie, index);
      const stored = members ? members[offset] : (tie.container_ as unknown[])[index + offset];
      this.builder_.adopt_(item, stored);
    });
  }

  /** Returns false if an interceptor or a listener had its say, and the slots no longer match. */
  private change_(tie: Tie, index: number, change: () => void): boolean {
    try {
      change();
    } catch (error) {
      this.checks_.fail_(error, placeIn(tie, index));
    }
    const list = tie.container_ as unknown[] & Set<unknown>;
    if ((tie.kind_ === "set" ? list.size : list.length) !== tie.slots_?.size_)
      tie.slots_ = undefined;
    return !!tie.slots_;
  }
}

const hasSameNames = (tie: Tie, part: Part): boolean =>
  String(tie.copies_[0].names_().sort()) === String(part.names_().sort());

function isInOrder(slots: Sequence<unknown>, index: number): boolean {
  const before = slots.at_(index - 1);
  const slot = slots.at_(index) as FlatSlot;
  const after = slots.at_(index + 1);
  return (
    (index === 0 || (before instanceof FlatSlot && compareSlots(before, slot) < 0)) &&
    (index === slots.size_ - 1 || (after instanceof FlatSlot && compareSlots(slot, after) < 0))
  );
}

function indexFor(slots: Sequence<unknown>, slot: FlatSlot): number {
  const last = slots.at_(slots.size_ - 1);
  if (last instanceof FlatSlot && compareSlots(last, slot) < 0) return slots.size_;
  let low = 0;
  for (let high = slots.size_; low < high;) {
    const middle = (low + high) >> 1;
    let probe = middle;
    while (probe < high && !(slots.at_(probe) instanceof FlatSlot)) probe++;
    if (probe < high && compareSlots(slots.at_(probe) as FlatSlot, slot) < 0) low = probe + 1;
    else high = middle;
  }
  return low;
}
