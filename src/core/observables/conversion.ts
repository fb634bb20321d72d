// Turns plain data into observables. Enhancers say how far down that goes.
import {
  type AnyFunction,
  createAction,
  isAction,
  nameFunction,
  UNNAMED_ACTION,
} from "../reactivity/action";
import { createFlow, isFlow } from "../reactivity/flow";
import { compareStructural } from "../../support/comparers";
import { createError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { isSpying } from "../runtime/spy-channel";
import { $inspect, $mobx } from "../runtime/symbols";
import {
  defineValue,
  hasOwn,
  isGeneratorFunction,
  isObject,
  isPlainObject,
  ownKeysOf,
  type Properties,
  tagOf,
} from "../../support/values";
import {
  administer,
  type Administration,
  administrationOf,
  type Enhancer,
  initialising,
  type Kind,
  type ObjectAdministration,
} from "./administration";
import { type ArrayAdministration, enhanceItem, publishSplice } from "./array";
import { createArray } from "./array-faces";
import { publish } from "./changes";
import { nameForValue } from "./key-atoms";
import { fillMap, MapAdministration, MapMethods } from "./map";
import { isRecord } from "./member-lookup";
import { computedFor, installMember } from "./members";
import { type Copier, copyNested, fillRoot } from "./nesting";
import { addInferred, useAccessors } from "./object";
import { ProxyAdministration } from "./object-proxy";
import { makePrintable, printable } from "./printing";
import { fillSet, SetAdministration, SetMethods } from "./set";
import type * as types from "./types";

/** The kind of observable that a value would become. Undefined if it is one, or cannot be one. */
export function convertibleKind(value: unknown): Kind | undefined {
  if (!isObject(value) || value[$mobx] !== undefined) return undefined;
  if (Array.isArray(value)) return "Array";
  if (isPlainObject(value)) return "Object";
  const tag = tagOf(value);
  return tag === "Map" || tag === "Set" ? tag : undefined;
}

/** Stores a value as it is. */
export const referenceEnhancer: Enhancer = (value) => value;

/** Keeps the old value if the new one has the same structure. */
export const structuralEnhancer: Enhancer = (value, oldValue) =>
  compareStructural(value, oldValue) ? oldValue : value;

/** Makes a collection observable, but not what is in it. */
export const shallowEnhancer: Enhancer = (value, _oldValue, name) => {
  if (convertibleKind(value))
    return convert(value as object, referenceEnhancer, __DEV__ ? name : undefined);
  if (__DEV__ && value !== undefined && value !== null && !administrationOf(value)) {
    throw createError("not-shallow", name!);
  }
  return value;
};

/** Makes plain data observable at every depth, and functions actions or flows. */
export const deepEnhancer: Enhancer = (value, _oldValue, name) =>
  typeof value === "object" || typeof value === "function" ? enhanceDeeply(value, name) : value;

function enhanceDeeply(value: unknown, name: string | undefined): unknown {
  if (typeof value !== "function") {
    return convertibleKind(value)
      ? copyNested(value as object, __DEV__ ? name : undefined, deepCopier)
      : value;
  }
  if (isAction(value) || isFlow(value) || administrationOf(value)) return value;
  if (isGeneratorFunction(value)) return createFlow(value as AnyFunction);
  return createAction(name ?? (value.name || UNNAMED_ACTION), value as AnyFunction, true);
}

const deepCopier: Copier = {
  create_: (source, name) => createCopy(source, deepEnhancer, name),
  fill_: fillCopy,
  childrenOf_(source) {
    const children =
      convertibleKind(source) === "Object"
        ? ownKeysOf(source).map((key) => Object.getOwnPropertyDescriptor(source, key)!.value)
        : Array.from((source as Set<unknown>).values());
    return children.filter(convertibleKind);
  },
};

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

/** Makes an observable object without members. */
export function createObject(
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
): ObjectAdministration {
  const owner =
    settings.useProxies && proxy !== false
      ? new ProxyAdministration({}, enhancer, name)
      : administer({}, name);
  owner.enhancer_ = enhancer;
  useAccessors(owner);
  makePrintable(owner.target_);
  return owner;
}

/** Makes the observable that `fillCopy` completes. */
function createCopy(
  source: object,
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
): Administration {
  if (Array.isArray(source)) return createArray([...source], enhancer, name, proxy);
  if (!isPlainObject(source)) {
    const Collection = tagOf(source) === "Map" ? ObservableMap : ObservableSet;
    return administrationOf(
      new (Collection as typeof ObservableSet)(
        undefined,
        enhancer as types.IEnhancer<unknown>,
        name,
      ),
    );
  }
  // Spreading keeps the hidden class of the source, and with it the tight layout of parsed JSON.
  return settings.useProxies && proxy !== false && isData(source)
    ? new ProxyAdministration({ ...source }, enhancer, name)
    : createObject(enhancer, name, proxy);
}

function fillCopy(copy: Administration, source: object): void {
  const kind = copy.kind_;
  if (kind === "Array") fillArray(copy as ArrayAdministration);
  else if (kind !== "Object") fillCollection(copy, source);
  else if (isRecord(copy as ObjectAdministration)) fillRecord(copy as ObjectAdministration);
  else fillAccessors(copy as ObjectAdministration, source);
}

function fillArray(owner: ArrayAdministration): void {
  const items = owner.target_;
  for (let index = 0; index < items.length; index++)
    items[index] = enhanceItem(owner, items[index]);
  if (__DEV__ && isSpying() && items.length) publishSplice(owner, 0, [], items.slice());
}

function fillRecord(owner: ObjectAdministration): void {
  const target = owner.target_;
  for (const key in target) {
    const value = target[key];
    // A record is deep or stores references, so only objects need converting.
    if (!(__DEV__ || isObject(value)) || !hasOwn(target, key)) continue;
    const newValue = owner.enhancer_(value, undefined, nameForValue(owner, key));
    if (newValue !== value) target[key] = newValue;
    if (__DEV__ && isSpying()) publish(owner, { type: "add", name: key, newValue });
  }
}

function fillAccessors(owner: ObjectAdministration, source: object): void {
  const enhancer = owner.enhancer_;
  for (const key of ownKeysOf(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key)!;
    if ((descriptor.set && !descriptor.get) || (__DEV__ && isSpying())) {
      initialising(() => addInferred(owner, key, descriptor));
    } else if (descriptor.get) {
      installMember(owner, key, computedFor(owner, key, descriptor));
    } else {
      installMember(
        owner,
        key,
        enhancer(descriptor.value, undefined, nameForValue(owner, key)),
        enhancer,
      );
    }
  }
  // Drops the room to grow that an array keeps.
  owner.values_ = owner.values_?.slice();
}

function fillCollection(owner: Administration, source: unknown): void {
  const collection = owner.object_;
  const prototype = Object.getPrototypeOf(collection);
  // A subclass or a spy must see each entry being added. Nothing else can yet.
  const isNoticed = __DEV__ && isSpying();
  initialising(() => {
    if (!isNoticed && prototype === MapMethods.prototype)
      fillMap(owner as MapAdministration, source);
    else if (!isNoticed && prototype === SetMethods.prototype)
      fillSet(owner as SetAdministration, source);
    else if (owner.kind_ === "Map") (collection as MapMethods).merge(source);
    else (collection as SetMethods).replace(source);
  });
}

/** Returns an observable copy of a plain object, array, map or set. */
export function convert(
  source: object,
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
): object {
  return fillRoot(createCopy(source, enhancer, name, proxy), source, fillCopy);
}

/**
 * Makes the constructor of a collection. It is a plain function, so that a subclass compiled to ES5
 * can call it on its own `this`. It lives here since its default enhancer makes collections in turn.
 */
function collectionConstructor(
  kind: Kind,
  { prototype }: { prototype: object },
  Owner: new (enhancer: Enhancer, name?: string) => Administration,
  iterate: string,
): unknown {
  function Collection(
    this: object,
    source?: unknown,
    enhancer = deepEnhancer,
    name?: string,
  ): void {
    const owner = new Owner(enhancer, name);
    owner.object_ = this;
    // Enumerable, or tools that copy and compare by own properties would find every collection empty.
    (this as Properties)[$mobx] = owner;
    if (source) fillRoot(owner, source, fillCollection);
  }
  Collection.prototype = prototype;
  defineValue(prototype, "constructor", nameFunction(Collection, `Observable${kind}`));
  // Read-only, like the native one, or lodash would take a collection for an empty object.
  Object.defineProperty(prototype, Symbol.toStringTag, { value: kind, configurable: true });
  defineValue(prototype, $inspect, printable);
  defineValue(prototype, Symbol.iterator, function (this: Properties) {
    return (this[iterate] as AnyFunction)();
  });
  return Collection;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- These are MobX's signatures. */
export type ObservableMap<K = any, V = any> = types.ObservableMap<K, V>;
export type ObservableSet<T = any> = types.ObservableSet<T>;

/** The class of observable maps. `observable.map()` is the usual way to make one. */
export const ObservableMap = /*#__PURE__*/ collectionConstructor(
  "Map",
  MapMethods,
  MapAdministration,
  "entries",
) as {
  new <K = any, V = any>(
    initialData?: types.IObservableMapInitialValues<K, V>,
    enhancer?: types.IEnhancer<V>,
    name?: string,
  ): ObservableMap<K, V>;
  readonly prototype: ObservableMap;
};

/** The class of observable sets. `observable.set()` is the usual way to make one. */
export const ObservableSet = /*#__PURE__*/ collectionConstructor(
  "Set",
  SetMethods,
  SetAdministration,
  "values",
) as {
  new <T = any>(
    initialData?: types.IObservableSetInitialValues<T>,
    enhancer?: types.IEnhancer<T>,
    name?: string,
  ): ObservableSet<T>;
  readonly prototype: ObservableSet;
};
