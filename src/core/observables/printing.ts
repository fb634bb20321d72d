// Makes `console.log` in Node, Deno and Bun print values rather than accessors and bookkeeping.
import { extrasOf } from "../graph/nodes";
import { $inspect } from "../runtime/symbols";
import {
  defineValue,
  isEnumerable,
  isPlainObject,
  ownKeysOf,
  type Properties,
} from "../../support/values";
import {
  type Administration,
  type ObjectAdministration,
  ownAdministration,
} from "./administration";
import { decoratedKeys, findStorage, memberBehind } from "./member-lookup";

/** Returns what to print in place of `this`. It subscribes to nothing and runs no getter. */
export function printable(this: object): object {
  const owner: Administration | undefined = ownAdministration(this);
  if (!owner) return this;
  if (owner.kind_ !== "Object") return owner.target_;

  const { target_: target, decorations_: decorations } = owner as ObjectAdministration;
  // The same copy each time, so that the console recognises a cycle.
  const copy = (extrasOf(owner).printed_ ??= Object.create(
    Object.getPrototypeOf(target),
  )) as Properties;
  for (const key of ownKeysOf(copy)) delete copy[key];
  for (const key of ownKeysOf(target)) {
    if (!isEnumerable(target, key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(target, key)!;
    const member = memberBehind(descriptor);
    if (member?.load_) defineValue(copy, key, member.load_(owner, key), true);
    else Object.defineProperty(copy, key, { ...descriptor, configurable: true });
  }
  for (const key of decoratedKeys(decorations)) {
    defineValue(copy, key, findStorage(owner, key)?.load_(owner, key), true);
  }
  return copy;
}

/** Has an object with accessors print its values, unless it has its own way to print. */
export function makePrintable(object: object): void {
  if ((object as Properties)[$inspect] !== undefined) return;
  const prototype = Object.getPrototypeOf(object);
  const isShared =
    !isPlainObject(object) &&
    Object.isExtensible(prototype) &&
    !/\[native code]/.test(`${prototype.constructor}`);
  defineValue(isShared ? prototype : object, $inspect, printable);
}
