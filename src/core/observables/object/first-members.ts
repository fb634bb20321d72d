// Gives an object many members at once.
import { hasOwn, isPlainObject, type Properties } from "../../../support/values";
import { isSpying } from "../../runtime/spy-channel";
import { $mobx } from "../../runtime/symbols";
import {
  administrationOf,
  attach,
  type Nesting,
  type ObjectAdministration,
} from "../administration";
import { setUp, writeTogether } from "../enhance";
import { type Definition, install } from "./definition";
import { defineKey } from "./object";

/** Adds each member as a write, which interceptors, listeners and readers notice. */
export function addMembers(
  owner: ObjectAdministration,
  definitions: Definition[],
  nesting?: Nesting,
): void {
  if (owner.object_ === owner.target_) attach(owner);
  writeTogether(
    owner,
    () => setUp(() => definitions.forEach((definition) => defineKey(owner, definition))),
    nesting,
  );
}

/** The same, but much faster if nobody could notice, which is so for almost every new object. */
export function addFirstMembers(
  owner: ObjectAdministration,
  definitions: Definition[],
  nesting?: Nesting,
): void {
  const { target_: target, extras_: extras } = owner;
  if (
    owner.atoms_ ||
    owner.atom_ ||
    extras?.presence_ ||
    extras?.audience_ ||
    (__DEV__ && isSpying())
  ) {
    return addMembers(owner, definitions, nesting);
  }
  // A value may point back to a plain object, which would be copied unless it looks observable.
  const isLent = administrationOf(target) !== owner && isPlainObject(target);
  if (isLent) attach(owner);
  // Converting may throw, so it comes before the first change.
  const values = definitions.map((definition) =>
    definition.convert_(owner, definition.key_, definition.descriptor_.value, nesting),
  );
  if (isLent) delete target[$mobx];
  clearTheWay(target, definitions);
  attach(owner);
  // These become the slots, in an array that has no room to spare.
  const first = owner.values_?.length ?? 0;
  owner.values_ = first ? owner.values_!.concat(values) : values;
  for (let index = 0; index < values.length; index++)
    install(owner, definitions[index], values[index], first + index);
}

/**
 * Deletes the properties that are about to be defined anew. Deleting any but an object's last
 * property makes V8 treat it as a dictionary for good, with slow reads and several times the
 * memory. So they are deleted last to first, and those in between are lifted off and put back.
 */
function clearTheWay(target: Properties, definitions: Definition[]): void {
  const keys: PropertyKey[] = [];
  for (const { key_: key } of definitions) if (hasOwn(target, key)) keys.push(key);
  const names = Object.getOwnPropertyNames(target);
  const lifted: [PropertyKey, PropertyDescriptor][] = [];
  let left = keys.length;
  while (left > 0 && names.length > 0 && names.length < 64) {
    const name = names.pop()!;
    if (name === keys[left - 1] || keys.includes(name)) {
      left--;
    } else {
      const descriptor = Object.getOwnPropertyDescriptor(target, name)!;
      if (!descriptor.configurable) break;
      lifted.unshift([name, descriptor]);
    }
    delete target[name];
  }
  if (left > 0) for (const key of keys) delete target[key];
  for (const [name, descriptor] of lifted) Object.defineProperty(target, name, descriptor);
}
