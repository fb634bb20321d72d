// Finds out how the value of a key is stored.
import { descriptorOf, enumerableKeysOf, hasOwn, isSame, type Key } from "../../../support/values";
import { markChanged } from "../../graph/marking";
import { sharedSymbol } from "../../runtime/registry";
import type { Administration, Edit, Field, MapOwner, Member, Owner } from "../administration";
import { enhance } from "../enhance";
import { UNCHANGED } from "../write";
import { findAtom } from "./key-table";

const convertUpdate: Field["convert_"] = function (this: Field, owner, key, value, oldValue) {
  const newValue = enhance(owner, key, value, undefined, this.enhancer_, oldValue);
  return isSame(oldValue, newValue) ? UNCHANGED : newValue;
};

/** Makes the edit that updates a key. `store_` returns the atom of the key, if it has one. */
export const createField = <In extends Administration = Owner, At = Key>(
  load_: (owner: In, key: At) => unknown,
  store_: Edit<In, At>["store_"],
): Field => ({ type_: "update", load_, convert_: convertUpdate, store_ });

/** Any key of a record. */
export const recordField: Field = /*#__PURE__*/ createField(
  (owner, key) => owner.target_[key],
  (owner, key, value) => ((owner.target_[key] = value), findAtom(owner, key)),
);

/** Any key of a map. */
export const entryField: Field = /*#__PURE__*/ createField(
  (owner: MapOwner, key) => owner.target_.get(key),
  (owner, key, value) => {
    owner.target_.set(key, value);
    markChanged(owner.secondAtom_);
    return findAtom(owner, key);
  },
);

/**
 * The getter of a member points to it. So an object needs no table of its members, and a property
 * that is redefined or deleted behind its back simply stops being one.
 */
export const $member: unique symbol = /*#__PURE__*/ sharedSymbol("member") as never;

/** The member behind an own property of an object that is not a record. */
export const ownMember = (owner: Owner, key: Key): Member | undefined =>
  (descriptorOf(owner.target_, key)?.get as { [$member]?: Member })?.[$member];

/** Whether the values of an object are data properties of a target behind a proxy. */
export const isRecord = (owner: Owner): boolean =>
  owner.values_ === undefined && owner.object_ !== owner.target_;

/** The observable field or computed of an object under `key`, if it has one. */
export function findMember(owner: Owner, key: Key): Member | undefined {
  if (isRecord(owner)) return hasOwn(owner.target_, key) ? recordField : undefined;
  let decorations = owner.decorations_;
  while (decorations && decorations.member_.key_ !== key) decorations = decorations.earlier_;
  return ownMember(owner, key) ?? decorations?.member_;
}

export const isField = (member: Member | undefined): member is Member & Field =>
  member?.load_ !== undefined;

export const hasKey = ({ kind_: kind, target_: target }: Administration, key: unknown): boolean =>
  kind === "Object" ? (key as Key) in target : (target as Set<unknown>).has(key);

/** How the value under `key` of an object or a map is stored, if it is observable. */
export function findField(owner: Administration, key: unknown): Field | undefined {
  if (owner.kind_ === "Map") return hasKey(owner, key) ? entryField : undefined;
  const member = findMember(owner as Owner, key as Key);
  return isField(member) ? member : undefined;
}

/** The enumerable own keys of an object, then those of its public `@observable accessor` fields. */
export function dataKeys(owner: Owner): (string | symbol)[] {
  const keys = enumerableKeysOf(owner.target_);
  const end = keys.length;
  for (let list = owner.decorations_; list; list = list.earlier_) {
    const { key_: key, load_: isData, isPrivate_: isPrivate } = list.member_;
    if (isData && !isPrivate && !keys.includes(key as string)) keys.splice(end, 0, key as string);
  }
  return keys;
}
