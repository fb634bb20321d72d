// The parts and slots of the flat layout. Each has two layers: edits, and defaults below them.
import type { Text } from "yjs";
import { absent, type Kind } from "../../state/reading/containers";
import { type Entry, Part, type Position, Slot } from "../model";
import { comparePositions } from "./positions";

/** A set of defaults: for each part its id, and then names or slot ids and values by turns. */
export interface Layer {
  readonly records_: unknown[][];
  /** When it was first bound, and its id. Defaults that are not in the document yet have none. */
  rank_: string | undefined;
}

export interface Location {
  readonly list_: FlatPart;
  readonly position_: Position;
}

/** A field, or the key of a map, that the document has had an edit of. */
export interface Field {
  readonly part_: FlatPart;
  readonly name_: string;
  /** Its key in the Y.Map. It is kept because joining and hashing it again costs more than the write. */
  readonly key_: string;
  /** An edit that was undone leaves `undefined`, and a removal leaves `absent`. */
  entry_: Entry | undefined;
}

export class FlatSlot extends Slot {
  /** An edit that was undone leaves `undefined`, and a removal leaves `absent`. */
  editedEntry_: Entry | undefined = undefined;
  editedLocation_: Location | undefined = undefined;
  defaultEntry_: Entry = absent;
  defaultLocation_: Location | undefined = undefined;
  /** Whether the document has ever had an edit of it. */
  isEdited_ = false;
  /** The list that it is in. */
  list_: FlatPart | undefined = undefined;
  /** What it had when it was last in a set, which finds the member once it has been removed. */
  member_: Entry = absent;

  constructor(readonly id_: string) {
    super();
  }

  get entry_(): Entry {
    return this.editedEntry_ === undefined ? this.defaultEntry_ : this.editedEntry_;
  }

  get location_(): Location | undefined {
    return this.editedLocation_ ?? this.defaultLocation_;
  }

  /** Puts it in the list that its layers say. */
  settle_(): void {
    const { entry_: entry } = this;
    const list = entry === absent ? undefined : this.location_?.list_;
    if (list && entry instanceof FlatPart) entry.slot_ = this;
    if (list?.kind_ === "set") this.member_ = entry;
    if (list === this.list_) return;
    this.list_?.members_!.delete(this);
    this.list_ = list;
    if (list) (list.members_ ??= new Set()).add(this);
  }
}

const compareTexts = (left: string, right: string): number =>
  left < right ? -1 : left > right ? 1 : 0;

export const compareSlots = (left: FlatSlot, right: FlatSlot): number =>
  comparePositions(left.location_!.position_, right.location_!.position_) ||
  compareTexts(left.id_, right.id_);

export class FlatPart extends Part {
  readonly isPlain_ = false;
  edits_: Map<string, Field> | undefined = undefined;
  defaults_: Map<string, Entry> | undefined = undefined;
  /** The shared texts of fields whose entry is a string. */
  texts_: Map<string, Text> | undefined = undefined;
  /** The ranks that order the keys of a map. */
  editedRanks_: Map<string, number> | undefined = undefined;
  defaultRanks_: Map<string, number> | undefined = undefined;
  lastRank_ = -1;
  members_: Set<FlatSlot> | undefined = undefined;
  /** Whether the document has ever had an edit of it. */
  isEdited_ = false;
  /** Whether an edit made this collection, so that it takes no default items. */
  isMade_ = false;
  /** The layer that a collection has its default items from. */
  source_: Layer | undefined = undefined;
  /** The layers that must be in the document before an edit of this part makes sense there. */
  unpublished_: Layer[] | undefined = undefined;
  /** The last slot and the first part that were seen to hold it. */
  slot_: FlatSlot | undefined = undefined;
  holder_: FlatPart | undefined = undefined;

  constructor(
    readonly id_: string,
    kind: Kind,
  ) {
    super(kind);
  }

  /** Whether the document says nothing of it. */
  get isBlank_(): boolean {
    return !this.isEdited_ && !this.source_ && !this.defaults_;
  }

  /** Whether the document says anything of a name, if only that it was deleted. */
  mentions_(name: string): boolean {
    return !!(this.edits_?.has(name) || this.defaults_?.has(name));
  }

  names_(): string[] {
    const names = this.defaults_ ? Array.from(this.defaults_.keys()) : [];
    this.edits_?.forEach((_, name) => this.defaults_?.has(name) || names.push(name));
    return this.kind_ === "map" ? names.sort((left, right) => this.compare_(left, right)) : names;
  }

  /** The entry under a name, without the text that a string may have become. */
  stored_(name: string): Entry {
    let entry = this.edits_?.get(name)?.entry_;
    if (entry === undefined) entry = this.defaults_?.get(name);
    return entry === undefined ? absent : entry;
  }

  get_(name: string): Entry {
    const entry = this.stored_(name);
    return (typeof entry === "string" && this.texts_?.get(name)) || entry;
  }

  rankOf_(name: string): number {
    return this.editedRanks_?.get(name) ?? this.defaultRanks_?.get(name) ?? -1;
  }

  compare_(left: string, right: string): number {
    return this.rankOf_(left) - this.rankOf_(right) || compareTexts(left, right);
  }

  slots_(): FlatSlot[] {
    return this.members_ ? Array.from(this.members_).sort(compareSlots) : [];
  }
}
