import { define, isList, itemsOf, keysOf, kindOf, read } from "./containers";
import type { Kind } from "./containers";
import { createError } from "./errors";
import { encodeLeaf, hasName, maximumDepth, nameOf, pointerOf } from "./form";
import type { SnapshotObject, Trail } from "./form";
import { noteOrigin, originFor } from "./origins";
import type { Snapshot } from "./types";

/** Takes snapshots of live values, and refuses those that have none. */
export class Encoder {
  /** The containers that were met more than once. */
  readonly shared_ = new Set<unknown>();
  /** `undefined` marks a container whose contents are still being read. */
  private readonly seen_ = new Map<unknown, Snapshot | undefined>();
  /** If set, the snapshots remember their class instances for this root. */
  root_: object | undefined = undefined;
  /** The levels above the start of the trail. */
  protected depth_ = 0;

  /** @param trail_ Where the value is, for errors. */
  constructor(protected readonly trail_: Trail = []) {}

  encode_(value: unknown): Snapshot {
    const kind = kindOf(value);
    if (!kind) return encodeLeaf(value);
    if (this.seen_.has(value)) {
      const snapshot = this.seen_.get(value);
      if (snapshot === undefined) throw createError("cyclic-state", this.pointer_());
      this.shared_.add(value);
      return snapshot;
    }
    if (this.depth_ + this.trail_.length > maximumDepth) {
      throw createError("state-too-deep", this.pointer_());
    }
    this.seen_.set(value, undefined);
    const snapshot = this.encodeContainer_(value as object, kind);
    this.seen_.set(value, snapshot);
    return snapshot;
  }

  protected pointer_(): string {
    return pointerOf(this.trail_);
  }

  protected encodeContainer_(container: object, kind: Kind): Snapshot {
    if (kind === "box") return this.encode_(read(container, kind, ""));
    const trail = this.trail_;
    if (isList(kind)) {
      if (kind === "set") trail.push("values");
      const values = itemsOf(container, kind);
      for (let index = 0; index < values.length; index++) {
        trail.push(index);
        values[index] = this.encode_(values[index]);
        trail.pop();
      }
      if (kind === "array") return values as Snapshot[];
      trail.pop();
      return { $type: "Set", values: values as Snapshot[] };
    }
    const snapshot: SnapshotObject = kind === "map" ? { $type: "Map" } : {};
    for (const key of keysOf(container, kind)) {
      if (!hasName(key)) throw createError("unsupported-map-key", this.pointer_());
      const name = nameOf(kind, key);
      trail.push(name);
      define(snapshot, name, this.encode_(read(container, kind, key)));
      trail.pop();
    }
    const origin = this.root_ && originFor(container, this.root_);
    if (origin) noteOrigin(snapshot, origin);
    return snapshot;
  }
}

/**
 * Returns the state under `value` as fresh JSON, without computeds or actions. Inside a reaction or
 * a computed, it subscribes to all of that state.
 */
export function getSnapshot<Data = Snapshot>(value: unknown): Data {
  const encoder = new Encoder();
  encoder.root_ = value as object;
  return encoder.encode_(value) as Data;
}
