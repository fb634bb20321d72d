// Turns plain data into observables. Enhancers say how far down that goes.
import { compareStructural } from "../../../support/comparers";
import {
  hasOwn,
  isGeneratorFunction,
  isObject,
  type Kind,
  kindOf,
  ownKeysOf,
} from "../../../support/values";
import type { AnyFunction } from "../../graph/action";
import { createAction, isAction, UNNAMED_ACTION } from "../../reactivity/action";
import { createFlow, isFlow } from "../../reactivity/flow";
import { createError } from "../../runtime/errors";
import { settings } from "../../runtime/settings";
import { isSpying } from "../../runtime/spy-channel";
import { $mobx } from "../../runtime/symbols";
import {
  type Administration,
  administrationFor,
  administrationOf,
  attach,
  type Enhancer,
  type Nesting,
  type ObjectAdministration,
} from "../administration";
import { type ArrayAdministration, enhanceItems } from "../array/array";
import { createArray } from "../array/faces";
import { describe, publish } from "../audience";
import { enhance, setUp, writeTogether } from "../enhance";
import { createConstructor } from "../faces/collection";
import { isRecord } from "../keys/fields";
import { fillMap, type MapAdministration, ObservableMap as MapClass } from "../map/observable-map";
import { inferDefinition } from "../object/definition";
import { addFirstMembers } from "../object/first-members";
import { useAccessors } from "../object/object";
import { makePrintable } from "../object/printing";
import { ProxyAdministration } from "../object/proxy";
import { fillSet, ObservableSet as SetClass, type SetAdministration } from "../set/observable-set";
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
  if (kind) return convert(value as object, kind, referenceEnhancer, __DEV__ ? name : undefined);
  if (__DEV__ && value !== undefined && value !== null && !administrationOf(value)) {
    throw createError("not-shallow", name!);
  }
  return value;
};

/** Makes plain data observable at every depth, and functions actions or flows. */
export const deepEnhancer: Enhancer = (value, _oldValue, name, outer) =>
  typeof value === "object" || typeof value === "function"
    ? enhanceDeeply(value, name, outer)
    : value;

function enhanceDeeply(
  value: unknown,
  name: string | undefined,
  outer: Nesting | undefined,
): unknown {
  if (typeof value !== "function") {
    const kind = convertibleKind(value);
    if (!kind) return value;
    const copy = outer && findCopy(value as object, outer);
    return (
      copy?.object_ ??
      convert(value as object, kind, deepEnhancer, __DEV__ ? name : undefined, true, outer)
    );
  }
  if (isAction(value) || isFlow(value) || administrationOf(value)) return value;
  if (isGeneratorFunction(value)) return createFlow(value as AnyFunction);
  return createAction(name ?? (value.name || UNNAMED_ACTION), value as AnyFunction, true);
}

/** Returns an observable copy of a plain object, array, map or set. */
export function convert(
  source: object,
  kind: Kind,
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
  outer?: Nesting,
): object {
  const copy: Administration =
    kind === "Array"
      ? createArray([...(source as unknown[])], enhancer, name, proxy)
      : kind === "Object"
        ? createObject(enhancer, name, proxy, source)
        : administrationOf(
            new (kind === "Map" ? MapConstructor : SetConstructor)(undefined, enhancer, name),
          );
  fillWithin(nest(source, copy, outer), fill);
  return copy.object_;
}

/**
 * Whether a record can hold an object: all its properties are enumerable values under string keys.
 * Methods are not values here, since a stub that is assigned to one would be wrapped as an action.
 */
function isData(source: object): boolean {
  const keys = Object.getOwnPropertyNames(source);
  for (let index = 0; index < keys.length; index++) {
    const { enumerable, writable, value } = Object.getOwnPropertyDescriptor(source, keys[index])!;
    if (!enumerable || writable === undefined || typeof value === "function") return false;
  }
  return Object.getOwnPropertySymbols(source).length === 0;
}

/** Makes a record with the values of `source` as they are, or else an object without members. */
export function createObject(
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
  source?: object,
): ObjectAdministration {
  if (!settings.useProxies || proxy === false) {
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
  if (kind === "Array") fillArray(copy as ArrayAdministration, nesting);
  else if (kind !== "Object") fillCollection(copy, source, nesting);
  else fillObject(copy as ObjectAdministration, source, nesting);
}

function fillArray(owner: ArrayAdministration, nesting: Nesting): void {
  const items = owner.target_;
  enhanceItems(owner, items, nesting);
  if (__DEV__ && isSpying() && items.length)
    publish(owner, describe(owner, "splice", 0, [], [...items]));
}

function fillObject(owner: ObjectAdministration, source: object, nesting: Nesting): void {
  const { target_: target, enhancer_: enhancer } = owner;
  if (!isRecord(owner)) {
    const infer = (key: PropertyKey) =>
      inferDefinition(key, Object.getOwnPropertyDescriptor(source, key)!, enhancer);
    return addFirstMembers(
      owner,
      ownKeysOf(source)
        .filter((key) => key !== $mobx)
        .map(infer),
      nesting,
    );
  }
  for (const key in target) {
    const value = target[key];
    // A record is deep or stores references, so only objects need converting.
    if (!(__DEV__ || isObject(value)) || !hasOwn(target, key)) continue;
    target[key] = enhance(owner, enhancer, key, value, undefined, nesting);
    if (__DEV__ && isSpying()) publish(owner, describe(owner, "add", key, undefined, target[key]));
  }
}

function fillCollection(
  owner: Administration,
  source: object,
  nesting = nest(source, owner),
): void {
  const collection = owner.object_ as MapClass & SetClass;
  // A subclass or a spy must see each entry being added. Nothing else can yet.
  const prototype = !(__DEV__ && isSpying()) && Object.getPrototypeOf(collection);
  setUp(() => {
    if (prototype === MapClass.prototype) fillMap(owner as MapAdministration, source, nesting);
    else if (prototype === SetClass.prototype) fillSet(owner as SetAdministration, source, nesting);
    else if (owner.kind_ === "Map") writeTogether(owner, () => collection.merge(source), nesting);
    else writeTogether(owner, () => collection.replace(source), nesting);
  });
}

const MapConstructor = /*#__PURE__*/ createConstructor(
  "Map",
  MapClass,
  deepEnhancer,
  fillCollection,
);
const SetConstructor = /*#__PURE__*/ createConstructor(
  "Set",
  SetClass,
  deepEnhancer,
  fillCollection,
);

/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
export type ObservableMap<K = any, V = any> = types.ObservableMap<K, V>;
export type ObservableSet<T = any> = types.ObservableSet<T>;

/** The class of observable maps. `observable.map()` is the usual way to make one. */
export const ObservableMap = MapConstructor as object as {
  new <K = any, V = any>(
    initialData?: types.IObservableMapInitialValues<K, V>,
    enhancer?: types.IEnhancer<V>,
    name?: string,
  ): ObservableMap<K, V>;
  readonly prototype: ObservableMap;
};

/** The class of observable sets. `observable.set()` is the usual way to make one. */
export const ObservableSet = SetConstructor as object as {
  new <T = any>(
    initialData?: types.IObservableSetInitialValues<T>,
    enhancer?: types.IEnhancer<T>,
    name?: string,
  ): ObservableSet<T>;
  readonly prototype: ObservableSet;
};
