// The flat layout: one Y.Map whose keys are an id, a mark and a name. docs/yjs.md specifies it.
// Nothing in it is nested, so two clients never race to create a container, and whatever moves
// keeps its keys.
import { type Doc, type Map as YMap, Text } from "yjs";
import { absent, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { isObject } from "../../support/values";
import { Changes, type Entry } from "../model";
import { idLength, isSlotId, kindOfId } from "./ids";
import { type Field, FlatPart, FlatSlot, type Location } from "./parts";
import { isPosition } from "./positions";

export const fieldMark = ".";
export const rankMark = "^";
export const textMark = "~";
export const madeMark = "*";
export const itemMark = "=";
export const locationMark = "@";

/** Stands for whatever is neither a value nor a reference. No codec reads it. */
const malformed = { $type: null };

export function rawOf(entry: Entry): unknown {
  if (entry instanceof FlatPart) return entry.isInstance_ ? [entry.id_, 1] : [entry.id_];
  return entry === absent ? [] : entry;
}

function addField(part: FlatPart, name: string, key: string): Field {
  const field = { part_: part, name_: name, key_: key, entry_: undefined };
  (part.edits_ ??= new Map()).set(name, field);
  return field;
}

/** An index of the map, which is up to date whenever the store is. */
export class Table {
  /** What the store has yet to take in. */
  changes_ = new Changes();
  /** The fields that have got a primitive, which the store can mostly take without looking further. */
  values_: Field[] = [];
  /** The slots that others have moved to another list, and where they were. */
  readonly moves_ = new Map<FlatSlot, Location>();
  /** The fields that others have pointed at another part, and what they had. */
  relinks_: [Field, Entry][] = [];
  hasEdits_ = false;
  hasTexts_ = false;
  /** The keys that gave new parts their first content. It is kept while there is an undo manager. */
  births_: Set<string> | undefined = undefined;
  /** The ids of defaults that lost to earlier ones. An edit of one brings them into force. */
  readonly dormant_ = new Set<string>();
  /** Whether the defaults have to be laid again. */
  isShaken_ = false;
  readonly parts_ = new Map<string, FlatPart>();
  readonly slots_ = new Map<string, FlatSlot>();
  /** The keys that have been overwritten. They are likely to be again, and need no parsing then. */
  private readonly fields_ = new Map<string, Field>();

  constructor(
    readonly doc_: Doc,
    readonly map_: YMap<unknown>,
  ) {}

  part_(id: string): FlatPart {
    let part = this.parts_.get(id);
    if (!part) this.parts_.set(id, (part = new FlatPart(id, kindOfId(id)!)));
    return part;
  }

  slot_(id: string): FlatSlot {
    let slot = this.slots_.get(id);
    if (!slot) this.slots_.set(id, (slot = new FlatSlot(id)));
    return slot;
  }

  entryOf_(raw: unknown, holder?: FlatPart): Entry {
    if (typeof raw !== "object" || raw === null || raw instanceof Text) return raw as Entry;
    if (!Array.isArray(raw)) return "$type" in raw ? (raw as Snapshot) : malformed;
    if (raw.length === 0) return absent;
    if (!kindOfId(raw[0])) return malformed;
    const part = this.part_(raw[0]);
    part.isInstance_ ||= raw[1] === 1;
    part.holder_ ??= holder;
    return part;
  }

  /** Reads a key of the map again. One that this layout does not have is left to whoever wrote it. */
  take_(key: string): void {
    const mark = key[idLength];
    const raw = this.map_.get(key);
    const known = mark === fieldMark && this.fields_.get(key);
    if (known) return this.takeField_(known, raw);
    const id = key.slice(0, idLength);
    if (isSlotId(id)) return this.takeSlot_(this.slot_(id), mark, raw);
    if (!kindOfId(id)) return;
    const part = this.part_(id);
    const name = key.slice(idLength + 1);
    if (mark !== fieldMark || isList(part.kind_)) return this.takeName_(part, mark, name, raw);
    const field = part.edits_?.get(name);
    if (field) this.fields_.set(key, field);
    this.takeField_(field ?? addField(part, name, key), raw);
  }

  forgetMoves_(): void {
    if (this.moves_.size > 0) this.moves_.clear();
    if (this.relinks_.length > 0) this.relinks_ = [];
  }

  setField_(part: FlatPart, name: string, entry: Entry, isBirth?: boolean): void {
    const field = part.edits_?.get(name) ?? addField(part, name, part.id_ + fieldMark + name);
    this.set_(part, field.key_, rawOf(entry), isBirth);
    field.entry_ = entry;
    if (entry instanceof FlatPart) entry.holder_ ??= part;
  }

  /** Sends a key to the end of a map. */
  setLast_(part: FlatPart, name: string, isBirth?: boolean): void {
    this.set_(part, part.id_ + rankMark + name, ++part.lastRank_, isBirth);
    (part.editedRanks_ ??= new Map()).set(name, part.lastRank_);
  }

  setMade_(part: FlatPart): void {
    this.set_(part, part.id_ + madeMark, true, true);
    part.isMade_ = true;
  }

  setItem_(slot: FlatSlot, entry: Entry, isBirth?: boolean): void {
    this.set_(slot, slot.id_ + itemMark, rawOf(entry), isBirth);
    slot.editedEntry_ = entry;
    slot.isHidden_ = false;
    slot.settle_();
  }

  setLocation_(slot: FlatSlot, location: Location): void {
    const raw = [location.list_.id_, ...location.position_];
    this.set_(slot, slot.id_ + locationMark, raw, !slot.location_);
    slot.editedLocation_ = location;
    location.list_.isEdited_ = true;
    slot.settle_();
  }

  private set_(target: FlatPart | FlatSlot, key: string, raw: unknown, isBirth?: boolean): void {
    this.map_.set(key, raw);
    if (isBirth) this.births_?.add(key);
    this.markEdited_(target);
  }

  private markEdited_(target: FlatPart | FlatSlot): void {
    if (target.isEdited_) return;
    target.isEdited_ = this.hasEdits_ = true;
    if (this.dormant_.has(target.id_)) this.isShaken_ = true;
  }

  private takeField_(field: Field, raw: unknown): void {
    const { part_: part, name_: name } = field;
    const entry = this.entryOf_(raw, part);
    if (entry instanceof FlatPart && part.tie_) this.relinks_.push([field, part.stored_(name)]);
    field.entry_ = entry;
    this.markEdited_(part);
    if (!isObject(raw) && part.tie_) this.values_.push(field);
    else this.changes_.note_(part, name);
  }

  private takeName_(part: FlatPart, mark: string, name: string, raw: unknown): void {
    if (mark === madeMark) {
      part.isMade_ = true;
      if (part.source_) this.isShaken_ = true;
    } else if (isList(part.kind_)) {
      return;
    } else if (mark === rankMark) {
      const isRank = Number.isSafeInteger(raw) && (raw as number) < 1e15;
      if (isRank) (part.editedRanks_ ??= new Map()).set(name, raw as number);
      else part.editedRanks_?.delete(name);
      part.lastRank_ = Math.max(part.lastRank_, part.rankOf_(name));
    } else if (mark === textMark) {
      this.hasTexts_ = true;
      if (raw instanceof Text) (part.texts_ ??= new Map()).set(name, raw);
      else part.texts_?.delete(name);
      this.changes_.note_(part, name);
      // Opening an editor makes a text, which is no edit until someone types.
      if (!part.isEdited_ && raw instanceof Text && hasTyping(raw)) this.markEdited_(part);
      return;
    } else {
      return;
    }
    this.markEdited_(part);
    if (mark !== madeMark) this.changes_.note_(part, name);
  }

  private takeSlot_(slot: FlatSlot, mark: string, raw: unknown): void {
    const { list_: before, location_: location } = slot;
    if (mark === itemMark) {
      slot.editedEntry_ = this.entryOf_(raw);
      slot.isHidden_ = false;
    } else if (mark === locationMark) {
      slot.editedLocation_ = this.locationOf_(raw);
      if (slot.editedLocation_) this.markEdited_(slot.editedLocation_.list_);
    } else {
      return;
    }
    this.markEdited_(slot);
    slot.settle_();
    if (before) this.changes_.note_(before, slot);
    if (slot.list_) this.changes_.note_(slot.list_, slot);
    if (before && slot.list_ && before !== slot.list_) this.moves_.set(slot, location!);
  }

  private locationOf_(raw: unknown): Location | undefined {
    if (!Array.isArray(raw) || !isList(kindOfId(raw[0]))) return undefined;
    const position = raw.slice(1);
    return isPosition(position) ? { list_: this.part_(raw[0]), position_: position } : undefined;
  }
}

/** Whether a text has characters other than its defaults, whose writers its attributes name. */
function hasTyping(text: Text): boolean {
  for (let item = text._start; item; item = item.right) {
    if (!text._map.has(String(item.id.client))) return true;
  }
  return false;
}
