// How single values and keys are written in the plain layout.
import { AbstractType } from "yjs";
import { decodeLeaf, typeOf } from "../../state/form/leaves";
import { keyOf, nameOf } from "../../state/form/names";
import { absent, type Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";

/** Yjs has some values that JSON lacks, and other code expects them as they are. */
export function nativeOf(data: Snapshot): unknown {
  const type = typeOf(data);
  return type === "undefined" || type === "Number" || type === "Uint8Array"
    ? decodeLeaf(data)
    : data;
}

/** Other code does not escape its keys, so one that is no escape stands for itself. */
export function plainKeyOf(kind: Kind, name: string): unknown {
  const key = keyOf(kind, name);
  return key === absent ? name : key;
}

export const plainNameOf = (kind: Kind, key: unknown): string =>
  typeof key === "string" && key !== "$type" && plainKeyOf(kind, key) === key
    ? key
    : nameOf(kind, key);

/** A Yjs type can be in one place only. */
export const copyOf = (raw: unknown): unknown => (raw instanceof AbstractType ? raw.clone() : raw);
