// The rules for adding and deleting the keys of an object, behind a proxy or not.
import { descriptorOf, hasOwn, type Key } from "../../../support/values";
import { transaction } from "../../graph/batch";
import { markChanged } from "../../graph/marking";
import { extrasOf } from "../../graph/nodes";
import { createError } from "../../runtime/errors";
import { attach, type Edit, type Enhancer, nameOfKey, type Owner } from "../administration";
import { findField, findMember, isField, isRecord, ownMember } from "../keys/fields";
import { markPresence } from "../keys/key-table";
import { checkEdit } from "../warnings";
import { UNCHANGED, write } from "../write";
import { Definition, install } from "./definition";
import { makePrintable } from "./printing";

/** Turns a record into an object with accessors, which can have members of every kind. */
export function useAccessors(owner: Owner): void {
  if (!isRecord(owner)) return;
  const target = owner.target_;
  owner.values_ = [];
  for (const key of Object.keys(target))
    install(owner, new Definition(key, {}, owner.enhancer_), target[key]);
  attach(owner);
  makePrintable(target, true);
}

/** With `keepsState` a member keeps its slot, for a stub that later puts its accessors back. */
const createRemoval = (keepsState: boolean): Edit<Owner, Key> => ({
  type_: "remove",
  load_: (owner, key) =>
    findField(owner, key)?.load_(owner, key) ?? descriptorOf(owner.target_, key)?.value,
  convert_: (_owner, _key, nothing) => nothing,
  store_(owner, key) {
    const member = ownMember(owner, key);
    delete owner.target_[key];
    // The readers of a computed depend on it, not on its key.
    markChanged(member?.computedIn_?.(owner));
    if (member && !keepsState) {
      owner.values_![member.slot_!] = undefined;
      (extrasOf(owner).freeSlots_ ??= []).push(member.slot_!);
    }
    return markPresence(owner, key, true);
  },
});

/** Deletes a key. Returns null if an interceptor cancelled that, and false if it is not allowed. */
export function deleteKey(owner: Owner, key: Key, keepsState = false): boolean | null {
  const descriptor = descriptorOf(owner.target_, key);
  if (descriptor?.configurable)
    return write(owner, createRemoval(keepsState), key) !== UNCHANGED || null;
  if (__DEV__) checkEdit(owner, "remove", undefined);
  return !descriptor;
}

/** Adds a property in place of any that is there. Returns null if an interceptor cancelled that. */
export function defineKey(owner: Owner, definition: Definition): true | null {
  const { key_: key, descriptor_: descriptor, enhancer_: enhancer } = definition;
  const isPlain = !enhancer && !definition.computed_;
  // A bad descriptor must fail before the old property is gone.
  if (isPlain) Object.defineProperty({}, key, descriptor);
  if (!enhancer || enhancer !== owner.enhancer_ || typeof key === "symbol") useAccessors(owner);
  return transaction(() => {
    const keepsState = isPlain && !!descriptor.get;
    const isFree = !hasOwn(owner.target_, key) || deleteKey(owner, key, keepsState);
    if (isFree === false) throw createError("not-configurable", nameOfKey(owner, key));
    return (isFree && write(owner, definition, key, descriptor.value) !== UNCHANGED) || null;
  });
}

/** Assigns to a key, which is added if it is new. `enhancer` is for an object that has none. */
export function assignKey(owner: Owner, key: Key, value: unknown, enhancer?: Enhancer): void {
  const member = findMember(owner, key);
  if (isField(member)) write(owner, member, key, value);
  else if (member || hasOwn(owner.target_, key)) owner.target_[key] = value;
  else if (owner.extras_?.addKey_) owner.extras_.addKey_(key, value);
  else defineKey(owner, new Definition(key, { value }, owner.enhancer_ ?? enhancer));
}
