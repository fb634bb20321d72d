// The JSON form of single values. Stored data is in this form, so it may grow but never change.
import { assignValue, hasOwn, isObject, tagOf } from "../../support/values";
import { absent, containerKind, isInstance, isList, itemsOf } from "../reading/containers";
import { keysOf, type Kind, read } from "../reading/containers";
import type { Snapshot, StateOptions } from "../reading/options";
import { binaryTypeOf, decodeBinary, encodeBinary, isBinaryType } from "./binary";
import { keyOf, nameOf } from "./names";

export type SnapshotObject = { [key: string]: Snapshot };
type Codecs = StateOptions["codecs"];

/** Stands for a value that is not saved. Applying it leaves what is there. */
export const opaque = (): SnapshotObject => ({ $type: "Opaque" });

/** The `$type` of data, if it has one. */
export const typeOf = (data: Snapshot): Snapshot | undefined =>
  isObject(data) && hasOwn(data, "$type") ? (data as SnapshotObject).$type : undefined;

/** The kind of container that data stands for, or `undefined` for a leaf or a link. */
export function kindOfData(data: Snapshot): Kind | undefined {
  if (!isObject(data)) return undefined;
  if (Array.isArray(data)) return "array";
  const type = typeOf(data);
  if (type === undefined) return "object";
  return type === "Map" ? "map" : type === "Set" ? "set" : undefined;
}

/** The name of the first codec that takes a value. */
export function codecFor(value: unknown, codecs: Codecs): string | undefined {
  if (!codecs || !isObject(value)) return undefined;
  return Object.keys(codecs).find((name) => {
    try {
      return codecs[name].is(value);
    } catch {
      // It is asked about every object in the store, and may reach into one of another shape.
      return false;
    }
  });
}

/** The form of what a codec returned, which is any tree of data. */
function encodeData(value: unknown, codecs: Codecs): Snapshot {
  const kind = containerKind(value);
  if (!kind || (isInstance(value) && codecFor(value, codecs))) return encodeLeaf(value, codecs);
  if (isList(kind)) {
    const values = itemsOf(value as object, kind).map((item) => encodeData(item, codecs));
    return kind === "set" ? { $type: "Set", values } : values;
  }
  const data: SnapshotObject = kind === "map" ? { $type: "Map" } : {};
  for (const key of keysOf(value as object, kind)) {
    assignValue(data, nameOf(kind, key), encodeData(read(value as object, kind, key), codecs));
  }
  return data;
}

function decodeData(data: Snapshot, codecs: Codecs): unknown {
  const kind = kindOfData(data);
  const decode = (item: Snapshot): unknown => decodeData(item, codecs);
  if (!kind) {
    const value = decodeLeaf(data, codecs);
    return value === absent ? undefined : value;
  }
  if (kind === "array") return (data as Snapshot[]).map(decode);
  if (kind === "set") return new Set(((data as SnapshotObject).values as Snapshot[]).map(decode));
  const entries = Object.entries(data as SnapshotObject)
    .filter(([name]) => name !== "$type")
    .map(([name, item]): [unknown, unknown] => [keyOf(kind, name), decode(item)]);
  if (kind === "map") return new Map(entries);
  const object = {};
  for (const [key, value] of entries) assignValue(object, key as string, value);
  return object;
}

/** The form of a value that is no container. It throws only if a codec does. */
export function encodeLeaf(value: unknown, codecs?: Codecs): Snapshot {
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
  const name = codecFor(value, codecs);
  if (name !== undefined) {
    const { [name]: codec, ...others } = codecs!;
    return { $type: "Codec", name, value: encodeData(codec.encode(value), others) };
  }
  const $type = tagOf(value);
  if ($type === "Date") {
    const time = (value as Date).getTime();
    return { $type, value: Number.isNaN(time) ? null : new Date(time).toISOString() };
  }
  if ($type === "URL" || $type === "URLSearchParams" || $type === "RegExp") {
    return { $type, value: String(value) };
  }
  return isBinaryType($type)
    ? { $type: binaryTypeOf(value as object), value: encodeBinary(value as ArrayBuffer) }
    : opaque();
}

function decodeText(type: string, text: string): unknown {
  switch (type) {
    case "Number":
      return /^(NaN|-?Infinity|-0)$/.test(text) ? Number(text) : undefined;
    case "BigInt":
      return /^-?\d+$/.test(text) ? BigInt(text) : undefined;
    case "URL":
      return new URL(text);
    case "URLSearchParams":
      return new URLSearchParams(text);
    case "RegExp": {
      const end = text.lastIndexOf("/");
      return text[0] === "/" && end > 0
        ? new RegExp(text.slice(1, end), text.slice(end + 1))
        : undefined;
    }
    case "Date": {
      // Engines guess at other spellings, and read a time without a zone as local.
      if (!/^[+-]?\d{4,6}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text)) return undefined;
      const date = new Date(text.replace(" ", "T"));
      return Number.isNaN(date.getTime()) ? undefined : date;
    }
  }
  return isBinaryType(type) ? decodeBinary(type, text) : undefined;
}

/**
 * The value that a leaf stands for, or `absent` if it is opaque, malformed or of an unknown codec.
 * It throws only if a codec does.
 */
export function decodeLeaf(data: Snapshot, codecs?: Codecs): unknown {
  if (!isObject(data)) return data;
  const { $type: type, name, value } = data as SnapshotObject;
  if (type === "undefined") return undefined;
  if (type === "Date" && value === null) return new Date(NaN);
  if (type === "Codec") {
    if (typeof name !== "string" || !codecs || !hasOwn(codecs, name)) return absent;
    return value === undefined ? absent : codecs[name].decode(decodeData(value, codecs));
  }
  if (typeof type !== "string" || typeof value !== "string") return absent;
  try {
    return decodeText(type, value) ?? absent;
  } catch {
    return absent;
  }
}

/** Whether data stands for `null` or `undefined`. */
export const isNothing = (data: Snapshot): boolean => data === null || typeOf(data) === "undefined";
