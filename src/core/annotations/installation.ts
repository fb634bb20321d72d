// Puts the members that `makeObservable` has worked out on the object.
import { transaction } from "../graph/batch";
import { initialising, type ObjectAdministration } from "../observables/administration";
import { hasInterceptors, isWatched } from "../observables/changes";
import { nameForValue } from "../observables/key-atoms";
import { computedFor, defineMember } from "../observables/members";
import { makePrintable } from "../observables/printing";
import { $mobx } from "../runtime/symbols";
import { defineValue, hasOwn, isObject, isPlainObject } from "../../support/values";
import { Role } from "./annotation";
import { addDefinition, type Definition } from "./definitions";

/** Whether nobody could notice the members being added, which is so for almost every object. */
export const isUnnoticed = (owner: ObjectAdministration): boolean =>
  !(
    owner.atoms_ ||
    owner.atom_ ||
    owner.extras_?.presence_ ||
    hasInterceptors(owner) ||
    isWatched(owner)
  );

/**
 * Deletes the properties that are about to be defined anew. Deleting any but an object's last
 * property makes V8 treat it as a dictionary for good, with slow reads and several times the
 * memory. So they are deleted last to first, and those in between are lifted off and put back.
 */
function clearTheWay(
  target: Record<PropertyKey, unknown>,
  definitions: Definition[],
  names: string[],
): void {
  let next = definitions.length;
  let last = names.length;
  // Mostly the annotated properties are the last ones, in order.
  for (; next > 0; next--) {
    const { key_: key, isOwn_: isOwn } = definitions[next - 1];
    if (!isOwn) continue;
    if (names[last - 1] !== key) break;
    delete target[names[--last]];
  }
  if (next === 0) return;

  const own = definitions
    .slice(0, next)
    .filter(({ isOwn_: isOwn }) => isOwn)
    .map(({ key_: key }) => key);
  const lifted: [string, PropertyDescriptor][] = [];
  for (let left = own.length; left > 0 && last > 0 && last < 64;) {
    const name = names[--last];
    if (own.includes(name)) {
      left--;
    } else {
      const descriptor = Object.getOwnPropertyDescriptor(target, name)!;
      if (!descriptor.configurable) break;
      lifted.push([name, descriptor]);
    }
    delete target[name];
  }
  for (const key of own) delete target[key];
  while (lifted.length > 0) Object.defineProperty(target, ...lifted.pop()!);
}

export function slotValueOf(
  owner: ObjectAdministration,
  definition: Definition,
  value: unknown,
): unknown {
  const { key_: key, role_: role, descriptor_: descriptor } = definition;
  if (role === Role.Computed) return computedFor(owner, key, descriptor, definition.options_);
  return role === Role.Field && definition.enhancer_!(value, undefined, nameForValue(owner, key));
}

function slotValuesOf(owner: ObjectAdministration, definitions: Definition[]): unknown[] {
  const held = new Array(definitions.length);
  for (let index = 0; index < held.length; index++)
    held[index] = slotValueOf(owner, definitions[index], definitions[index].descriptor_.value);
  return held;
}

/** A value may point back to a plain object, which would be copied unless it looks observable. */
function slotValuesOfPlain(owner: ObjectAdministration, definitions: Definition[]): unknown[] {
  defineValue(owner.target_, $mobx, owner);
  try {
    return slotValuesOf(owner, definitions);
  } finally {
    delete owner.target_[$mobx];
  }
}

/** Gives an object the slots for `definitions`, and deletes the properties that they replace. */
export function makeRoom(
  owner: ObjectAdministration,
  definitions: Definition[],
  held: unknown[],
  names: string[],
): void {
  const target = owner.target_;
  clearTheWay(target, definitions, names);
  if (!hasOwn(target, $mobx)) defineValue(target, $mobx, owner);
  owner.values_ = owner.values_?.concat(held) ?? held;
}

export function install(owner: ObjectAdministration, definitions: Definition[]): void {
  const target = owner.target_;
  const isNew = !hasOwn(target, $mobx);
  if (!isUnnoticed(owner)) {
    if (isNew) defineValue(target, $mobx, owner);
    transaction(() =>
      initialising(() => definitions.forEach((definition) => addDefinition(owner, definition))),
    );
  } else {
    // Converting may throw, so it comes before the first change.
    const held =
      isNew &&
      isPlainObject(target) &&
      definitions.some(({ descriptor_: descriptor }) => isObject(descriptor.value))
        ? slotValuesOfPlain(owner, definitions)
        : slotValuesOf(owner, definitions);
    const firstSlot = owner.values_?.length ?? 0;
    makeRoom(owner, definitions, held, Object.getOwnPropertyNames(target));
    for (let index = 0; index < held.length; index++) {
      const {
        key_: key,
        role_: role,
        enhancer_: enhancer,
        descriptor_: descriptor,
      } = definitions[index];
      if (role === Role.Field || role === Role.Computed)
        defineMember(owner, key, firstSlot + index, enhancer);
      else Object.defineProperty(target, key, descriptor);
    }
  }
  makePrintable(target);
}
