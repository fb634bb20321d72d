// The plain layout: nested Y.Map, Y.Array and Y.Text, with JSON among them, as other code builds it.
import { AbstractType, Array as YArray, type Item, Map as YMap, Text } from "yjs";
import { encodeLeaf, kindOfData, type SnapshotObject, typeOf } from "../../state/form/leaves";
import { absent, isList, type Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { hasOwn, isObject, tagOf } from "../../support/values";
import { type Entry, Part, Slot } from "../model";

export class PlainSlot extends Slot {
  /** In a Y.Array, the client and the clock are the id that Yjs has for the item. */
  constructor(
    readonly entry_: Entry,
    readonly client_ = 0,
    readonly clock_ = 0,
  ) {
    super();
  }
}

export abstract class PlainPart extends Part {
  readonly isPlain_ = true;

  /** Neither Yjs nor JSON tells an object from a map, or an array from a set. */
  override fits_(kind: Kind | undefined): boolean {
    return kind !== undefined && isList(kind) === isList(this.kind_);
  }

  /** What is stored under a name, as Yjs has it. */
  raw_(_name: string): unknown {
    return undefined;
  }
}

export class MapPart extends PlainPart {
  /** Once it is deleted: copies of what its container does not know, for when that comes back. */
  remains_: Map<string, unknown> | undefined = undefined;
  /** Once it is deleted: the names that held a Y.Text. */
  textNames_: Set<string> | undefined = undefined;

  constructor(
    readonly type_: YMap<unknown>,
    private readonly parts_: PlainParts,
  ) {
    super(type_.get("$type") === "Map" ? "map" : "object");
  }

  override get isWritable_(): boolean {
    return !this.type_._item?.deleted;
  }

  names_(): string[] {
    return Array.from(this.type_._map.keys()).filter((name) => name !== "$type");
  }

  override raw_(name: string): unknown {
    return this.type_.get(name);
  }

  get_(name: string): Entry {
    return this.type_.has(name) ? this.parts_.entryOf_(this.type_.get(name)) : absent;
  }

  slots_(): Slot[] {
    return [];
  }
}

export class ArrayPart extends PlainPart {
  /** The slots as last read, or as written since. */
  known_: PlainSlot[] = [];
  isBehind_ = true;
  /** Whether a text in it has been edited. */
  hasTyping_ = false;

  constructor(
    readonly type_: YArray<unknown>,
    private readonly parts_: PlainParts,
  ) {
    super("array");
  }

  override get isWritable_(): boolean {
    return !this.type_._item?.deleted;
  }

  names_(): string[] {
    return [];
  }

  get_(): Entry {
    return absent;
  }

  /** Yjs never reorders items and keeps the ids of deleted ones, so one walk finds those known. */
  slots_(): PlainSlot[] {
    if (!this.isBehind_) return this.known_;
    const before = this.known_;
    const slots = [];
    let next = 0;
    for (let item = this.type_._start; item; item = item.right) {
      const { client, clock } = item.id;
      if (item.deleted) {
        while (isIn(before[next], item)) next++;
        continue;
      }
      let values: unknown[] | undefined;
      for (let offset = 0; item.countable && offset < item.length; offset++) {
        if (before[next]?.client_ === client && before[next].clock_ === clock + offset) {
          slots.push(before[next++]);
        } else {
          values ??= item.content.getContent();
          slots.push(new PlainSlot(this.parts_.entryOf_(values[offset]), client, clock + offset));
        }
      }
    }
    this.isBehind_ = false;
    return (this.known_ = slots);
  }
}

const isIn = (slot: PlainSlot | undefined, { id, length }: Item): boolean =>
  slot?.client_ === id.client && slot.clock_ >= id.clock && slot.clock_ < id.clock + length;

/** A JSON object or array. To Yjs it is one value, which is replaced as a whole. */
export class JsonPart extends PlainPart {
  private known_: Slot[] | undefined = undefined;

  constructor(
    readonly data_: Snapshot,
    private readonly parts_: PlainParts,
  ) {
    super(kindOfData(data_)!);
  }

  override get isWritable_(): boolean {
    return false;
  }

  names_(): string[] {
    if (isList(this.kind_)) return [];
    const names = Object.keys(this.data_ as object).filter((name) => name !== "$type");
    // Yjs decodes this key by assignment, which makes its value the prototype.
    const prototype: unknown = Object.getPrototypeOf(this.data_);
    return prototype && Object.getPrototypeOf(prototype) ? [...names, "__proto__"] : names;
  }

  override raw_(name: string): unknown {
    return (this.data_ as SnapshotObject)[name];
  }

  get_(name: string): Entry {
    return hasOwn(this.data_ as object, name) ? this.parts_.entryOf_(this.raw_(name)) : absent;
  }

  slots_(): Slot[] {
    const items = this.kind_ === "set" ? this.raw_("values") : this.data_;
    return (this.known_ ??= Array.from(
      Array.isArray(items) ? items : [],
      (item) => new PlainSlot(this.parts_.entryOf_(item)),
    ));
  }
}

/** The parts of one binding, by what they stand for. */
export class PlainParts {
  private readonly parts_ = new WeakMap<object, MapPart | ArrayPart>();

  known_(type: object): MapPart | ArrayPart | undefined {
    return this.parts_.get(type);
  }

  entryOf_(raw: unknown): Entry {
    if (!isObject(raw)) return encodeLeaf(raw);
    if (raw instanceof YMap || raw instanceof YArray) {
      let part = this.parts_.get(raw);
      part ??= raw instanceof YMap ? new MapPart(raw, this) : new ArrayPart(raw, this);
      this.parts_.set(raw, part);
      return part;
    }
    if (raw instanceof Text) return raw;
    // XML types and subdocuments have no counterpart in a store.
    if (raw instanceof AbstractType || typeof raw.transact === "function") return { $type: null };
    if (!Array.isArray(raw) && tagOf(raw) !== "Object") return encodeLeaf(raw);
    const data = raw as Snapshot;
    return kindOfData(data) || typeOf(data) === undefined ? new JsonPart(data, this) : data;
  }
}
