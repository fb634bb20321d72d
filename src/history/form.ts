// The JSON form of state. Stored data is in this form, so it may grow but never change.
import { absent, hasOwn, isObject, tagOf } from "./containers";
import type { Kind } from "./containers";
import type { Snapshot } from "./types";

export type SnapshotObject = { [key: string]: Snapshot };

/** Well below the depth at which `JSON.stringify` and `structuredClone` overflow the stack. */
export const maximumDepth = 1000;

export const isIndex = (token: string): boolean => /^(0|[1-9]\d*)$/.test(token);

export const escapeToken = (token: string): string =>
  token.includes("/") || token.includes("~")
    ? token.replace(/~/g, "~0").replace(/\//g, "~1")
    : token;

/** The steps from the root to a value. */
export type Trail = (string | number)[];

export const pointerOf = (trail: Trail): string =>
  trail.map((token) => `/${escapeToken(String(token))}`).join("");

/** The `$type` of data, if it has one. */
export const typeOf = (data: Snapshot): Snapshot | undefined =>
  isObject(data) && hasOwn(data, "$type") ? (data as SnapshotObject).$type : undefined;

/** The kind of container that data stands for, or `undefined` for a leaf. */
export function kindOfData(data: Snapshot): Kind | undefined {
  if (!isObject(data)) return undefined;
  if (Array.isArray(data)) return "array";
  const type = typeOf(data);
  if (type === undefined) return "object";
  return type === "Map" ? "map" : type === "Set" ? "set" : undefined;
}

export function encodeLeaf(value: unknown): Snapshot {
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value : { $type: "Number", value: String(value) };
    case "bigint":
      return { $type: "BigInt", value: String(value) };
    case "undefined":
      return { $type: "undefined" };
  }
  if (value === null) return null;
  if (tagOf(value) !== "Date") return { $type: "Opaque" };
  const time = (value as Date).getTime();
  return { $type: "Date", value: Number.isNaN(time) ? null : new Date(time).toISOString() };
}

/** The value that a leaf stands for, or `absent` if it is opaque or malformed. */
export function decodeLeaf(data: Snapshot): unknown {
  if (!isObject(data)) return data;
  const { $type: type, value } = data as SnapshotObject;
  if (type === "undefined") return undefined;
  if (type === "Date" && value === null) return new Date(NaN);
  if (typeof value !== "string") return absent;
  if (type === "Number" && /^(NaN|-?Infinity)$/.test(value)) return Number(value);
  if (type === "BigInt" && /^-?\d+$/.test(value)) return BigInt(value);
  // Engines guess at other spellings, and read a time without a zone as local.
  if (type === "Date" && /^[+-]?\d{4,6}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:\d\d)$/.test(value)) {
    const date = new Date(value.replace(" ", "T"));
    if (!Number.isNaN(date.getTime())) return date;
  }
  return absent;
}

const looksLikeTag = (name: string): boolean => name[0] === "$" && /^\$+type$/.test(name);

/** Objects and symbols are told apart by identity, which no text can express. */
export const hasName = (key: unknown): boolean =>
  !isObject(key) && typeof key !== "function" && typeof key !== "symbol";

/**
 * The name in a snapshot of a key that can have one. A map's key that is not an
 * ordinary string becomes `$` and its literal. That includes "1": objects sort such names, and a
 * map has to keep its order.
 */
export function nameOf(kind: Kind, key: unknown): string {
  if (typeof key === "string") {
    if (kind !== "map") return looksLikeTag(key) ? `$${key}` : key;
    return key[0] === "$" || isIndex(key) ? `$${JSON.stringify(key)}` : key;
  }

  return typeof key === "bigint" ? `$${key}n` : `$${key}`;
}

/** The key that a name stands for, or `absent` if the name is malformed. */
export function keyOf(kind: Kind, name: string): unknown {
  if (kind !== "map") return looksLikeTag(name) ? name.slice(1) : name;
  if (name[0] !== "$") return name;
  const literal = name.slice(1);
  if (literal === "undefined") return undefined;
  if (/^-?\d+n$/.test(literal)) return BigInt(literal.slice(0, -1));
  if (String(Number(literal)) === literal) return Number(literal);
  try {
    const key: unknown = JSON.parse(literal);
    return isObject(key) ? absent : key;
  } catch {
    return absent;
  }
}
