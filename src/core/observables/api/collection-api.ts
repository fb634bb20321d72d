// One set of functions for objects, arrays, maps and sets. Without proxies they are the only way to
// add, delete and list the keys of an object observably.
/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
import { describe } from "../../../support/errors";
import type { AnyObject, Descriptor, Key, Kind } from "../../../support/values";
import { toKey } from "../../../support/values";
import { transaction } from "../../graph/batch";
import { createError, createRangeError, warnUnless } from "../../runtime/errors";
import { administeredAs, administrationOf, nameOfKey, type Owner } from "../administration";
import { deepEnhancer } from "../conversion/enhancers";
import { writeTogether } from "../enhance";
import { dataKeys, findField, isRecord } from "../keys/fields";
import { trackMain, trackPresence } from "../keys/key-atom";
import { Definition } from "../object/definition";
import { assignKey, defineKey, deleteKey } from "../object/object";
import { visibleKeys } from "../object/proxy";
import type { IObservableArray, ObservableMap, ObservableSet } from "../types";

type ValueOf<T> = T extends object ? T[keyof T] : any;

function expectKind(thing: unknown, where: string, only?: Kind): Kind {
  const kind = administeredAs(thing);
  if (!kind || (only && kind !== only))
    throw createError("not-observable", where, kind ?? describe(thing));
  return kind;
}

const ownerOf: (thing: unknown) => Owner = administrationOf;

function trackedTarget(object: unknown, where: string): object {
  expectKind(object, where, "Object");
  trackMain(ownerOf(object));
  return ownerOf(object).target_;
}

function toIndex(key: unknown, where: string): number {
  const index = typeof key === "number" ? key : parseInt(key as string, 10);
  if (__DEV__)
    warnUnless(Number.isInteger(index), where, "a whole number as the index of an array");
  return index;
}

/** The enumerable keys of an object, the indexes of an array, or the keys of a map or a set. */
export function keys<K>(map: ObservableMap<K, any>): ReadonlyArray<K>;
export function keys<T>(array: IObservableArray<T>): ReadonlyArray<number>;
export function keys<T>(set: ObservableSet<T>): ReadonlyArray<T>;
export function keys<T extends AnyObject>(object: T): ReadonlyArray<PropertyKey>;
export function keys(thing: any): readonly unknown[] {
  if (expectKind(thing, "keys") !== "Object") return [...thing.keys()];
  return Object.keys(trackedTarget(thing, "keys"));
}

/** The values that go with `keys`. */
export function values<K, T>(map: ObservableMap<K, T>): ReadonlyArray<T>;
export function values<T>(set: ObservableSet<T>): ReadonlyArray<T>;
export function values<T>(array: IObservableArray<T>): ReadonlyArray<T>;
export function values<T = any>(object: T): ReadonlyArray<ValueOf<T>>;
export function values(thing: any): readonly unknown[] {
  if (expectKind(thing, "values") !== "Object") return [...thing.values()];
  return keys<AnyObject>(thing).map((key: any) => thing[key]);
}

/** The pairs of `keys` and `values`. */
export function entries<K, T>(map: ObservableMap<K, T>): ReadonlyArray<[K, T]>;
export function entries<T>(set: ObservableSet<T>): ReadonlyArray<[T, T]>;
export function entries<T>(array: IObservableArray<T>): ReadonlyArray<[number, T]>;
export function entries<T = any>(object: T): ReadonlyArray<[string, ValueOf<T>]>;
export function entries(thing: any): readonly unknown[] {
  if (expectKind(thing, "entries") !== "Object") return [...thing.entries()];
  return keys<AnyObject>(thing).map((key: any) => [key, thing[key]]);
}

/** All own keys of an observable object, hidden ones and symbols included. */
export const ownKeys = (object: AnyObject): (string | symbol)[] =>
  visibleKeys(trackedTarget(object, "ownKeys"));

/** The keys of an object's observable fields, `@observable accessor` ones included. It is tracked. */
export function observableKeys(object: object): (string | symbol)[] {
  const target = trackedTarget(object, "observableKeys");
  const owner = ownerOf(object);
  if (isRecord(owner)) return Object.keys(target);
  return dataKeys(owner).filter((key) => findField(owner, key));
}

/** Sets a key, and adds it as an observable one if it is new. Given an object, sets all its keys. */
export function set<V>(map: ObservableMap<PropertyKey, V>, values: { [key: string]: V }): any;
export function set<K, V>(map: ObservableMap<K, V>, key: K, value: V): any;
export function set<T>(set: ObservableSet<T>, value: T): any;
export function set<T>(array: IObservableArray<T>, index: number, value: T): any;
export function set<T extends AnyObject>(object: T, values: { [key: string]: any }): any;
export function set<T extends AnyObject>(object: T, key: PropertyKey, value: any): any;
export function set(thing: any, key: any, value?: unknown): void {
  const names: string[] = [];
  const isBulk = arguments.length === 2 && administeredAs(thing) !== "Set";
  if (isBulk) for (const name in key) names.push(name);
  // As in MobX, setting no keys is fine on anything.
  if (isBulk && !names.length) return;
  const kind = expectKind(thing, "set");
  if (kind === "Set") {
    thing.add(key);
  } else if (isBulk) {
    writeTogether(ownerOf(thing), () => names.forEach((name) => set(thing, name, key[name])));
  } else if (kind === "Map") {
    thing.set(key, value);
  } else if (kind === "Object") {
    assignKey(ownerOf(thing), toKey(key), value, deepEnhancer);
  } else {
    const index = toIndex(key, "set");
    if (index < 0) throw createRangeError("out-of-bounds", ownerOf(thing).name_, describe(key));
    transaction(() => {
      if (index >= thing.length) thing.length = index + 1;
      thing[index] = value;
    });
  }
}

/** Deletes a key. In an array the items after it move up. */
export function remove<K, V>(map: ObservableMap<K, V>, key: K): any;
export function remove<T>(set: ObservableSet<T>, value: T): any;
export function remove<T>(array: IObservableArray<T>, index: number): any;
export function remove<T extends AnyObject>(object: T, key: string): any;
export function remove(thing: any, key: unknown): void {
  const kind = expectKind(thing, "remove");
  if (kind === "Array") thing.splice(toIndex(key, "remove"), 1);
  else if (kind !== "Object") thing.delete(key);
  else if (deleteKey(ownerOf(thing), toKey(key)) === false && __DEV__)
    throw createError("not-configurable", nameOfKey(ownerOf(thing), key));
}

/** Whether a key exists. It is tracked, also while the key is absent. */
export function has<K>(map: ObservableMap<K, any>, key: K): boolean;
export function has<T>(set: ObservableSet<T>, value: T): boolean;
export function has<T>(array: IObservableArray<T>, index: number): boolean;
export function has<T extends AnyObject>(object: T, key: string): boolean;
export function has(thing: any, key: any): boolean {
  const kind = expectKind(thing, "has");
  if (kind === "Array") return key >= 0 && key < thing.length;
  if (kind !== "Object") return thing.has(key);
  trackPresence(ownerOf(thing), toKey(key));
  return key in ownerOf(thing).target_;
}

/** The value of a key. It is tracked, also while the key is absent. */
export function get<K, V>(map: ObservableMap<K, V>, key: K): V | undefined;
export function get<T>(array: IObservableArray<T>, index: number): T | undefined;
export function get<T extends AnyObject>(object: T, key: string): any;
export function get(thing: any, key: any): unknown {
  const kind = expectKind(thing, "get");
  if (!has<AnyObject>(thing, key)) return undefined;
  if (kind === "Set") throw createError("not-observable", "get", kind);
  return kind === "Map" ? thing.get(key) : thing[key];
}

/** `Object.defineProperty` that tells those who track the keys. Null if an interceptor cancelled it. */
export function defineProperty(object: AnyObject, key: Key, property: Descriptor): boolean | null {
  expectKind(object, "defineProperty", "Object");
  return defineKey(ownerOf(object), new Definition(toKey(key), property));
}
