// Work on snapshots alone: taking them in, comparing and hashing them.
import { isObservable } from "../index";
import { define, hasOwn, hasPlainPrototype, isObject } from "./containers";
import type { Fields, Kind } from "./containers";
import type { SnapshotObject, Trail } from "./form";
import { Encoder } from "./snapshot";
import type { Snapshot } from "./types";

/** Leaves JSON as it is, tags and identity included, and encodes whatever else is mixed in. */
class Importer extends Encoder {
  protected override encodeContainer_(container: object, kind: Kind): Snapshot {
    const isJson = kind === "array" || (kind === "object" && hasPlainPrototype(container));
    if (!isJson || isObservable(container)) return super.encodeContainer_(container, kind);
    let result = container;
    for (const key of kind === "array" ? (container as unknown[]).keys() : Object.keys(container)) {
      const value = (container as Fields)[key];
      this.trail_.push(key);
      const data = this.encode_(value);
      this.trail_.pop();
      if (data === value) continue;
      if (result === container) {
        result = kind === "array" ? Array.from(container as unknown[]) : { ...container };
      }
      define(result, String(key), data);
    }
    return result as Snapshot;
  }
}

/** Makes data from a user fit to apply at `trail`: JSON, without a cycle, and not too deep. */
export const importData = (input: unknown, trail: Trail): Snapshot =>
  new Importer(trail).encode_(input);

/** Equality as RFC 6902 defines it: the order of keys does not count. */
export function isEqual(left: Snapshot, right: Snapshot): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right)) return false;
  if (Array.isArray(left) !== Array.isArray(right)) return false;
  const keys = Object.keys(left);
  if (keys.length !== Object.keys(right).length) return false;
  for (const key of keys) {
    if (!hasOwn(right, key)) return false;
    if (!isEqual((left as SnapshotObject)[key], (right as SnapshotObject)[key])) return false;
  }
  return true;
}

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x5bd1e995);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** A number that equal data shares. With `known`, nested lists are hashed once, not once a level. */
export function hashOf(data: Snapshot, known: Map<object, number>): number {
  if (!isObject(data)) return hashText(String(data), (typeof data).length);
  let hash = known.get(data);
  if (hash === undefined) {
    hash = Array.isArray(data) ? 1 : 2;
    for (const key of Object.keys(data)) {
      hash = (hash + hashText(`${key}:`, hashOf((data as SnapshotObject)[key], known))) | 0;
    }
    known.set(data, hash);
  }
  return hash;
}
