// Makes `console.log` in Node, Deno and Bun print values rather than accessors and bookkeeping.
import { defineValue, descriptorOf, isBuiltIn, isPlainObject } from "../../../support/values";
import { ownKeysOf, type Properties, prototypeOf } from "../../../support/values";
import { extrasOf } from "../../graph/nodes";
import { $inspect } from "../../runtime/registry";
import { administrationOf, type Owner } from "../administration";
import { dataKeys, findField } from "../keys/fields";

/** Returns what to print in place of `this`. It subscribes to nothing and runs no getter. */
export function printable(this: object): object {
  const owner = administrationOf<Owner | undefined>(this);
  if (!owner || (owner.object_ !== this && owner.target_ !== this)) return this;
  const target = owner.target_;
  if (owner.kind_ !== "Object") return target;

  // The same copy each time, so that the console recognises a cycle.
  const copy = (extrasOf(owner).printed_ ??= Object.create(prototypeOf(target)));
  for (const key of ownKeysOf(copy)) delete copy[key];
  for (const key of dataKeys(owner)) {
    const field = findField(owner, key);
    if (field) defineValue(copy, key, field.load_(owner, key), true);
    else Object.defineProperty(copy, key, { ...descriptorOf(target, key), configurable: true });
  }
  return copy;
}

/**
 * Has an object with accessors print its values, unless it has its own way to print. An instance
 * gets that through its class. A plain object would need a key of its own, which only a copy that
 * was made here is given.
 */
export function makePrintable(object: object, isCopy?: boolean): void {
  if ((object as Properties)[$inspect] !== undefined) return;
  const holder = isCopy ? object : prototypeOf(object);
  if (isCopy || (!isPlainObject(object) && Object.isExtensible(holder) && !isBuiltIn(holder)))
    defineValue(holder, $inspect, printable);
}
