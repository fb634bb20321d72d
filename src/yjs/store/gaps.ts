// Works out what has happened to a list, in the same way for both layouts.
import { Pool } from "../../state/editing/lists";
import { isObject } from "../../support/values";
import { type Edits, Gap, Part, type Slot, Tie } from "../model";
import { Slots } from "../slots";
import type { Store } from "./store";

export interface ListEdits {
  readonly tie_: Tie;
  /** The items without a slot, in order, each with its value and its present index. */
  readonly gaps_: Gap[];
  /** The slots whose items have gone, unless a gap takes them. */
  readonly dropped_: Set<Slot>;
  /** Whether these are the first items of a new list. */
  readonly isBirth_: boolean;
}

function locate(slots: Slots<Slot | Gap>, all: Gap[]): Gap[] {
  const gaps = all.filter((gap) => slots.indexOf_(gap) >= 0);
  return gaps.length > 1 ? gaps.sort((left, right) => left.index_ - right.index_) : gaps;
}

/** Without `edits`, every item is taken for new and every slot for dropped. */
export function readEdits(
  store: Store,
  tie: Tie,
  part: Part,
  edits?: Edits,
  isBirth = false,
): ListEdits {
  let gaps;
  let dropped = edits?.dropped_;
  if (edits) {
    gaps = locate(tie.slots_!, edits.gaps_ ?? []);
  } else {
    const items = store.itemsOf_(tie);
    const slots = (dropped = part.slots_().filter((slot) => !slot.isHidden_));
    const isSameLength = slots.length === items.length;
    gaps = items.map((item, index) => new Gap(item, isSameLength ? slots[index] : undefined));
    tie.slots_ = new Slots<Slot | Gap>(gaps.slice());
  }
  for (const gap of gaps) gap.value_ = store.share_(gap.item_, tie, gap.index_);
  return { tie_: tie, gaps_: gaps, dropped_: new Set(dropped), isBirth_: isBirth };
}

/** Equal values have the same key, and a container is its own. */
export const keyOfValue = (value: unknown): unknown =>
  isObject(value) && !(value instanceof Part || value instanceof Tie)
    ? `\0${JSON.stringify(value)}`
    : value;

/** Gives each gap a dropped slot with the same key, if it can the one that had its index. */
export function matchGaps(
  { gaps_: gaps, dropped_: dropped }: ListEdits,
  keyOfGap: (gap: Gap) => unknown,
  keyOfSlot: (slot: Slot) => unknown,
): void {
  const give = (gap: Gap, slot: Slot | undefined): void => {
    if (slot && dropped.delete(slot)) gap.slot_ = slot;
  };
  if (dropped.size === 0 || gaps.length === 0) return;
  for (const gap of gaps) {
    const { replaces_: old } = gap;
    if (old && !gap.slot_ && keyOfSlot(old) === keyOfGap(gap)) give(gap, old);
  }
  const pool = new Pool<Slot>();
  for (const slot of dropped) pool.add_(keyOfSlot(slot), slot);
  for (const gap of gaps) if (!gap.slot_) give(gap, pool.take_(keyOfGap(gap)));
}
