// Gives the new items of lists their slots and positions. An item that moves keeps its slot.
import { keptPairs, Pool } from "../../state/editing/lists";
import type { Sequence } from "../../state/editing/sequence";
import { Edge, isAbove } from "../../state/following/nodes";
import { nameOf } from "../../state/form/names";
import { absent } from "../../state/reading/containers";
import { type Entry, type Gap, Part, type Slot, Tie } from "../model";
import { keyOfValue, type ListEdits, matchGaps } from "../store/gaps";
import { idOfTie } from "../store/identity";
import type { SharingScope } from "../store/sharing-scope";
import { derivedId, freshId, keyOfId } from "./ids";
import type { Layers } from "./layers";
import { compareSlots, FlatPart, FlatSlot } from "./parts";
import { comparePositions, positionBetween } from "./positions";
import type { Table } from "./table";

const entryOf = ({ value_: value }: Gap): Entry => (value instanceof Tie ? value.part_! : value);

const positionOf = (slot: FlatSlot | undefined) => slot?.location_!.position_;

export class ListWriter {
  constructor(
    private readonly scope_: SharingScope,
    private readonly table_: Table,
    private readonly layers_: Layers,
    /** The containers that have come into the store in this step. */
    private readonly returned_: Set<Tie> | undefined,
  ) {}

  /** Takes all the lists of a step at once, as an item may have gone from one to another. */
  write_(jobs: ListEdits[]): void {
    const leaving = jobs.length > 1 ? new Pool<[Slot, ListEdits]>() : undefined;
    for (const job of jobs) {
      matchGaps(
        job,
        (gap) => keyOfValue(entryOf(gap)),
        (slot) => keyOfValue(slot.entry_),
      );
      if (job.tie_.kind_ !== "array" || !leaving) continue;
      for (const slot of job.dropped_) leaving.add_(slot.entry_, [slot, job]);
    }
    for (const job of jobs) {
      if (job.tie_.kind_ !== "array") continue;
      for (const gap of job.gaps_) {
        if (gap.slot_ || gap.value_ === absent) continue;
        if (gap.value_ instanceof Tie) {
          const left = leaving?.take_(gap.value_.part_);
          if (left?.[1].dropped_.delete(left[0])) gap.slot_ = left[0];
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
  private fill_(job: ListEdits, run: Gap[]): void {
    const list = job.tie_.part_ as FlatPart;
    const slots = job.tie_.slots_!;
    let low = slotBefore(slots, run[0].index_);
    const tied = [];
    let end = run[run.length - 1].index_;
    let high;
    // Nothing fits between two slots of one position, so the later one is placed again as well.
    while (++end < slots.size_) {
      const slot = slots.at_(end);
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
      slots.set_(gap.index_, slot);
      if (slot) wanted.push(slot);
      if (old?.list_ === list && isBefore(low, old) && isBefore(old, high)) inRange.push(old);
    }
    const kept = inRange.length > 0 ? slotsInOrder(inRange, wanted) : inRange;
    let next = 0;
    const tag = this.table_.doc_.clientID % 0x100000;
    for (const slot of tied) wanted.push(slot);
    for (const slot of wanted) {
      if (slot === kept[next]) {
        next++;
      } else {
        const position = positionBetween(positionOf(low), positionOf(kept[next] ?? high), tag);
        if (slot.list_ === list) this.repeatBackLinks_(slot);
        this.table_.setLocation_(slot, { list_: list, position_: position });
      }
      low = slot;
    }
  }

  /**
   * Another client may be taking the item to another owner, and pointing its back-link there. If the
   * link is written with every move, the one client wins both.
   */
  private repeatBackLinks_({ entry_: item }: FlatSlot): void {
    const node = item instanceof FlatPart && item.kind_ === "object" && item.tie_?.attached_;
    if (!node) return;
    for (let field = node.entries_!.first_; field; field = field.later_) {
      const { held_: held } = field;
      // No move leads away from the root, which has no home.
      if (!(held instanceof Edge && held.node_.home_ && isAbove(held.node_, node))) continue;
      const name = nameOf("object", field.key_);
      const owner = item.stored_(name);
      if (!(owner instanceof FlatPart)) continue;
      this.layers_.publishFor_(item);
      this.table_.setField_(item, name, owner);
    }
  }

  /** Clients that add the same object to a list, or the same value to a set, choose one slot. */
  private slotFor_({ tie_: tie, isBirth_: isBirth }: ListEdits, gap: Gap): FlatSlot {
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

/** As many of `slots` as have rising positions in the order of `wanted`. */
function slotsInOrder(slots: FlatSlot[], wanted: FlatSlot[]): FlatSlot[] {
  slots.sort(compareSlots);
  const distinct = slots.filter((slot, index) => isBefore(slots[index - 1], slot));
  return keptPairs(distinct, wanted).map(([, to]) => wanted[to]);
}

function slotBefore(slots: Sequence<unknown>, index: number): FlatSlot | undefined {
  for (let at = index - 1; at >= 0; at--) {
    const slot = slots.at_(at);
    if (slot instanceof FlatSlot) return slot;
  }
  return undefined;
}

const isBefore = (left: FlatSlot | undefined, right: FlatSlot | undefined): boolean =>
  !left || !right || comparePositions(positionOf(left)!, positionOf(right)!) < 0;
