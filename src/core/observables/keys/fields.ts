// Finds out how the value of a key is stored.
import { hasOwn, isEnumerable, isSame, type Properties } from "../../../support/values";
import { markChanged } from "../../graph/marking";
import { sharedSymbol } from "../../runtime/registry";
import type {
  Administration,
  Enhancer,
  Field,
  Member,
  ObjectAdministration,
} from "../administration";
import { enhance } from "../enhance";
import { UNCHANGED } from "../write";
import { findAtom } from "./key-table";

function convertUpdate(
  this: Field,
  owner: Administration,
  key: unknown,
  value: unknown,
  oldValue: unknown,
): unknown {
  const newValue = enhance(owner, this.enhancer_ ?? owner.enhancer_, key, value, oldValue);
  return isSame(oldValue, newValue) ? UNCHANGED : newValue;
}

/** Makes the edit that updates a key. `store` returns the atom of the key, if it has one. */
export const createField = <Owner extends Administration, Key>(
  load: (owner: Owner, key: Key) => unknown,
  store: (owner: Owner, key: Key, value: unknown) => ReturnType<Field["store_"]>,
  enhancer?: Enhancer,
): Field => ({
  type_: "update",
  load_: load,
  convert_: convertUpdate,
  store_: store,
  enhancer_: enhancer,
});

/** Any key of a record. */
export const recordField: Field = /*#__PURE__*/ createField(
  (owner: ObjectAdministration, key: string) => owner.target_[key],
  (owner, key, value) => ((owner.target_[key] = value), findAtom(owner, key)),
);

/** Any key of a map. */
export const entryField: Field = /*#__PURE__*/ createField(
  (owner: Administration<Map<unknown, unknown>>, key) => owner.target_.get(key),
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
export const ownMember = (owner: Administration, key: PropertyKey): Member | undefined =>
  (Object.getOwnPropertyDescriptor(owner.target_, key)?.get as Properties<Member> | undefined)?.[
    $member
  ];

/** Whether the values of an object are data properties of a target behind a proxy. */
export const isRecord = (owner: ObjectAdministration): boolean =>
  owner.values_ === undefined && owner.object_ !== owner.target_;

/** The observable field or computed of an object under `key`, if it has one. */
export function findMember(owner: ObjectAdministration, key: PropertyKey): Member | undefined {
  if (isRecord(owner)) return hasOwn(owner.target_, key) ? recordField : undefined;
  let decorations = owner.decorations_;
  while (decorations && decorations.member_.key_ !== key) decorations = decorations.earlier_;
  return ownMember(owner, key) ?? decorations?.member_;
}

export const isField = (member: Member | undefined): member is Member & Field =>
  member?.load_ !== undefined;

export const hasKey = ({ kind_: kind, target_: target }: Administration, key: unknown): boolean =>
  kind === "Object" ? (key as PropertyKey) in target : (target as Set<unknown>).has(key);

/** How the value under `key` of an object or a map is stored, if it is observable. */
export function findField(owner: Administration, key: unknown): Field | undefined {
  if (owner.kind_ === "Map") return hasKey(owner, key) ? entryField : undefined;
  const member = findMember(owner as ObjectAdministration, key as PropertyKey);
  return isField(member) ? member : undefined;
}

/** The enumerable own keys of an object, then those of its public `@observable accessor` fields. */
export function dataKeys(owner: ObjectAdministration): (string | symbol)[] {
  const target = owner.target_;
  const keys: (string | symbol)[] = Object.keys(target);
  for (const key of Object.getOwnPropertySymbols(target))
    if (isEnumerable(target, key)) keys.push(key);
  const end = keys.length;
  for (let list = owner.decorations_; list; list = list.earlier_) {
    const key = list.member_.key_ as string;
    if (isField(list.member_) && !list.member_.isPrivate_ && !keys.includes(key))
      keys.splice(end, 0, key);
  }
  return keys;
}
