// Gives an object many members at once.
import type { Descriptor, Key, Properties } from "../../../support/values";
import { descriptorOf, hasOwn, isPlainObject } from "../../../support/values";
import { $mobx } from "../../runtime/registry";
import { isSpying } from "../../runtime/spy-channel";
import { administrationOf, attach, type Nesting, type Owner } from "../administration";
import { setUp, writeTogether } from "../enhance";
import { type Definition, install } from "./definition";
import { defineKey } from "./object";

/** Adds each member as a write, which interceptors, listeners and readers notice. */
export function addMembers(owner: Owner, definitions: Definition[], nesting?: Nesting): void {
  if (owner.object_ === owner.target_) attach(owner);
  const defineAll = () => definitions.forEach((definition) => defineKey(owner, definition));
  writeTogether(owner, () => setUp(defineAll), nesting);
}

/** The same, but much faster if nobody could notice, which is so for almost every new object. */
export function addFirstMembers(owner: Owner, definitions: Definition[], nesting?: Nesting): void {
  const { target_: target, extras_: extras } = owner;
  const isNoticed = owner.atoms_ || owner.atom_ || extras?.presence_ || extras?.audience_;
  if (isNoticed || (__DEV__ && isSpying())) return addMembers(owner, definitions, nesting);
  // A value may point back to a plain object, which would be copied unless it looks observable.
  const isLent = administrationOf(target) !== owner && isPlainObject(target);
  if (isLent) attach(owner);
  // Converting may throw, so it comes before the first change.
  const values = definitions.map((definition) =>
    definition.convert_(owner, definition.key_, definition.descriptor_.value, nesting),
  );
  if (isLent) delete target[$mobx];
  // A copy that is being filled has nothing in the way.
  if (!nesting) clearTheWay(target, definitions);
  attach(owner);
  // These become the slots, in an array that has no room to spare.
  const first = owner.values_?.length ?? 0;
  owner.values_ = first ? owner.values_!.concat(values) : values;
  definitions.forEach((next, index) => install(owner, next, values[index], first + index));
}

/**
 * Deletes the properties that are about to be defined anew. Deleting any but an object's last
 * property makes V8 treat it as a dictionary for good, with slow reads and several times the
 * memory. So they are deleted last to first, and those in between are lifted off and put back.
 */
function clearTheWay(target: Properties, definitions: Definition[]): void {
  const keys: Key[] = [];
  for (const { key_: key } of definitions) if (hasOwn(target, key)) keys.push(key);
  const names = Object.getOwnPropertyNames(target);
  const lifted: [Key, Descriptor][] = [];
  let left = keys.length;
  while (left > 0 && names.length > 0 && names.length < 64) {
    const name = names.pop()!;
    if (name === keys[left - 1] || keys.includes(name)) {
      left--;
    } else {
      const descriptor = descriptorOf(target, name)!;
      if (!descriptor.configurable) break;
      lifted.unshift([name, descriptor]);
    }
    delete target[name];
  }
  if (left > 0) for (const key of keys) delete target[key];
  for (const [name, descriptor] of lifted) Object.defineProperty(target, name, descriptor);
}
