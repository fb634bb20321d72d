// Turns what a store holds, and the document says nothing of, into the records of a layer.
import { isAbove } from "../../state/following/nodes";
import { nameOf } from "../../state/form/names";
import { absent, isInstance, isList } from "../../state/reading/containers";
import { type Slot, Tie, type Value } from "../model";
import { Slots } from "../slots";
import { idOfTie } from "../store/identity";
import type { Store } from "../store/store";
import { derivedId, keyOfId } from "./ids";
import type { FlatPart } from "./parts";
import { rawOf, type Table } from "./table";

/** Every id here follows from the content, so clients with the same defaults write the same. */
export class Defaults {
  private readonly records_: unknown[][] = [];
  private readonly pending_: Tie[] = [];
  /** What is held in a place that is not its home, and has no part so far. */
  private readonly links_: (() => void)[] = [];

  constructor(
    private readonly store_: Store,
    private readonly table_: Table,
  ) {}

  /** Describes these keys of a container that has a part, or all of it. */
  add_(tie: Tie, keys?: unknown[]): this {
    const { id_: id } = tie.part_ as FlatPart;
    const record: unknown[] = [id];
    this.records_.push(record);
    if (isList(tie.kind_)) {
      this.addItems_(tie, id, record);
      return this;
    }
    for (const key of keys ?? this.store_.keysOf_(tie)) {
      const value = this.store_.valueAt_(tie, key);
      if (value === absent || value === undefined) continue;
      const name = nameOf(tie.kind_, key);
      record.push(name, value);
      if (value instanceof Tie) this.refer_(tie, value, name, record);
    }
    return this;
  }

  finish_(): unknown[][] {
    const { pending_: pending, links_: links } = this;
    for (let next = 0, link = 0; next < pending.length || link < links.length;) {
      if (next < pending.length) this.add_(pending[next++]);
      else links[link++]();
    }
    return this.records_;
  }

  /** Turns the last value of a record into a reference. */
  private refer_(holder: Tie, tie: Tie, key: string, record: unknown[]): void {
    const index = record.length - 1;
    const resolve = (): void => void (record[index] = rawOf(this.partFor_(holder, tie, key)));
    const node = tie.attached_!;
    const isAtHome = node.home_?.parent_ === holder.attached_ || isAbove(node, holder.attached_);
    if (tie.part_ || isAtHome) resolve();
    else this.links_.push(resolve);
  }

  private partFor_(holder: Tie, tie: Tie, key: string): FlatPart {
    if (tie.part_) return tie.part_ as FlatPart;
    let part = this.table_.part_(derivedId(tie.kind_, (holder.part_ as FlatPart).id_, key));
    while (part.tie_) part = this.table_.part_(derivedId(tie.kind_, part.id_, ""));
    part.isInstance_ = isInstance(tie.container_);
    tie.bind_(part);
    tie.isStale_ = false;
    this.pending_.push(tie);
    return part;
  }

  private addItems_(tie: Tie, id: string, record: unknown[]): void {
    const counts = new Map<string, number>();
    const slots = this.store_.itemsOf_(tie).map((item, index): Slot | undefined => {
      const value = this.store_.share_(item, tie, index);
      if (value === absent) return undefined;
      const content = this.keyOfItem_(value);
      const count = counts.get(content) ?? 0;
      counts.set(content, count + 1);
      const key = count > 0 ? `${count} ${content}` : content;
      const slot = this.table_.slot_(derivedId("slot", id, key));
      record.push(slot.id_, value);
      if (value instanceof Tie) this.refer_(tie, value, key, record);
      return slot;
    });
    tie.slots_ = new Slots(slots);
  }

  /** An object without an id is known by its strings, since numbers and dates are often the time. */
  private keyOfItem_(value: Value): string {
    if (!(value instanceof Tie)) return JSON.stringify(value);
    const id = idOfTie(this.store_.scope_, value);
    if (id !== undefined) return keyOfId(id);
    const strings = [];
    for (let entry = value.attached_!.entries_?.first_; entry; entry = entry.later_) {
      if (typeof entry.held_ === "string") strings.push(entry.held_);
    }
    return `+${JSON.stringify(strings)}`;
  }
}
