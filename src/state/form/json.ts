// Comparing and hashing snapshots.
import { hasOwn, isObject } from "../../support/values";
import type { Snapshot } from "../reading/options";
import { type SnapshotObject, typeOf } from "./leaves";

/** Equality as RFC 6902 defines it: the order of keys does not count. */
export function isEqual(left: Snapshot, right: Snapshot, areLinksAlike?: boolean): boolean {
  if (left === right) return true;
  if (!isObject(left) || !isObject(right)) return false;
  if (areLinksAlike && typeOf(left) === "Ref") return typeOf(right) === "Ref";
  if (Array.isArray(left) !== Array.isArray(right)) return false;
  const keys = Object.keys(left);
  if (keys.length !== Object.keys(right).length) return false;
  for (const key of keys) {
    if (!hasOwn(right, key)) return false;
    if (!isEqual((left as SnapshotObject)[key], (right as SnapshotObject)[key], areLinksAlike))
      return false;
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
  // A link's path says where its target happens to be, which is no part of the content.
  if (typeOf(data) === "Ref") return 3;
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
