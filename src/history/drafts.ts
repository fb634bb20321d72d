// A patch is tried on drafts first. They cover the containers on its path and no others, so it
// costs its path, and the state is untouched if a later operation fails.
import { absent, define, isList, isObject, itemsOf, kindOf, lookUp } from "./containers";
import type { Kind } from "./containers";
import { isIndex, keyOf, nameOf } from "./form";
import type { SnapshotObject } from "./form";
import type { Encoder } from "./snapshot";
import type { Snapshot } from "./types";

/** JSON that a patch brought in. */
export class Data {
  constructor(
    readonly json_: Snapshot,
    /** The live value to update with it, or `absent` if it is to become something new. */
    readonly base_: unknown = absent,
    /** The value that it replaces. */
    readonly former_: unknown = absent,
  ) {}
}

/** A container with the changes made to it so far. It holds live values, data and other drafts. */
export class Draft {
  /** Changed values by key. A removed key has `absent`. */
  readonly changes_ = new Map<unknown, unknown>();
  /** All items of a list. An array does without until one is inserted or removed. */
  items_: unknown[] | undefined = undefined;
  /** What has left a list. Equal data that enters it is the same item, moved. */
  readonly dropped_: unknown[] = [];
  readonly kind_: Kind;

  /** @param source_ A live container, or the data of an array or an object. */
  constructor(readonly source_: object) {
    if (!(source_ instanceof Data)) {
      this.kind_ = kindOf(source_)!;
      if (this.kind_ === "set") this.items_ = itemsOf(source_, "set");
    } else if (Array.isArray(source_.json_)) {
      this.kind_ = "array";
      this.items_ = source_.json_.map((item) => new Data(item));
    } else {
      this.kind_ = "object";
      for (const [name, item] of Object.entries(source_.json_ as SnapshotObject)) {
        this.changes_.set(name, new Data(item));
      }
    }
  }

  get length_(): number {
    return (this.items_ ?? (this.source_ as unknown[])).length;
  }

  /** The key or index that a token of a pointer stands for, or `absent`. */
  keyOf_(token: string): unknown {
    if (!isList(this.kind_)) return this.source_ instanceof Data ? token : keyOf(this.kind_, token);
    return token === "-" ? this.length_ : isIndex(token) ? Number(token) : absent;
  }

  get_(key: unknown): unknown {
    if (key === absent) return absent;
    if (this.items_) return (key as number) < this.length_ ? this.items_[key as number] : absent;
    if (this.changes_.has(key)) return this.changes_.get(key);
    return this.source_ instanceof Data ? absent : lookUp(this.source_, this.kind_, key);
  }

  set_(key: unknown, value: unknown): void {
    if (this.items_) this.items_[key as number] = value;
    else this.changes_.set(key, value);
  }

  /** The items of a list, to insert or remove some. */
  allItems_(): unknown[] {
    if (!this.items_) {
      const items = (this.items_ = itemsOf(this.source_, "array"));
      this.changes_.forEach((value, index) => (items[index as number] = value));
      this.changes_.clear();
    }
    return this.items_;
  }
}

/** Whether a pointer can lead into a live value or data. */
export const canOpen = (value: unknown): value is object =>
  value instanceof Data ? isObject(value.json_) : !!kindOf(value);

/** The live value that a draft or data will update, or `absent`. A live value is its own. */
export function baseOf(value: unknown): unknown {
  if (value instanceof Draft) return baseOf(value.source_);
  return value instanceof Data ? value.base_ : value;
}

/** What a value of a draft would be in a snapshot. */
export function jsonOf(value: unknown, encoder: Encoder): Snapshot {
  if (value instanceof Data) return value.json_;
  if (!(value instanceof Draft)) return encoder.encode_(value);
  const { source_: source, kind_: kind } = value;
  if (kind === "box") return jsonOf(value.get_(""), encoder);
  if (isList(kind)) {
    const values = [];
    for (let index = 0; index < value.length_; index++) {
      values.push(jsonOf(value.get_(index), encoder));
    }
    return kind === "set" ? { $type: "Set", values } : values;
  }
  const isData = source instanceof Data;
  const json = isData ? {} : { ...(encoder.encode_(source) as SnapshotObject) };
  value.changes_.forEach((item, key) => {
    const name = isData ? (key as string) : nameOf(kind, key);
    if (item === absent) delete json[name];
    else define(json, name, jsonOf(item, encoder));
  });
  return json;
}
