// Single writes to any kind of container, the same with proxies and without.
import { defineProperty, extendObservable, isObservable, observable } from "../../index";
import { remove, set } from "../../index";
import type { IObservableValue, ObservableMap } from "../../index";
import { kindOf, type Properties } from "../../support/values";
import { absent, hasPlainPrototype, keysOf, type Kind, lookUp, read } from "../reading/containers";
import { valuesOf } from "../reading/containers";
import { commonEnds } from "./lists";

/** Stores a value under a key, or removes the key if the value is `absent`. */
export function write(container: object, kind: Kind, key: unknown, value: unknown): void {
  if (kind === "box") (container as IObservableValue<unknown>).set(value);
  else if (value === absent) remove(container, key as string);
  else if (kind === "set") (container as Set<unknown>).add(value);
  else if (kind === "map") (container as Map<unknown, unknown>).set(key, value);
  else if (isObservable(container)) set(container, key as string, value);
  // Only a setter is written in an object that is not observable.
  else (container as Properties)[key as string] = value;
}

const isUnconverted = (value: unknown): boolean => !!kindOf(value) && !isObservable(value);

/**
 * Like `write`, for a value that has been there before. A field that was deleted has lost its
 * annotation, and an ordinary write would copy what it held by reference.
 */
export function restore(container: object, kind: Kind, key: unknown, value: unknown): void {
  const isGone = kind === "object" && isObservable(container) && kindOf(value);
  if (isGone && lookUp(container, kind, key) === absent) {
    const inner = kindOf(value)!.toLowerCase() as Kind;
    const annotation = isUnconverted(value)
      ? observable.ref
      : valuesOf(value as object, inner).some(isUnconverted) && observable.shallow;
    if (annotation) {
      extendObservable(container, { [key as string]: value }, { [key as string]: annotation });
      return;
    }
  }
  write(container, kind, key, value);
}

/** Sets and objects cannot be sorted: what comes too early has to leave and come back. */
function outOfPlace<Key>(present: Key[], wanted: Key[]): Key[] {
  let inPlace = 0;
  for (const key of present) if (Object.is(key, wanted[inPlace])) inPlace++;
  return wanted.slice(inPlace);
}

/** Gives a set exactly the members `wanted`, in that order. */
export function arrangeSet(members: Set<unknown>, present: unknown[], wanted: unknown[]): void {
  const late = outOfPlace(present, wanted);
  const staying = new Set(wanted.slice(0, wanted.length - late.length));
  for (const member of present) if (!staying.has(member)) members.delete(member);
  for (const member of late) members.add(member);
}

/** The engine keeps integer keys and symbols sorted by itself. */
const isMovable = (key: unknown): boolean =>
  typeof key === "string" && !/^(0|[1-9]\d{0,8})$/.test(key);

function sortFields(object: Properties, present: string[], wanted: string[]): void {
  for (const key of outOfPlace(present, wanted.filter(isMovable))) {
    const property = Object.getOwnPropertyDescriptor(object, key);
    if (!property?.configurable) continue;
    if (property.get) {
      // Defined again by its own accessors, a member keeps its value and its annotation.
      defineProperty(object, key, property);
    } else if (lookUp(object, "object", key) !== absent) {
      remove(object, key);
      restore(object, "object", key, property.value);
    }
  }
}

/** Puts keys or members in an order. Those that `order` lacks stay behind the key they follow. */
export function sortKeys(container: object, kind: Kind, order: unknown[]): void {
  if (kind === "object" && !hasPlainPrototype(container)) return;
  // The getters and methods of an object have places among its fields.
  const present = kind === "object" ? Object.keys(container) : keysOf(container, kind);
  const listed = new Set(order);
  const followers = new Map<unknown, unknown[]>();
  let run: unknown[] = [];
  const wanted = run;
  for (const key of present) {
    if (listed.has(key)) followers.set(key, (run = [key]));
    else run.push(key);
  }
  for (const key of listed) for (const each of followers.get(key) ?? []) wanted.push(each);
  if (commonEnds(present, wanted)[0] === wanted.length) return;
  if (kind === "set") {
    arrangeSet(container as Set<unknown>, present, wanted);
  } else if (kind === "map") {
    const entries = new Map(wanted.map((key) => [key, read(container, kind, key)]));
    (container as ObservableMap<unknown, unknown>).replace(entries);
  } else {
    sortFields(container as Properties, present as string[], wanted as string[]);
  }
}
