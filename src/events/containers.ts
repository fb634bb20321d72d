import {
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableSet,
  observableKeys,
  remove,
  set,
} from "../index";

/** An object whose keys are not known to the compiler. */
export type Fields = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null;

/** Whether this is an observable object, array, map or set: a node of the state. */
export const isContainer = (value: unknown): value is object =>
  isObject(value) &&
  (isObservableObject(value) ||
    isObservableArray(value) ||
    isObservableMap(value) ||
    isObservableSet(value));

/** The kind of a piece of data, observable or not, from any realm. A class instance has none. */
export function kindOf(value: unknown): "Object" | "Array" | "Map" | "Set" | "Date" | undefined {
  if (!isObject(value)) return undefined;
  if (Array.isArray(value) || isObservableArray(value)) return "Array";
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return "Object";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Map" || tag === "Set" || tag === "Date" ? tag : undefined;
}

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key);

/** The keys of an observable object, map or set, in order. */
export function keysOf(container: object): unknown[] {
  return isObservableMap(container) || isObservableSet(container)
    ? Array.from(container.keys())
    : observableKeys(container);
}

/** What an observable object, map or set holds under one of its keys. */
export function read(container: object, key: unknown): unknown {
  if (isObservableMap(container)) return container.get(key);
  return isObservableSet(container) ? key : (container as Fields)[key as PropertyKey];
}

/** Stores a value in any container. Unlike an assignment, it adds keys in ES5 mode too. */
export function write(container: object, key: unknown, value: unknown): void {
  if (isObservableSet(container)) container.add(value);
  else set(container, key as PropertyKey, value);
}

export function erase(container: object, key: unknown): void {
  remove(container, key as string);
}
