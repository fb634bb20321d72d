// Puts the members that `makeObservable` has worked out on the object.
import { transaction } from "../graph/batch";
import { initialising, type ObjectAdministration } from "../observables/administration";
import { hasInterceptors, isWatched } from "../observables/changes";
import { nameForValue } from "../observables/key-atoms";
import { computedFor, installMember } from "../observables/members";
import { makePrintable } from "../observables/printing";
import { $mobx } from "../support/symbols";
import { defineValue, hasOwn } from "../support/values";
import { Role } from "./annotation";
import { addDefinition, type Definition } from "./definitions";

/** Whether nobody could notice the members being added, which is so for almost every object. */
const isUnnoticed = (owner: ObjectAdministration): boolean =>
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
function clearTheWay(target: Record<PropertyKey, unknown>, definitions: Definition[]): void {
  const names = Object.getOwnPropertyNames(target);
  const own: PropertyKey[] = [];
  for (const { key_: key } of definitions) if (hasOwn(target, key)) own.push(key);

  const lifted: [string, PropertyDescriptor][] = [];
  while (own.length > 0 && names.length > 0 && names.length < 64) {
    const name = names.pop()!;
    const position = own[own.length - 1] === name ? own.length - 1 : own.indexOf(name);
    if (position >= 0) {
      own[position] = own[own.length - 1];
      own.pop();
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

function slotValueOf(owner: ObjectAdministration, definition: Definition): unknown {
  const { key_: key, role_: role, descriptor_: descriptor } = definition;
  if (role === Role.Computed) return computedFor(owner, key, descriptor, definition.options_);
  return (
    role === Role.Field &&
    definition.enhancer_!(descriptor.value, undefined, nameForValue(owner, key))
  );
}

export function install(
  owner: ObjectAdministration,
  definitions: Definition[],
  isNew: boolean,
): void {
  const target = owner.target_;
  if (!isUnnoticed(owner)) {
    if (isNew) defineValue(target, $mobx, owner);
    transaction(() =>
      initialising(() => definitions.forEach((definition) => addDefinition(owner, definition))),
    );
  } else {
    // Converting may throw, so it comes before the first change.
    for (const definition of definitions) definition.held_ = slotValueOf(owner, definition);
    clearTheWay(target, definitions);
    if (isNew) defineValue(target, $mobx, owner);
    for (const definition of definitions) {
      const { key_: key, role_: role } = definition;
      if (role === Role.Field || role === Role.Computed)
        installMember(owner, key, definition.held_, definition.enhancer_);
      else Object.defineProperty(target, key, definition.descriptor_);
    }
    // Drops the room to grow that an array keeps.
    owner.values_ = owner.values_?.slice();
  }
  makePrintable(target);
}
