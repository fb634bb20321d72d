import { Text, type Transaction } from "yjs";
import { isEqual } from "../../state/form/json";
import { keyOf, nameOf } from "../../state/form/names";
import { absent, isInstance, isList, keysOf } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { type Edits, type Entry, Part, Tie, type Value } from "../model";
import { type ListEdits, readEdits } from "../store/gaps";
import { idOfTie, succeeds } from "../store/identity";
import { placeIn } from "../store/place";
import type { Store } from "../store/store";
import type { Texts } from "../texts";
import { createDefaultText } from "./default-texts";
import { derivedId, freshId, keyOfId } from "./ids";
import type { Layers } from "./layers";
import { ListWriter } from "./list-writer";
import { FlatPart } from "./parts";
import type { Table } from "./table";

/** Writes the edits of one step in the flat layout. Only what differs from the document is written. */
export class FlatWriter {
  /** The containers to compare in full. */
  private whole_: Set<Tie> | undefined = undefined;
  private lists_: ListEdits[] | undefined = undefined;
  private departed_: Map<unknown, Tie[]> | undefined = undefined;

  constructor(
    private readonly store_: Store,
    private readonly table_: Table,
    private readonly layers_: Layers,
    private readonly texts_: Texts,
    private readonly transaction_: Transaction,
  ) {}

  write_(tie: Tie, edits: Edits): void {
    if (tie.isStale_) return void (this.whole_ ??= new Set()).add(tie);
    const part = tie.part_ as FlatPart;
    this.layers_.publishFor_(part);
    if (isList(tie.kind_)) return this.addList_(tie, edits, false);
    for (const key of edits.keys_)
      if (this.store_.isNamed_(tie, key)) this.writeKey_(tie, key, false);
    for (const key of edits.appended_ ?? []) {
      const name = this.store_.isNamed_(tie, key) && nameOf("map", key);
      if (name !== false && part.get_(name) !== absent) this.table_.setLast_(part, name);
    }
  }

  finish_(): void {
    for (const tie of this.whole_ ?? []) this.writeWhole_(tie);
    if (!this.lists_) return;
    new ListWriter(this.store_.scope_, this.table_, this.layers_, this.whole_).write_(this.lists_);
  }

  /** The text of a field that holds a string. */
  textAt_(part: FlatPart, name: string): Text {
    const entry = part.get_(name);
    if (entry instanceof Text) return entry;
    this.layers_.publishFor_(part);
    return createDefaultText(this.transaction_, this.table_, part, name);
  }

  private writeWhole_(tie: Tie): void {
    const { store_: store, table_: table } = this;
    const { kind_: kind } = tie;
    const part = tie.part_ as FlatPart;
    const isBirth = part.isBlank_;
    this.layers_.publishFor_(part);
    if (isBirth && kind !== "object" && kind !== "box") table.setMade_(part);
    if (isList(kind)) return this.addList_(tie, undefined, isBirth);
    // What a class does not know may be a newer release's, and stays.
    for (const name of isBirth || isInstance(tie.container_) ? [] : part.names_()) {
      const key = keyOf(kind, name);
      const isRefused = key === absent || (kind === "object" && (key as string) in tie.container_);
      if (isRefused || store.scope_.isOmitted_(placeIn(tie, key))) continue;
      if (store.valueAt_(tie, key) === undefined) this.writeKey_(tie, key, false);
    }
    let rank = -1;
    for (const key of store.keysOf_(tie)) {
      this.writeKey_(tie, key, isBirth);
      if (kind !== "map") continue;
      const name = nameOf(kind, key);
      if (part.rankOf_(name) <= rank) table.setLast_(part, name, isBirth);
      rank = part.rankOf_(name);
    }
  }

  private writeKey_(tie: Tie, key: unknown, isBirth: boolean): void {
    const part = tie.part_ as FlatPart;
    const name = nameOf(tie.kind_, key);
    const before = part.get_(name);
    const value = this.store_.valueAt_(tie, key);
    if (value === absent || this.store_.standsIn_(tie, key, part, name)) return;
    let entry: Entry = value === undefined ? absent : this.entryFor_(value, part, before, name);
    if (typeof entry === "string" && entry !== before) {
      const { scope_: scope } = this.store_;
      const isText =
        before instanceof Text ||
        part.texts_?.has(name) ||
        (scope.hasTexts_ && scope.isText_(placeIn(tie, key)));
      if (isText && (before instanceof Text || typeof before === "string")) {
        return this.texts_.write_(this.textAt_(part, name), entry);
      }
      if (isText) entry = new Text(entry);
    }
    const isValue = (each: Entry): boolean => !(each instanceof Part || each instanceof Text);
    if (entry === before) return;
    if (isValue(entry) && isValue(before) && isEqual(entry as Snapshot, before as Snapshot)) return;
    this.table_.setField_(part, name, entry, isBirth);
    if (entry instanceof Text) this.texts_.read_(entry);
  }

  private addList_(tie: Tie, edits: Edits | undefined, isBirth: boolean): void {
    const part = tie.part_ as FlatPart;
    const changes = readEdits(this.store_, tie, part, edits, isBirth);
    for (const gap of changes.gaps_) this.entryFor_(gap.value_, part, gap.replaces_?.entry_);
    (this.lists_ ??= []).push(changes);
  }

  private entryFor_(value: Value, holder: FlatPart, before?: Entry, name?: string): Entry {
    if (!(value instanceof Tie)) return value;
    if (!value.part_) {
      const part = this.partFor_(value, holder, before, name);
      part.isInstance_ = isInstance(value.container_);
      value.bind_(part);
      value.isStale_ = true;
    }
    if (value.isStale_) (this.whole_ ??= new Set()).add(value);
    if (value.part_ !== before) this.layers_.publishFor_(value.part_ as FlatPart);
    return value.part_!;
  }

  /** A copy takes over the part of its original, so that others' edits of the original count. */
  private partFor_(tie: Tie, holder: FlatPart, before?: Entry, name?: string): FlatPart {
    const { scope_: scope } = this.store_;
    if (before instanceof FlatPart && before.tie_ && succeeds(scope, tie, before.tie_))
      return before;
    const id = idOfTie(scope, tie);
    const original = id === undefined ? undefined : this.originalOf_(tie, id, holder);
    if (original) return original.part_ as FlatPart;
    // Clients that add the same item, or a collection under the same key, add it once.
    const key = id !== undefined ? keyOfId(id) : tie.kind_ === "object" ? undefined : name;
    const part = key !== undefined && this.table_.part_(derivedId(tie.kind_, holder.id_, key));
    if (part && !part.tie_?.attached_) return part;
    return this.table_.part_(freshId(tie.kind_, this.table_.doc_.clientID));
  }

  /** Ids repeat between collections, so an object from elsewhere must also have the same fields. */
  private originalOf_(tie: Tie, id: unknown, holder: FlatPart): Tie | undefined {
    const { scope_: scope } = this.store_;
    if (!this.departed_) {
      this.departed_ = new Map();
      for (const each of this.store_.departed_()) {
        const eachId = idOfTie(scope, each);
        if (eachId === undefined) continue;
        if (!this.departed_.get(eachId)?.push(each)) this.departed_.set(eachId, [each]);
      }
    }
    const candidates = this.departed_
      .get(id)
      ?.filter((old) => old.part_ && succeeds(scope, tie, old));
    const fieldsOf = (each: Tie): string => String(keysOf(each.container_, "object").sort());
    return (
      candidates?.find(({ part_: part }) => (part as FlatPart).slot_?.list_ === holder) ??
      candidates?.find((old) => fieldsOf(old) === fieldsOf(tie))
    );
  }
}
