import { type AbstractType, type Doc, type Map as YMap, Text, type Transaction } from "yjs";
import type { Entry as KeyEntry } from "../state/following/entries";
import { hasName, nameOf } from "../state/form/names";
import { isList } from "../state/reading/containers";
import { isInOwnList } from "./flat/cycles";
import { align, isMisaligned } from "./flat/default-texts";
import { Defaults } from "./flat/defaults";
import { rootId } from "./flat/ids";
import { isLayerKey, Layers } from "./flat/layers";
import { type Field, FlatPart, type Layer } from "./flat/parts";
import { Table } from "./flat/table";
import { FlatWriter } from "./flat/writer";
import { Changes, Edits, type Part, type Tie } from "./model";
import { carryOver } from "./plain/carry-over";
import { ArrayPart, MapPart, PlainParts } from "./plain/parts";
import { plainNameOf } from "./plain/values";
import { PlainWriter } from "./plain/writer";
import type { Store } from "./store/store";
import { Texts } from "./texts";

/** Runs a write that is no one's edit. */
type Repair = (write: (transaction: Transaction) => void) => void;

/** The document's side of a binding. Each field of the root is in one of the two layouts. */
export class SharedDocument {
  readonly table_: Table;
  readonly layers_: Layers;
  readonly texts_ = new Texts();
  readonly plainRoot_: MapPart;
  private readonly flatRoot_: FlatPart;
  private readonly plainParts_ = new PlainParts();
  /** The fields of the root that plain data has reached while they were in the flat layout. */
  private readonly turned_ = new Set<string>();
  private readonly plainNames_ = new Set<string>();

  constructor(
    readonly doc_: Doc,
    name: string,
    private readonly store_: Store,
  ) {
    const { rootTie_: root } = store_;
    this.table_ = new Table(doc_, doc_.getMap(`${name}#`));
    this.layers_ = new Layers(this.table_);
    this.flatRoot_ = this.table_.part_(rootId(root.kind_));
    this.plainRoot_ = this.plainParts_.entryOf_(doc_.getMap(name)) as MapPart;
    root.bind_(this.flatRoot_);
    if (!isList(root.kind_)) root.bind_(this.plainRoot_);
    // The keys that were deleted count too: they say what has ever been edited.
    for (const key of this.table_.map_._map.keys()) this.takeKey_(key);
    for (const key of this.plainRoot_.names_()) this.plainNames_.add(key);
    this.layers_.settle_();
    this.table_.forgetMoves_();
    this.table_.changes_ = new Changes();
    this.table_.values_ = [];
    if (this.isPlain_ || !this.flatRoot_.isBlank_) {
      if (!this.flatRoot_.isBlank_) this.table_.changes_.note_(this.flatRoot_);
      this.table_.changes_.note_(this.plainRoot_);
    }
  }

  /** Whether other code built the document, so that new fields are plain as well. */
  get isPlain_(): boolean {
    return !this.table_.hasEdits_ && this.plainRoot_.type_._map.size > 0 && !!this.plainRoot_.tie_;
  }

  readonly rootPartFor_ = (name: string): Part => {
    const { type_: map } = this.plainRoot_;
    const isPlain = this.isPlain_
      ? map._map.has(name) || this.flatRoot_.kind_ === "map"
      : map.has(name);
    return isPlain ? this.plainRoot_ : this.flatRoot_;
  };

  /** Notes what a transaction of someone else has changed. */
  take_(transaction: Transaction): void {
    transaction.changed.forEach((keys, type) => {
      if (type === (this.table_.map_ as object)) {
        for (const key of keys) if (key !== null) this.takeKey_(key);
      } else if (type instanceof Text && type._item) {
        const parent = type._item.parent as AbstractType<unknown>;
        const part = this.plainParts_.known_(parent);
        if (part instanceof ArrayPart) part.hasTyping_ = true;
        this.takeType_(parent, [type._item.parentSub]);
      } else {
        this.takeType_(type as AbstractType<unknown>, keys);
      }
    });
  }

  /** Keeps a write that comes before `take_` from using indexes that no longer hold. */
  noteArrays_(transaction: Transaction): void {
    for (const type of transaction.changed.keys()) {
      const part = this.plainParts_.known_(type);
      if (part instanceof ArrayPart) part.isBehind_ = true;
    }
  }

  /** Offers the fields that have got a primitive. Those that `take` leaves join the other changes. */
  offerValues_(take: (field: Field) => boolean): void {
    const { table_: table } = this;
    const { values_: values } = table;
    this.layers_.settle_();
    table.values_ = [];
    for (const field of values) {
      const { part_: part, name_: name } = field;
      const counts = part !== this.flatRoot_ || this.rootPartFor_(name) === part;
      if (!counts || !take(field)) table.changes_.note_(part, name);
    }
  }

  /** Hands over what the store has yet to take in. */
  changes_(repair: Repair): Changes {
    const { table_: table } = this;
    this.layers_.settle_();
    const { changes_: changes } = table;
    table.changes_ = new Changes();
    if (this.table_.hasTexts_) this.alignTexts_(changes, repair);
    if (this.turned_.size === 0) return changes;
    for (const name of this.turned_) {
      this.turned_.delete(name);
      const write = carryOver(this.table_, this.flatRoot_, this.plainRoot_, name, changes);
      if (write) repair(write);
    }
    return changes;
  }

  /** Takes back the moves that have cut an item off. Call it once the store has followed them. */
  rescue_(repair: Repair): void {
    const { table_: table } = this;
    table.moves_.forEach((location, slot) => {
      const tie = (slot.entry_ as Part | null)?.tie_;
      if (!tie?.node_ || tie.attached_ || !isInOwnList(slot)) return;
      table.changes_.note_(slot.list_!, slot);
      table.changes_.note_(location.list_, slot);
      const backLinks = table.relinks_.filter(
        ([{ part_: part, name_: name }]) =>
          part === slot.entry_ && part.stored_(name) === slot.list_!.holder_,
      );
      repair(() => {
        table.setLocation_(slot, location);
        for (const [{ part_: part, name_: name }, before] of backLinks) {
          table.setField_(part, name, before);
          table.changes_.note_(part, name);
        }
      });
    });
  }

  /** Takes what these containers hold, and the document says nothing of, for defaults. */
  addDefaults_(ties: Tie[]): Layer | undefined {
    let defaults: Defaults | undefined;
    for (const tie of this.isPlain_ ? [] : ties) {
      const part = tie.part_ as FlatPart | undefined;
      if (!part || !tie.attached_) continue;
      const isLacking = (key: unknown): boolean =>
        !part.mentions_(nameOf(tie.kind_, key)) &&
        (part !== this.flatRoot_ || this.rootPartFor_(plainNameOf(tie.kind_, key)) === part) &&
        typeof this.store_.valueAt_(tie, key) !== "symbol";
      const keys = isList(tie.kind_) ? undefined : this.store_.keysOf_(tie).filter(isLacking);
      if (keys?.length === 0 && !(part === this.flatRoot_ && part.isBlank_)) continue;
      (defaults ??= new Defaults(this.store_, this.table_)).add_(tie, keys);
    }
    return defaults && this.layers_.add_(defaults.finish_());
  }

  write_(transaction: Transaction, edits: Map<Tie, Edits>): void {
    const { store_: store, isPlain_: isPlain } = this;
    const flat = this.flatWriter_(transaction);
    let plain: PlainWriter | undefined;
    const plainWriter = (): PlainWriter =>
      (plain ??= new PlainWriter(store, this.plainParts_, this.texts_, transaction));
    edits.forEach((edit, tie) => {
      if (!tie.attached_) return;
      if (tie !== store.rootTie_) {
        if (tie.part_ && !isPlain) flat.write_(tie, edit);
        // A container that is new in this step is written by what holds it.
        const isNew = store.entered_.has(tie) && !tie.isBound_;
        if (!isNew && (isPlain || tie.copies_.length > 0 || !tie.part_))
          plainWriter().write_(tie, edit);
      } else if (isPlain) {
        plainWriter().write_(tie, edit);
      } else {
        for (const key of this.plainNames_.size > 0 ? edit.keys_ : []) {
          if (!this.plainRoot_.type_.has(plainNameOf(tie.kind_, key))) continue;
          plainWriter().writeKey_(tie, this.plainRoot_, key);
          if (store.valueAt_(tie, key) !== undefined) edit.keys_.delete(key);
        }
        flat.write_(tie, edit);
      }
    });
    flat.finish_();
    plain?.finish_();
  }

  /** Returns what writes the default in or around a key, if that belongs in a Y.Map which lacks it. */
  defaultWriter_(tie: Tie, key: unknown): ((transaction: Transaction) => void) | undefined {
    const { store_: store } = this;
    if (tie.part_ && !this.isPlain_) return undefined;
    while (tie.copies_.length === 0) {
      const home = !store.entered_.has(tie) && tie.attached_?.home_;
      if (!home) return undefined;
      [tie, key] = [store.tieOf_(home.parent_.container_)!, (home.place_ as KeyEntry).key_];
    }
    const isDefault = tie.attached_?.entries_?.get_(key) && !store.edits_.get(tie)?.keys_.has(key);
    if (!isDefault || isList(tie.kind_) || !hasName(key)) return undefined;
    const name = plainNameOf(tie.kind_, key);
    const parts = tie.copies_.filter(
      (copy): copy is MapPart =>
        copy instanceof MapPart && copy.isWritable_ && !copy.type_.has(name),
    );
    if (parts.length === 0) return undefined;
    return (transaction) => {
      const writer = new PlainWriter(store, this.plainParts_, this.texts_, transaction);
      for (const part of parts) writer.writeKey_(tie, part, key);
      writer.finish_();
    };
  }

  textOf_(tie: Tie, key: unknown): Text | undefined {
    const part =
      tie === this.store_.rootTie_
        ? this.rootPartFor_(plainNameOf(tie.kind_, key))
        : (tie.copies_.find((copy) => copy.isWritable_) ?? tie.part_);
    const entry = part?.get_((part.isPlain_ ? plainNameOf : nameOf)(tie.kind_, key));
    return entry instanceof Text ? entry : undefined;
  }

  /** The text under a key that holds a string, which is made now if there is none. */
  textAt_(transaction: Transaction, tie: Tie, key: unknown): Text | undefined {
    const name = plainNameOf(tie.kind_, key);
    const isFlat =
      tie === this.store_.rootTie_ ? this.rootPartFor_(name) === this.flatRoot_ : tie.part_;
    if (isFlat && !this.isPlain_) {
      return this.flatWriter_(transaction).textAt_(tie.part_ as FlatPart, nameOf(tie.kind_, key));
    }
    const edits = new Edits();
    edits.keys_.add(key);
    this.write_(transaction, new Map([[tie, edits]]));
    const part = tie.copies_.find((copy) => copy.isWritable_) as MapPart | undefined;
    const entry = part?.get_(name);
    return typeof entry === "string" ? part!.type_.set(name, new Text(entry)) : (entry as Text);
  }

  private alignTexts_(changes: Changes, repair: Repair): void {
    changes.forEach((keys, part) => {
      if (!(part instanceof FlatPart) || !part.texts_) return;
      for (const name of (keys ?? part.texts_.keys()) as Iterable<string>) {
        if (isMisaligned(part, name)) repair((transaction) => align(transaction, part, name));
      }
    });
  }

  private flatWriter_(transaction: Transaction): FlatWriter {
    return new FlatWriter(this.store_, this.table_, this.layers_, this.texts_, transaction);
  }

  private takeKey_(key: string): void {
    if (isLayerKey(key)) this.layers_.take_(key);
    else this.table_.take_(key);
  }

  private takeType_(
    type: AbstractType<unknown> | YMap<unknown>,
    keys: Iterable<string | null>,
  ): void {
    const { changes_: changes } = this.table_;
    const part = type === this.table_.map_ ? this.flatRoot_ : this.plainParts_.known_(type);
    if (part instanceof ArrayPart) part.isBehind_ = true;
    for (const key of part?.isWritable_ ? keys : []) {
      if (part instanceof ArrayPart) changes.note_(part);
      else if (key === null || key === "$type") continue;
      else if (part === this.flatRoot_) this.takeKey_(key);
      else changes.note_(part!, key);
      if (part !== this.plainRoot_ || this.plainNames_.has(key!)) continue;
      this.plainNames_.add(key!);
      this.turned_.add(key!);
    }
  }
}
