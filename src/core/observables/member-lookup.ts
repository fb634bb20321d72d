import { sharedSymbol } from "../runtime/registry";
import { hasOwn, type Properties } from "../../support/values";
import type {
  Administration,
  Decorations,
  Member,
  ObjectAdministration,
  Storage,
} from "./administration";

/**
 * The getter of a member points to it. So an object needs no table of its members, and a property
 * that is redefined or deleted behind its back simply stops being one.
 */
export const $member: unique symbol = /*#__PURE__*/ sharedSymbol("member") as never;

export const memberBehind = (descriptor: PropertyDescriptor | undefined): Member | undefined =>
  (descriptor?.get as Properties | undefined)?.[$member] as Member | undefined;

/** Whether the values of an object are data properties of a target behind a proxy. */
export const isRecord = (owner: ObjectAdministration): boolean =>
  owner.values_ === undefined && owner.object_ !== owner.target_;

/** The observable field or computed of an object under `key`, if it has one. */
export function findMember(
  owner: ObjectAdministration,
  key: PropertyKey,
): Partial<Member> | undefined {
  // A record stores all its keys the same way, so its administration stands for each.
  if (isRecord(owner)) return hasOwn(owner.target_, key) ? (owner as Partial<Member>) : undefined;
  const own = memberBehind(Object.getOwnPropertyDescriptor(owner.target_, key));
  if (own) return own;
  let decorations = owner.decorations_;
  while (decorations && decorations.member_.key_ !== key) decorations = decorations.earlier_;
  return decorations?.member_;
}

/** How the value under `key` of an object or a map is stored, if it is observable. */
export function findStorage(owner: Administration, key: unknown): Storage | undefined {
  const found =
    owner.kind_ === "Map"
      ? (owner.target_ as Map<unknown, unknown>).has(key) && (owner as Partial<Storage>)
      : findMember(owner as ObjectAdministration, key as PropertyKey);
  return found && found.load_ ? (found as Storage) : undefined;
}

export function hasKey({ kind_: kind, target_: target }: Administration, key: unknown): boolean {
  return kind === "Object" ? (key as PropertyKey) in target : (target as Set<unknown>).has(key);
}

/** The public keys of `@observable accessor` fields, which live on the prototype. */
export function decoratedKeys(decorations: Decorations | undefined): PropertyKey[] {
  const keys: PropertyKey[] = [];
  for (; decorations; decorations = decorations.earlier_) {
    const { key_: key, load_: load, isPrivate_: isPrivate } = decorations.member_;
    if (load && !isPrivate && !keys.includes(key)) keys.unshift(key);
  }
  return keys;
}
