import { isObservableObject } from "../index";
import { define, hasPlainPrototype, isList, itemsOf, keysOf, kindOf, read } from "./containers";
import type { Kind } from "./containers";
import { createError } from "./errors";
import { encodeLeaf, maximumDepth, nameOf, pointerOf } from "./form";
import type { SnapshotObject, Trail } from "./form";
import type { Snapshot } from "./types";

/** The class instance that each part of a snapshot was taken from. */
export type Origins = WeakMap<object, object>;

/** Kept by root, so that applying a snapshot to another store takes no instances from this one. */
const originsByRoot = /*#__PURE__*/ new WeakMap<object, Origins>();

export function originsOf(root: object): Origins {
  let origins = originsByRoot.get(root);
  if (!origins) originsByRoot.set(root, (origins = new WeakMap()));
  return origins;
}

export function noteOrigin(origins: Origins, snapshot: object, object: object): void {
  if (!hasPlainPrototype(object) && isObservableObject(object)) origins.set(snapshot, object);
}

/** Takes snapshots of live values, and refuses those that have none. */
export class Encoder {
  /** The containers that were met more than once. */
  readonly shared_ = new Set<unknown>();
  /** `undefined` marks a container whose contents are still being read. */
  private readonly seen_ = new Map<unknown, Snapshot | undefined>();
  origins_: Origins | undefined = undefined;

  /** @param trail_ Where the value is, for errors. */
  constructor(protected readonly trail_: Trail = []) {}

  encode_(value: unknown): Snapshot {
    const kind = kindOf(value);
    if (!kind) return encodeLeaf(value);
    if (this.seen_.has(value)) {
      const snapshot = this.seen_.get(value);
      if (snapshot === undefined) throw createError("cyclic-state", pointerOf(this.trail_));
      this.shared_.add(value);
      return snapshot;
    }
    if (this.trail_.length > maximumDepth) {
      throw createError("state-too-deep", pointerOf(this.trail_));
    }
    this.seen_.set(value, undefined);
    const snapshot = this.encodeContainer_(value as object, kind);
    this.seen_.set(value, snapshot);
    return snapshot;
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
      const name = nameOf(kind, key);
      if (name === undefined) throw createError("unsupported-map-key", pointerOf(trail));
      trail.push(name);
      define(snapshot, name, this.encode_(read(container, kind, key)));
      trail.pop();
    }
    if (this.origins_) noteOrigin(this.origins_, snapshot, container);
    return snapshot;
  }
}

/**
 * Returns the state under `value` as fresh JSON, without computeds or actions. Inside a reaction or
 * a computed, it subscribes to all of that state.
 */
export function getSnapshot<Data = Snapshot>(value: unknown): Data {
  const encoder = new Encoder();
  if (kindOf(value)) encoder.origins_ = originsOf(value as object);
  return encoder.encode_(value) as Data;
}
