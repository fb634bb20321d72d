// One way to tell apart and read the values that hold other values, observable or not.
import {
  _allowStateReadsEnd,
  _allowStateReadsStart,
  getDependencyTree,
  isBoxedObservable,
  isComputed,
  isComputedProp,
  isObservable,
  isObservableObject,
  isObservableProp,
  observableKeys,
  Reaction,
  untracked,
} from "../../index";
import type { IObservableValue } from "../../index";
import { hasOwn, isObject, kindOf, type Properties, tagOf } from "../../support/values";

export type Kind = "object" | "array" | "map" | "set" | "box";

/** Stands for the value of a key that does not exist. */
export const absent = /*#__PURE__*/ Symbol();

const isString = (value: unknown): boolean => typeof value === "string";

export const isList = (kind: Kind | undefined): boolean => kind === "array" || kind === "set";

const containerKinds = { Object: "object", Array: "array", Map: "map", Set: "set" } as const;

/** The kind of a container. Unlike `kindOf`, it takes in class instances and boxes. */
export function containerKind(value: unknown): Kind | undefined {
  if (!isObject(value)) return undefined;
  if (isObservableObject(value)) return "object";
  const kind = kindOf(value);
  if (kind) return containerKinds[kind];
  if (isBoxedObservable(value)) return "box";
  return tagOf(value) === "Object" && !isObservable(value) ? "object" : undefined;
}

export function hasPlainPrototype(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isInstance = (value: unknown): value is object =>
  containerKind(value) === "object" && !hasPlainPrototype(value as object);

/** The members that an object has from its classes, those of a subclass last. */
export function inheritedMembers(object: object): Map<string, PropertyDescriptor> {
  const prototype = Object.getPrototypeOf(object) as object;
  if (hasPlainPrototype(object)) return new Map();
  let members = membersByPrototype.get(prototype);
  if (!members) {
    members = new Map(inheritedMembers(prototype));
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name !== "constructor")
        members.set(name, Object.getOwnPropertyDescriptor(prototype, name)!);
    }
    membersByPrototype.set(prototype, members);
  }
  return members;
}

const membersByPrototype = /*#__PURE__*/ new WeakMap<object, Map<string, PropertyDescriptor>>();

/** Whether a class's getter and setter stand for observable state that no field leads to. */
function guardsState(object: object, key: string, property?: PropertyDescriptor): boolean {
  if (!property?.get || !property.set) return false;
  const source = String(property.get);
  const fields = object as Properties;
  if (Object.keys(object).some((name) => source.includes(`.${name}`) && isObservable(fields[name])))
    return false;
  const probe = new Reaction("history.probe", () => {}, undefined, false);
  probe.track(() => {
    try {
      void fields[key];
    } catch {
      // What it read before it threw still counts.
    }
  });
  const { dependencies } = getDependencyTree(probe);
  probe.dispose();
  return !!dependencies?.length;
}

/** Whether a key of an object holds state, as opposed to a computed, a method or nothing. */
function isField(object: object, key: string): boolean {
  if (isObservableObject(object)) {
    return isObservableProp(object, key) && !isComputedProp(object, key);
  }
  const property = Object.getOwnPropertyDescriptor(object, key);
  if (!property) return guardsState(object, key, inheritedMembers(object).get(key));
  if (!property.enumerable) return false;
  if (!("value" in property)) return !!(property.get && property.set);
  return typeof property.value !== "function" && !isComputed(property.value);
}

/** Whether a field of an object that is not observable is a getter with a setter. */
export const isAccessor = (object: object, key: string): boolean =>
  !("value" in (Object.getOwnPropertyDescriptor(object, key) ?? {})) && isField(object, key);

/** A key is taken by a getter, a method or an unannotated field, which data must not shadow. */
export function roleOf(object: object, key: string): "field" | "free" | "taken" {
  if (isField(object, key)) return "field";
  return (hasPlainPrototype(object) ? hasOwn(object, key) : key in object) ? "taken" : "free";
}

/** The keys of an object, a map or a box, or the members of a set, in order. */
export function keysOf(container: object, kind: Kind): unknown[] {
  if (kind === "box") return [""];
  if (kind !== "object") return Array.from((container as Set<unknown>).keys());
  if (isObservableObject(container)) {
    const keys = observableKeys(container);
    return keys.every(isString) ? keys : keys.filter(isString);
  }
  const keys = Object.keys(container);
  if (!hasPlainPrototype(container)) {
    inheritedMembers(container).forEach(({ set }, key) => {
      if (set && !hasOwn(container, key)) keys.push(key);
    });
  }
  return keys.filter((key) => isField(container, key));
}

/** A copy of what an array or a set holds. */
export const itemsOf = (list: object, kind: Kind): unknown[] =>
  kind === "array" && isObservable(list)
    ? (list as unknown[]).slice()
    : Array.from(list as Iterable<unknown>);

/** What any container holds, in order. */
export const valuesOf = (container: object, kind: Kind): unknown[] =>
  isList(kind)
    ? itemsOf(container, kind)
    : keysOf(container, kind).map((key) => read(container, kind, key));

/** The value under a key that exists. */
export function read(container: object, kind: Kind, key: unknown): unknown {
  if (kind === "box") return (container as IObservableValue<unknown>).get();
  if (kind === "map") return (container as Map<unknown, unknown>).get(key);
  return kind === "set" ? key : (container as Properties)[key as string];
}

/** The value under a key, or `absent`. No method or getter comes back from it. */
export function lookUp(container: object, kind: Kind, key: unknown): unknown {
  const exists =
    kind === "object"
      ? isField(container, key as string)
      : kind === "array"
        ? (key as number) < (container as unknown[]).length
        : kind === "box" || (container as Set<unknown>).has(key);
  return exists ? read(container, kind, key) : absent;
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
