// The rules for adding, changing and deleting the keys of an object, behind a proxy or not.
import { settle, transaction } from "../graph/batch";
import { markChanged } from "../graph/marking";
import { extrasOf } from "../graph/nodes";
import { type AnyFunction, createAction, isAction } from "../reactivity/action";
import { createError } from "../runtime/errors";
import { $mobx } from "../runtime/symbols";
import { assignValue, defineValue, hasOwn, ownKeysOf } from "../../support/values";
import {
  type Enhancer,
  nameOfKey,
  type ObjectAdministration,
  type Storage,
} from "./administration";
import {
  type Change,
  hasInterceptors,
  intercepted,
  isWatched,
  probeWrite,
  publish,
} from "./changes";
import { checkKeysWrite, markKeyAddedOrDeleted, nameForValue, updateKey } from "./key-atoms";
import { findMember, isRecord, memberBehind } from "./member-lookup";
import { computedFor, installMember } from "./members";
import { makePrintable } from "./printing";

/** Turns a record into an object with accessors, which can have members of every kind. */
export function useAccessors(owner: ObjectAdministration): void {
  if (!isRecord(owner)) return;
  const target = owner.target_;
  owner.values_ = [];
  for (const key of ownKeysOf(target)) installMember(owner, key, target[key], owner.enhancer_);
  defineValue(target, $mobx, owner);
  makePrintable(target);
}

/** Marks and reports a key that has come or gone. As in MobX, listeners hear before reactions run. */
function keysChanged(
  owner: ObjectAdministration,
  key: PropertyKey,
  type: string,
  value: unknown,
): void {
  const isDeleted = type === "remove";
  if (__DEV__ && isDeleted) probeWrite(owner, "delete", key, value);
  if (__DEV__ && !isDeleted) probeWrite(owner, "add", key, undefined, value);
  markKeyAddedOrDeleted(owner, key, isDeleted);
  if (isWatched(owner))
    publishInBatch(owner, { type, name: key, [isDeleted ? "oldValue" : "newValue"]: value });
  else settle();
}

const publishInBatch = (owner: ObjectAdministration, change: Change) =>
  transaction(() => publish(owner, change));

/**
 * Deletes a key. Returns null if an interceptor cancelled that, and false if it is not allowed.
 * With `mayReturn` a member keeps its state, for a stub that later puts its accessors back.
 */
export function deleteKey(
  owner: ObjectAdministration,
  key: PropertyKey,
  mayReturn?: boolean,
): boolean | null {
  if (__DEV__) checkKeysWrite(owner);
  const target = owner.target_;
  if (!hasOwn(target, key)) return true;
  if (hasInterceptors(owner) && !intercepted(owner, { type: "remove", name: key })) return null;

  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  if (!descriptor?.configurable) return !descriptor;
  const member = memberBehind(descriptor);
  const oldValue = member?.load_ ? member.load_(owner, key) : descriptor.value;
  delete target[key];
  // The readers of a computed depend on it, not on its key.
  if (member?.computedIn_) markChanged(member.computedIn_(owner));
  if (member && !mayReturn) {
    owner.values_![member.slot_!] = undefined;
    (extrasOf(owner).freeSlots_ ??= []).push(member.slot_!);
  }
  keysChanged(owner, key, "remove", oldValue);
  return true;
}

/**
 * Adds a key in place of any that is there. `define` receives the value as the interceptors leave
 * it, and returns the value to report. Returns null if an interceptor cancelled.
 */
function replaceKey(
  owner: ObjectAdministration,
  key: PropertyKey,
  value: unknown,
  define: (value: unknown) => unknown,
  mayReturn?: boolean,
): true | null {
  return transaction(() => {
    const deleted = deleteKey(owner, key, mayReturn);
    if (deleted === false) throw createError("not-configurable", nameOfKey(owner, key));
    if (!deleted) return null;
    if (hasInterceptors(owner)) {
      const change = intercepted(owner, { type: "add", name: key, newValue: value });
      if (!change) return null;
      value = change.newValue;
    }
    keysChanged(owner, key, "add", define(value));
    return true;
  });
}

export function addField(
  owner: ObjectAdministration,
  key: PropertyKey,
  value: unknown,
  enhancer: Enhancer,
): true | null {
  if (enhancer !== owner.enhancer_ || typeof key === "symbol") useAccessors(owner);
  return replaceKey(owner, key, value, (accepted) => {
    const newValue = enhancer(accepted, undefined, nameForValue(owner, key));
    if (isRecord(owner)) assignValue(owner.target_, key, newValue);
    else installMember(owner, key, newValue, enhancer);
    return newValue;
  });
}

export function addComputed(
  owner: ObjectAdministration,
  key: PropertyKey,
  accessors: PropertyDescriptor,
  options?: object,
): true | null {
  useAccessors(owner);
  return replaceKey(owner, key, undefined, () =>
    installMember(owner, key, computedFor(owner, key, accessors, options)),
  );
}

/** Adds a property that is not observable itself, though its presence is. */
export function addProperty(
  owner: ObjectAdministration,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
): true | null {
  // A bad descriptor must fail before the old property is gone.
  Object.defineProperty({}, key, descriptor);
  useAccessors(owner);
  const define = (value: unknown) => {
    Object.defineProperty(
      owner.target_,
      key,
      Object.is(value, descriptor.value) ? descriptor : { ...descriptor, value },
    );
    return value;
  };
  return replaceKey(owner, key, descriptor.value, define, !!descriptor.get);
}

/** The descriptor of a setter without a getter, with the setter as an action. */
export const actionSetter = (key: PropertyKey, set: AnyFunction): PropertyDescriptor => ({
  set: isAction(set) ? set : createAction(String(key), set),
  configurable: true,
});

/** Adds a property as `observable` does by default: a getter is computed, and a value a field. */
export function addInferred(
  owner: ObjectAdministration,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
): void {
  if (descriptor.get) addComputed(owner, key, descriptor);
  else if (descriptor.set) addProperty(owner, key, actionSetter(key, descriptor.set));
  else addField(owner, key, descriptor.value, owner.enhancer_);
}

/** Assigns to a key, which is added if it is new. `enhancer` is for an object that has none. */
export function assignKey(
  owner: ObjectAdministration,
  key: PropertyKey,
  value: unknown,
  enhancer: Enhancer,
): void {
  const member = findMember(owner, key);
  const addKey = owner.extras_?.addKey_;
  if (member?.load_) updateKey(owner, key, value, member as Storage);
  else if (member || hasOwn(owner.target_, key)) owner.target_[key] = value;
  else if (addKey) addKey(key, value);
  else addField(owner, key, value, owner.enhancer_ ?? enhancer);
}
