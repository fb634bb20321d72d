import { Array as YArray, Map as YMap, Text } from "yjs";
import { isAbove } from "../../state/following/nodes";
import { maximumDepth } from "../../state/form/names";
import { absent, isInstance, isList, roleOf } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { assignValue } from "../../support/values";
import { type Entry, Part, Tie, type Value } from "../model";
import { placeIn } from "../store/place";
import type { Store } from "../store/store";
import { ArrayPart, JsonPart, MapPart, type PlainPart } from "./parts";
import { copyOf, nativeOf, plainKeyOf, plainNameOf } from "./values";

/** This layout is a tree, in which a graph can take exponential room. */
const copyLimit = 100;

/** The containers above the one that is being written. */
export interface Trail {
  readonly tie_: Tie;
  readonly outer_: Trail | undefined;
  readonly depth_: number;
}

/** Gives the values of the store their form in the plain layout, with what the store does not know. */
export class PlainEncoder {
  trail_: Trail | undefined = undefined;
  private readonly jsonCopies_ = new Map<Tie, number>();

  constructor(private readonly store_: Store) {}

  /** A link to a container above has no place in a tree. Its constructor sets it again. */
  isLeftOut_(value: Value, holder: Tie, key: unknown): boolean {
    if (!(value instanceof Tie)) return value === absent;
    if (isAbove(value.attached_!, holder.attached_)) return true;
    for (let trail = this.trail_; trail; trail = trail.outer_)
      if (trail.tie_ === value) return true;
    const copies = value.copies_.length + (this.jsonCopies_.get(value) ?? 0);
    if (copies < copyLimit && (this.trail_?.depth_ ?? 0) < maximumDepth) return false;
    this.store_.refuse_(holder, key, "a plain document cannot hold it so deep or so many times");
    return true;
  }

  /** A value, or an empty type that is filled once it is in the document. */
  rawOf_(value: Value, like: Entry | undefined, holder: Tie): unknown {
    if (!(value instanceof Tie)) return nativeOf(value as Snapshot);
    const model = (like instanceof Part && like) || value.copies_[0];
    // A reader can tell a map or a set from the defaults of a class, but not from a plain object.
    const needsTag = !model && !isInstance(holder.container_) && holder !== this.store_.rootTie_;
    if (model instanceof JsonPart || (needsTag && value.kind_ === "set")) {
      return this.jsonOf_(value, model, new Set());
    }
    if (isList(value.kind_)) return new YArray();
    const isTagged = value.kind_ === "map" && (needsTag || model?.kind_ === "map");
    return new YMap(isTagged ? [["$type", "Map"]] : []);
  }

  jsonOf_(tie: Tie, like: Entry | undefined, above: Set<Tie>): unknown {
    const model = [...tie.copies_, like].find((each) => each instanceof JsonPart);
    const encode = (value: Value, key: unknown, inner?: Entry): unknown => {
      if (!(value instanceof Tie)) return value === absent ? absent : nativeOf(value);
      if (above.has(value) || above.size >= maximumDepth) return absent;
      return this.isLeftOut_(value, tie, key) ? absent : this.jsonOf_(value, inner, above);
    };
    above.add(tie);
    if (tie.attached_!.holder_?.next_)
      this.jsonCopies_.set(tie, (this.jsonCopies_.get(tie) ?? 0) + 1);
    let data: object;
    if (isList(tie.kind_)) {
      const values = this.store_
        .itemsOf_(tie)
        .map((item, index) => encode(this.store_.share_(item, tie, index), index))
        .filter((item) => item !== absent);
      data = tie.kind_ === "set" && model?.kind_ !== "array" ? { $type: "Set", values } : values;
    } else {
      data = tie.kind_ === "map" && model?.kind_ !== "object" ? { $type: "Map" } : {};
      if (model?.tie_ === tie)
        for (const [name, raw] of this.foreignIn_(tie, model)) assignValue(data, name, raw);
      for (const key of this.store_.keysOf_(tie)) {
        const name = plainNameOf(tie.kind_, key);
        if (model?.tie_ === tie && this.store_.standsIn_(tie, key, model, name)) continue;
        const value = encode(this.store_.valueAt_(tie, key)!, key, model?.get_(name));
        if (value !== absent) assignValue(data, name, value);
      }
    }
    above.delete(tie);
    return data;
  }

  /** Whether a name is one that the container does not take from the document. */
  isForeign_(tie: Tie, part: PlainPart, name: string): boolean {
    const key = plainKeyOf(tie.kind_, name) as string;
    if (this.store_.standsIn_(tie, key, part, name)) return true;
    if (tie.kind_ !== "object") return false;
    const role = roleOf(tie.container_, key);
    if (key === "__proto__" || this.store_.scope_.isOmitted_(placeIn(tie, key))) return true;
    return role === "taken" || (role === "free" && isInstance(tie.container_));
  }

  foreignIn_(tie: Tie, part: PlainPart): Map<string, unknown> {
    const names = part.tie_ === tie ? part.names_() : [];
    return new Map(
      names
        .filter((name) => part.get_(name) !== absent && this.isForeign_(tie, part, name))
        .map((name) => [name, copyOf(part.raw_(name))]),
    );
  }

  /** Notes what a part that is about to be deleted has, and its container does not. */
  keepRemains_(start: Entry): void {
    const entries = [start];
    for (const entry of entries) {
      if (entry instanceof ArrayPart) for (const slot of entry.known_) entries.push(slot.entry_);
      if (!(entry instanceof MapPart) || !entry.tie_) continue;
      entry.remains_ = this.foreignIn_(entry.tie_, entry);
      for (const name of entry.names_()) {
        entries.push(entry.get_(name));
        if (entry.raw_(name) instanceof Text) (entry.textNames_ ??= new Set()).add(name);
      }
    }
  }
}
