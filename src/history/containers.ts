// One way to tell apart and read the values that hold other values, observable or not.
import {
  _allowStateReadsEnd,
  _allowStateReadsStart,
  isBoxedObservable,
  isComputed,
  isComputedProp,
  isObservable,
  isObservableArray,
  isObservableObject,
  isObservableProp,
  observableKeys,
  untracked,
} from "../index";
import type { IObservableValue } from "../index";
import { checkArgument } from "./errors";

export type Kind = "object" | "array" | "map" | "set" | "box";
export type Fields = Record<string, unknown>;

/** Stands for the value of a key that does not exist. */
export const absent = /*#__PURE__*/ Symbol();

export const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null;

const isString = (value: unknown): boolean => typeof value === "string";

export const isList = (kind: Kind | undefined): boolean => kind === "array" || kind === "set";

export const hasOwn = (object: object, key: string): boolean =>
  Object.prototype.hasOwnProperty.call(object, key);

/** The built-in type of a value. Unlike `instanceof`, it holds across realms. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** The kind of a container. Anything else is a leaf, and has none. */
export function kindOf(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined;
  if (Array.isArray(value)) return "array";
  if (isObservableObject(value)) return "object";
  if (isObservableArray(value)) return "array";
  if (isBoxedObservable(value)) return "box";
  const tag = tagOf(value);
  if (tag === "Map") return "map";
  if (tag === "Set") return "set";
  return tag === "Object" && !isObservable(value) ? "object" : undefined;
}

export function checkRoot(root: unknown): void {
  checkArgument(kindOf(root), "root", "an observable, or an object that holds observables");
}

export function hasPlainPrototype(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isInstance = (value: unknown): value is object =>
  kindOf(value) === "object" && !hasPlainPrototype(value as object);

/** Whether a key of an object holds state, as opposed to a getter, a method or nothing. */
function isField(object: object, key: string): boolean {
  if (isObservableObject(object)) {
    return isObservableProp(object, key) && !isComputedProp(object, key);
  }
  const property = Object.getOwnPropertyDescriptor(object, key);
  if (!property?.enumerable || !("value" in property)) return false;
  return typeof property.value !== "function" && !isComputed(property.value);
}

/** The keys of an object, a map or a box, or the members of a set, in order. */
export function keysOf(container: object, kind: Kind): unknown[] {
  if (kind === "box") return [""];
  if (kind !== "object") return Array.from((container as Set<unknown>).keys());
  if (!isObservableObject(container)) {
    return Object.keys(container).filter((key) => isField(container, key));
  }
  const keys = observableKeys(container);
  return keys.every(isString) ? keys : keys.filter(isString);
}

/** A copy of what an array or a set holds. */
export const itemsOf = (list: object, kind: Kind): unknown[] =>
  kind === "array" && isObservable(list)
    ? (list as unknown[]).slice()
    : Array.from(list as Iterable<unknown>);

/** The value under a key that exists. */
export function read(container: object, kind: Kind, key: unknown): unknown {
  if (kind === "box") return (container as IObservableValue<unknown>).get();
  if (kind === "map") return (container as Map<unknown, unknown>).get(key);
  return kind === "set" ? key : (container as Fields)[key as string];
}

/** The value under a key, or `absent`. It never comes from a prototype. */
export function lookUp(container: object, kind: Kind, key: unknown): unknown {
  const exists =
    kind === "object"
      ? isField(container, key as string)
      : kind === "array"
        ? (key as number) < (container as unknown[]).length
        : kind === "box" || (container as Set<unknown>).has(key);
  return exists ? read(container, kind, key) : absent;
}

/** Gives a plain object a property of its own, even one called `__proto__`. */
export function define(object: object, key: string, value: unknown): void {
  if (key !== "__proto__") (object as Fields)[key] = value;
  else {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, property);
  }
}

/** Reads state without subscribing to it, and without `observableRequiresReaction` warnings. */
export function peek<Result>(reader: () => Result): Result {
  const previous = _allowStateReadsStart(true);
  try {
    return untracked(reader);
  } finally {
    _allowStateReadsEnd(previous);
  }
}
