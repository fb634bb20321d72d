import { isObject } from "../../support/values";

/** State as JSON. Values that JSON lacks are objects with a `$type`. */
export type Snapshot = null | boolean | number | string | Snapshot[] | { [key: string]: Snapshot };

/* eslint-disable @typescript-eslint/no-explicit-any -- only the user knows the shape of the data */

/** A place in the state. */
export interface RevivePlace {
  /** The nearest class instance above the place, or else the root. */
  readonly owner: any;
  /** The field that holds the value, directly or in an array, map or set. */
  readonly field: string;
  /** The JSON pointer of the place. */
  readonly path: string;
}

/**
 * Makes a class instance for an object of a snapshot or a patch. The fields of the instance are
 * filled from `data` afterwards. Return `undefined` for a plain object.
 */
export type Reviver = (data: any, place: RevivePlace) => object | undefined;

/** Turns the values of one type into data and back. Such a value is replaced, never edited. */
export interface Codec<Value = any, Data = any> {
  /** Whether an object is of this type. */
  is(value: any): boolean;
  /** Returns the value as plain data. */
  encode(value: Value): Data;
  /** Makes a value from what `encode` returned. */
  decode(data: Data): Value;
}

/** What counts as state. */
export interface StateOptions {
  /** The fields to leave out: their names, at any depth, or a function that says so of a place. */
  omit?: readonly string[] | ((place: RevivePlace) => boolean);
  /** Codecs by name. The name is part of the data, so keep it from release to release. */
  codecs?: Record<string, Codec>;
}

/** How data becomes state. */
export interface ApplyOptions extends StateOptions {
  /** Revivers by the name of the field, as in `{ todos: () => new Todo() }`, or one for all. */
  revive?: Reviver | Record<string, Reviver>;
  /**
   * The field that tells objects apart, `"id"` by default. A function gets live objects and their
   * data alike, and returns a string, a number or `undefined`.
   */
  identify?: string | ((item: any) => unknown);
}

/* eslint-enable @typescript-eslint/no-explicit-any */

const isFunction = (value: unknown): boolean => typeof value === "function";

const isCodec = (codec: unknown): boolean =>
  Object(codec) === codec &&
  (["is", "encode", "decode"] as const).every((method) => isFunction((codec as Codec)[method]));

/** @param check Throws the entry point's own error unless its first argument is true. */
export function checkOptions(
  options: ApplyOptions,
  check: (isValid: boolean, name: string, expected: string) => void,
): void {
  check(isObject(options), "options", "an object");
  const { revive = {}, identify = "id", omit = [], codecs = {} } = options;
  const canRevive =
    isFunction(revive) || (isObject(revive) && Object.values(revive).every(isFunction));
  check(canRevive, "option revive", "a function, or an object of functions");
  const canIdentify = isFunction(identify) || typeof identify === "string";
  check(canIdentify, "option identify", "the name of a field, or a function");
  const canOmit =
    isFunction(omit) || (Array.isArray(omit) && omit.every((name) => typeof name === "string"));
  check(canOmit, "option omit", "a list of field names, or a function");
  const areCodecs = isObject(codecs) && Object.values(codecs).every(isCodec);
  check(areCodecs, "option codecs", "an object of { is, encode, decode } by name");
}
