// A patch is tried on drafts first. They cover the containers on its path and no others, so it
// costs its path, and the state is untouched if a later operation fails.
import { isObservable } from "../../index";
import type { SnapshotObject } from "../../state/form/leaves";
import { isIndex, keyOf, nameOf } from "../../state/form/names";
import { absent, containerKind, isList, type Kind, lookUp } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { assignValue } from "../../support/values";
import type { Encoder } from "../snapshot/encoder";
import type { Targets } from "./targets";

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

/** The part of a list in which items have been inserted or removed. */
interface Window {
  start_: number;
  /** The live items that it covers. */
  before_: unknown[];
  items_: unknown[];
}

/** A container with the changes made to it so far. It holds live values, data and other drafts. */
export class Draft {
  /** Changed values by key, or by their index in the live list. A removed key has `absent`. */
  readonly changes_ = new Map<unknown, unknown>();
  window_: Window | undefined = undefined;
  /** What has left a list. Equal data that enters it is the same item, moved. */
  readonly dropped_: unknown[] = [];
  readonly kind_: Kind;
  /** The members of a set, as far as they have been needed. */
  private readonly members_: unknown[] = [];
  private iterator_: Iterator<unknown> | undefined = undefined;

  /** @param source_ A live container, or the data of an array or an object. */
  constructor(readonly source_: object) {
    if (!(source_ instanceof Data)) {
      this.kind_ = containerKind(source_)!;
      // A plain list is copied anyway.
      if (isList(this.kind_) && !isObservable(source_)) this.cover_(0, this.length_);
    } else if (Array.isArray(source_.json_)) {
      this.kind_ = "array";
      this.window_ = {
        start_: 0,
        before_: [],
        items_: source_.json_.map((each) => new Data(each)),
      };
    } else {
      this.kind_ = "object";
      for (const [name, item] of Object.entries(source_.json_ as SnapshotObject)) {
        this.changes_.set(name, new Data(item));
      }
    }
  }

  get length_(): number {
    const { source_: source, window_: window } = this;
    const live = (source as unknown[]).length ?? (source as Set<unknown>).size ?? 0;
    return window ? live + window.items_.length - window.before_.length : live;
  }

  /** The key or index that a token of a pointer stands for, or `absent`. */
  keyOf_(token: string): unknown {
    if (!isList(this.kind_)) return this.source_ instanceof Data ? token : keyOf(this.kind_, token);
    return token === "-" ? this.length_ : isIndex(token) ? Number(token) : absent;
  }

  get_(key: unknown): unknown {
    if (key === absent) return absent;
    if (isList(this.kind_)) {
      if ((key as number) >= this.length_) return absent;
      const index = this.liveIndexOf_(key as number);
      if (index < 0) return this.window_!.items_[(key as number) - this.window_!.start_];
      return this.changes_.has(index) ? this.changes_.get(index) : this.liveItem_(index);
    }
    if (this.changes_.has(key)) return this.changes_.get(key);
    return this.source_ instanceof Data ? absent : lookUp(this.source_, this.kind_, key);
  }

  set_(key: unknown, value: unknown): void {
    // A member of a set has no index to be written by.
    if (this.kind_ === "set") this.cover_(key as number, (key as number) + 1);
    const index = isList(this.kind_) ? this.liveIndexOf_(key as number) : undefined;
    if (index === -1) this.window_!.items_[(key as number) - this.window_!.start_] = value;
    else this.changes_.set(index ?? key, value);
  }

  splice_(index: number, count: number, ...items: unknown[]): void {
    const window = this.cover_(index, index + count);
    window.items_.splice(index - window.start_, count, ...items);
  }

  /** -1 for an index in the window. */
  private liveIndexOf_(index: number): number {
    const { window_: window } = this;
    if (!window || index < window.start_) return index;
    const past = index - window.start_ - window.items_.length;
    return past < 0 ? -1 : window.start_ + window.before_.length + past;
  }

  private liveItem_(index: number): unknown {
    if (this.kind_ === "array") return (this.source_ as unknown[])[index];
    this.iterator_ ??= (this.source_ as Set<unknown>).values();
    while (this.members_.length <= index) this.members_.push(this.iterator_.next().value);
    return this.members_[index];
  }

  /** Widens the window, and no further than it has to. */
  private cover_(start: number, end: number): Window {
    const window = (this.window_ ??= { start_: start, before_: [], items_: [] });
    const take = (index: number, before: unknown[], items: unknown[]): void => {
      const item = this.liveItem_(index);
      before.push(item);
      items.push(this.changes_.has(index) ? this.changes_.get(index) : item);
      this.changes_.delete(index);
    };
    if (start < window.start_) {
      // It at least doubles, so that a run of removals from the back does not copy it each time.
      start = Math.max(0, Math.min(start, window.start_ - window.before_.length));
      const [before, items]: unknown[][] = [[], []];
      for (let index = start; index < window.start_; index++) take(index, before, items);
      window.start_ = start;
      window.before_ = before.concat(window.before_);
      window.items_ = items.concat(window.items_);
    }
    while (window.start_ + window.items_.length < end) {
      take(window.start_ + window.before_.length, window.before_, window.items_);
    }
    return window;
  }
}

/** The live value that a draft or data will update, or `absent`. A live value is its own. */
export function baseOf(value: unknown): unknown {
  if (value instanceof Draft) return baseOf(value.source_);
  return value instanceof Data ? value.base_ : value;
}

/**
 * What a value of a draft would be in a snapshot.
 * @param targets Given if the result is applied in the place of the data that it was made from.
 */
export function jsonOf(value: unknown, encoder: Encoder, targets?: Targets): Snapshot {
  if (value instanceof Data) return value.json_;
  if (!(value instanceof Draft)) return encoder.encode_(value);
  const { source_: source, kind_: kind } = value;
  const isData = source instanceof Data;
  if (kind === "box") return jsonOf(value.get_(""), encoder, targets);
  const fields = isData || isList(kind) ? {} : { ...(encoder.encode_(source) as SnapshotObject) };
  let json: Snapshot = fields;
  if (isList(kind)) {
    const values = [];
    for (let index = 0; index < value.length_; index++) {
      values.push(jsonOf(value.get_(index), encoder, targets));
    }
    json = kind === "set" ? { $type: "Set", values } : values;
  } else {
    value.changes_.forEach((item, key) => {
      const name = isData ? (key as string) : nameOf(kind, key);
      if (item === absent) delete fields[name];
      else assignValue(fields, name, jsonOf(item, encoder, targets));
    });
  }
  if (isData) targets?.replace_(source.json_, json);
  return json;
}
