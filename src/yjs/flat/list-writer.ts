// Gives the new items of lists their slots and positions. An item that moves keeps its slot.
import { keptPairs, Pool } from "../../state/editing/lists";
import { absent } from "../../state/reading/containers";
import { type Entry, type Gap, Part, type Slot, Tie } from "../model";
import { keyOfValue, type ListEdits, matchGaps } from "../store/gaps";
import { idOfTie } from "../store/identity";
import type { SharingScope } from "../store/sharing-scope";
import { derivedId, freshId, keyOfId } from "./ids";
import { compareSlots, type FlatPart, FlatSlot } from "./parts";
import { comparePositions, positionBetween } from "./positions";
import type { Table } from "./table";

export interface ListJob extends ListEdits {
  readonly tie_: Tie;
  readonly isBirth_: boolean;
}

const entryOf = ({ value_: value }: Gap): Entry => (value instanceof Tie ? value.part_! : value);

const positionOf = (slot: FlatSlot | undefined) => slot?.location_!.position_;

export class ListWriter {
  constructor(
    private readonly scope_: SharingScope,
    private readonly table_: Table,
    /** The containers that have come into the store in this step. */
    private readonly returned_: Set<Tie> | undefined,
  ) {}

  /** Takes all the lists of a step at once, as an item may have gone from one to another. */
  write_(jobs: ListJob[]): void {
    const leaving = new Pool<[Slot, ListJob]>();
    for (const job of jobs) {
      matchGaps(
        job,
        (gap) => keyOfValue(entryOf(gap)),
        (slot) => keyOfValue(slot.entry_),
      );
      if (job.tie_.kind_ !== "array" || jobs.length === 1) continue;
      for (const slot of job.dropped_) leaving.add_(slot.entry_, [slot, job]);
    }
    for (const job of jobs) {
      if (job.tie_.kind_ !== "array") continue;
      for (const gap of job.gaps_) {
        if (gap.slot_ || gap.value_ === absent) continue;
        if (gap.value_ instanceof Tie) {
          const [slot, source] = leaving.take_(gap.value_.part_) ?? [];
          if (slot && source!.dropped_.delete(slot)) gap.slot_ = slot;
        } else if (
          !(gap.replaces_?.entry_ instanceof Part) &&
          job.dropped_.delete(gap.replaces_!)
        ) {
          // Two clients that assign to one index must not make the list longer.
          this.table_.setItem_((gap.slot_ = gap.replaces_) as FlatSlot, gap.value_);
        }
      }
    }
    for (const job of jobs) {
      for (const slot of job.dropped_) this.table_.setItem_(slot as FlatSlot, absent);
    }
    for (const job of jobs) {
      const { gaps_: gaps } = job;
      for (let start = 0, end = 1; start < gaps.length; start = end++) {
        while (end < gaps.length && gaps[end].index_ === gaps[end - 1].index_ + 1) end++;
        this.fill_(job, gaps.slice(start, end));
      }
    }
  }

  /** Places a run of gaps between its neighbours. Slots that are in order there already stay. */
  private fill_(job: ListJob, run: Gap[]): void {
    const list = job.tie_.part_ as FlatPart;
    const slots = job.tie_.slots_!;
    let low = slotBefore(slots, run[0].index_);
    const tied = [];
    let end = run[run.length - 1].index_;
    let high;
    // Nothing fits between two slots of one position, so the later one is placed again as well.
    while (++end < slots.length) {
      const slot = slots[end];
      if (!(slot instanceof FlatSlot)) continue;
      if (!low || comparePositions(positionOf(low)!, positionOf(slot)!) < 0) {
        high = slot;
        break;
      }
      tied.push(slot);
    }
    const wanted: FlatSlot[] = [];
    const inRange: FlatSlot[] = [];
    for (const gap of run) {
      const old = gap.slot_ as FlatSlot | undefined;
      const slot = gap.value_ === absent ? undefined : (old ?? this.slotFor_(job, gap));
      slots[gap.index_] = slot;
      if (slot) wanted.push(slot);
      if (old?.list_ === list && isBefore(low, old) && isBefore(old, high)) inRange.push(old);
    }
    inRange.sort(compareSlots);
    const distinct = inRange.filter((slot, index) => isBefore(inRange[index - 1], slot));
    const kept = distinct.length > 0 ? keptPairs(distinct, wanted).map(([, to]) => wanted[to]) : [];
    let next = 0;
    const tag = this.table_.doc_.clientID % 0x100000;
    for (const slot of wanted.concat(tied)) {
      if (slot === kept[next]) {
        next++;
      } else {
        const position = positionBetween(positionOf(low), positionOf(kept[next] ?? high), tag);
        this.table_.setLocation_(slot, { list_: list, position_: position });
      }
      low = slot;
    }
  }

  /** Clients that add the same object to a list, or the same value to a set, choose one slot. */
  private slotFor_({ tie_: tie, isBirth_: isBirth }: ListJob, gap: Gap): FlatSlot {
    const table = this.table_;
    const entry = entryOf(gap);
    const isFree = (slot: FlatSlot | undefined): boolean => slot?.entry_ === absent;
    let slot;
    let key;
    if (gap.value_ instanceof Tie) {
      const part = entry as FlatPart;
      const former = part.slot_?.location_?.list_;
      // If it was taken out in an earlier step, and was nowhere since, this completes its move.
      const isMove = former === tie.part_ || this.returned_?.has(gap.value_);
      if (isMove && tie.kind_ === "array" && former?.kind_ === "array") slot = part.slot_;
      const id = idOfTie(this.scope_, gap.value_);
      key = id === undefined ? part.id_ : keyOfId(id);
    } else if (tie.kind_ === "set") {
      key = JSON.stringify(entry);
    }
    if (!isFree(slot) && key !== undefined) {
      slot = table.slot_(derivedId("slot", (tie.part_ as FlatPart).id_, key));
    }
    if (!isFree(slot)) slot = table.slot_(freshId("slot", table.doc_.clientID));
    table.setItem_(slot!, entry, isBirth);
    return slot!;
  }
}

function slotBefore(slots: unknown[], index: number): FlatSlot | undefined {
  for (let at = index - 1; at >= 0; at--) {
    if (slots[at] instanceof FlatSlot) return slots[at] as FlatSlot;
  }
  return undefined;
}

const isBefore = (left: FlatSlot | undefined, right: FlatSlot | undefined): boolean =>
  !left || !right || comparePositions(positionOf(left)!, positionOf(right)!) < 0;
