// Turns plain data into observables. Enhancers say how far down that goes.
import { compareStructural } from "../../../support/comparers";
import { descriptorOf, hasOwn, isGeneratorFunction, isObject } from "../../../support/values";
import { kindOf, ownKeysOf, prototypeOf } from "../../../support/values";
import type { Key, Kind, Task } from "../../../support/values";
import { createAction, isAction, UNNAMED_ACTION } from "../../reactivity/action";
import { createFlow, isFlow } from "../../reactivity/flow";
import { createError } from "../../runtime/errors";
import { $mobx } from "../../runtime/registry";
import { isSpying } from "../../runtime/spy-channel";
import type { Administration, CollectionOwner, Enhancer, Nesting, Owner } from "../administration";
import { administrationFor, administrationOf, attach } from "../administration";
import { enhanceItems } from "../array/array";
import { createArray } from "../array/faces";
import { describeChange, publish } from "../audience";
import { enhance, setUp, writeTogether } from "../enhance";
import { createConstructor } from "../faces/collection";
import { type CopyOptions, wantsProxy } from "../faces/proxies";
import { isRecord } from "../keys/fields";
import { fillMap, ObservableMap as MapClass } from "../map/observable-map";
import { inferDefinition } from "../object/definition";
import { addFirstMembers } from "../object/first-members";
import { useAccessors } from "../object/object";
import { makePrintable } from "../object/printing";
import { ProxyAdministration } from "../object/proxy";
import { fillSet, ObservableSet as SetClass } from "../set/observable-set";
import type * as types from "../types";
import { fillWithin, findCopy, nest } from "./nesting";

/** The kind of observable that a value would become. Undefined if it is one, or cannot be one. */
export const convertibleKind = (value: unknown): Kind | undefined =>
  isObject(value) && value[$mobx] === undefined ? kindOf(value) : undefined;

/** Stores a value as it is. */
export const referenceEnhancer: Enhancer = (value) => value;

/** Keeps the old value if the new one has the same structure. */
export const structuralEnhancer: Enhancer = (value, oldValue) =>
  compareStructural(value, oldValue) ? oldValue : value;

/** Makes a collection observable, but not what is in it. */
export const shallowEnhancer: Enhancer = (value, _oldValue, name) => {
  const kind = convertibleKind(value);
  if (kind)
    return convert(value as object, kind, referenceEnhancer, __DEV__ ? { name } : undefined);
  if (__DEV__ && value !== undefined && value !== null && !administrationOf(value))
    throw createError("not-shallow", name!);
  return value;
};

/** Makes plain data observable at every depth, and functions actions or flows. */
export const deepEnhancer: Enhancer = (value, _oldValue, name, outer) => {
  if (typeof value === "function") return enhanceFunction(value as Task, name);
  const kind = convertibleKind(value);
  if (kind === undefined) return value;
  const copy = outer && findCopy(value as object, outer);
  if (copy) return copy.object_;
  return convert(value as object, kind, deepEnhancer, __DEV__ ? { name } : undefined, outer);
};

function enhanceFunction(value: Task, name?: string): Task {
  if (isAction(value) || isFlow(value) || administrationOf(value)) return value;
  if (isGeneratorFunction(value)) return createFlow(value);
  return createAction(name ?? (value.name || UNNAMED_ACTION), value, true);
}

/** Returns an observable copy of a plain object, array, map or set. */
export function convert(
  source: object,
  kind: Kind,
  enhancer: Enhancer,
  options?: CopyOptions,
  outer?: Nesting,
): object {
  let copy: Administration;
  if (kind === "Array") copy = createArray([...(source as unknown[])], enhancer, options);
  else if (kind === "Object") copy = createObject(enhancer, options, source);
  else copy = administrationOf(collectionOf(kind, enhancer, options?.name));
  fillWithin(nest(source, copy, outer), fill);
  return copy.object_;
}

export function collectionOf(kind: Kind, enhancer: Enhancer, name?: string, from?: object): object {
  const Collection = (kind === "Map" ? ObservableMap : ObservableSet) as typeof ObservableSet;
  return new Collection(from as [], enhancer as types.IEnhancer<unknown>, name);
}

/**
 * Whether a record can hold an object: all its properties are enumerable values under string keys.
 * Methods are not values here, since a stub that is assigned to one would be wrapped as an action.
 */
function isData(source: object): boolean {
  const keys = Object.getOwnPropertyNames(source);
  for (let index = 0; index < keys.length; index++) {
    const { enumerable, writable, value } = descriptorOf(source, keys[index])!;
    if (!enumerable || writable === undefined || typeof value === "function") return false;
  }
  return Object.getOwnPropertySymbols(source).length === 0;
}

/** Makes a record with the values of `source` as they are, or else an object without members. */
export function createObject(enhancer: Enhancer, options?: CopyOptions, source?: object): Owner {
  const name = options?.name;
  if (!wantsProxy(options)) {
    const owner = administrationFor({}, name);
    owner.enhancer_ = enhancer;
    attach(owner);
    makePrintable(owner.target_, true);
    return owner;
  }
  // Spreading keeps the hidden class of the source, and with it the tight layout of parsed JSON.
  if (source && isData(source)) return new ProxyAdministration({ ...source }, enhancer, name);
  const owner = new ProxyAdministration({}, enhancer, name);
  useAccessors(owner);
  return owner;
}

/** Gives a new copy the converted contents of its source. */
function fill(nesting: Nesting): void {
  const { source_: source, copy_: copy } = nesting as Required<Nesting>;
  const kind = copy.kind_;
  if (kind === "Object") return fillObject(copy, source, nesting);
  if (kind !== "Array") return fillCollection(copy, source, nesting);
  const items = copy.target_;
  enhanceItems(copy, items, nesting);
  if (__DEV__ && isSpying() && items.length)
    publish(copy, describeChange(copy, "splice", 0, [], [...items]));
}

function fillObject(owner: Owner, source: object, nesting: Nesting): void {
  const { target_: target, enhancer_: enhancer } = owner;
  if (!isRecord(owner)) {
    const keys = ownKeysOf(source).filter((key) => key !== $mobx);
    const infer = (key: Key) => inferDefinition(key, descriptorOf(source, key)!, enhancer);
    return addFirstMembers(owner, keys.map(infer), nesting);
  }
  for (const key in target) {
    const value = target[key];
    // A record is deep or stores references, so only objects need converting.
    if (!(__DEV__ || isObject(value)) || !hasOwn(target, key)) continue;
    const stored = (target[key] = enhance(owner, key, value, nesting));
    if (__DEV__ && isSpying()) publish(owner, describeChange(owner, "add", key, undefined, stored));
  }
}

function fillCollection(owner: CollectionOwner, from: object, nesting = nest(from, owner)): void {
  const collection = owner.object_ as Record<"merge" | "replace", Task>;
  // A subclass or a spy must see each entry being added. Nothing else can yet.
  const prototype = !(__DEV__ && isSpying()) && prototypeOf(collection);
  const method = owner.kind_ === "Map" ? "merge" : "replace";
  setUp(() => {
    if (prototype !== MapClass.prototype && prototype !== SetClass.prototype)
      writeTogether(owner, () => collection[method](from), nesting);
    else if (owner.kind_ === "Map") fillMap(owner, from, nesting);
    else fillSet(owner, from, nesting);
  });
}

const classFor = <Class>(kind: Kind, methods: typeof MapClass | typeof SetClass): Class =>
  createConstructor(kind, methods, deepEnhancer, fillCollection);

/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
export type ObservableMap<K = any, V = any> = types.ObservableMap<K, V>;
export type ObservableSet<T = any> = types.ObservableSet<T>;

/** The class of observable maps. `observable.map()` is the usual way to make one. */
export const ObservableMap: types.ObservableMapConstructor = /*#__PURE__*/ classFor(
  "Map",
  MapClass,
);

/** The class of observable sets. `observable.set()` is the usual way to make one. */
export const ObservableSet: types.ObservableSetConstructor = /*#__PURE__*/ classFor(
  "Set",
  SetClass,
);
