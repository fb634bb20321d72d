// The two faces of an array: a proxy over the raw items, or an array-like object for ES5.
import { createError, createRangeError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { $inspect, $mobx } from "../runtime/symbols";
import { defineValue, ownKeysOf, type Properties } from "../../support/values";
import { type Administered, administrationOf, type Enhancer } from "./administration";
import { ArrayAdministration, readItem, readLength, writeItem, writeLength } from "./array";
import { arrayMethods } from "./array-methods";
import { trackMain } from "./key-atoms";
import { printable } from "./printing";
import { createProxy } from "./proxies";

/** Most keys that are no index show it by their first character. */
const mayBeIndex = (key: string | symbol): key is string =>
  typeof key === "string" && key.charCodeAt(0) < 58 && key.charCodeAt(0) >= 48;

/** The index that a property key stands for, or -1. */
function indexOf(key: string | symbol): number {
  if (!mayBeIndex(key)) return -1;
  const index = +key >>> 0;
  return `${index}` === key && index < 2 ** 32 - 1 ? index : -1;
}

class ProxyArray extends ArrayAdministration implements ProxyHandler<unknown[]> {
  get(target: unknown[], key: string | symbol): unknown {
    if (typeof key !== "string")
      return key === $mobx ? this : (arrayMethods[key] ?? target[key as never]);
    // V8 has just made this string from a number, so comparing it with others would be slow.
    if (mayBeIndex(key)) return readItem(this, key as never);
    return key === "length" ? readLength(this) : (arrayMethods[key] ?? target[key as never]);
  }

  set(target: unknown[], key: string | symbol, value: unknown): boolean {
    const index = indexOf(key);
    if (index >= 0) writeItem(this, index, value);
    else if (key === "length") writeLength(this, value as number);
    // A replaced method is never handed out, and must not take over the writes to the raw items.
    else return key in arrayMethods || Reflect.set(target, key, value);
    return true;
  }

  has(target: unknown[], key: string | symbol): boolean {
    if (indexOf(key) >= 0) trackMain(this);
    return key in target || key in arrayMethods || key === $mobx;
  }

  deleteProperty(target: unknown[], key: string | symbol): boolean {
    const index = indexOf(key);
    // An observable array has no holes, which its events could not describe.
    if (index < 0) return Reflect.deleteProperty(target, key);
    if (index < target.length) writeItem(this, index, undefined);
    return true;
  }

  preventExtensions(): never {
    throw createError("cannot-freeze", this.name_);
  }
}

/** The prototype of all ES5 arrays. It has an accessor for each index up to the longest so far. */
let arrayLike: Properties | undefined;
let reserved = 0;

function createArrayLike(): Properties {
  const prototype = Object.create(Array.prototype);
  for (const key of ownKeysOf(arrayMethods)) defineValue(prototype, key, arrayMethods[key]);
  Object.defineProperty(prototype, Symbol.toStringTag, { value: "Array" });
  defineValue(prototype, Symbol.isConcatSpreadable, true);
  defineValue(prototype, $inspect, printable);
  return Object.defineProperty(prototype, "length", {
    get(this: Administered<ArrayAdministration>) {
      return readLength(this[$mobx]);
    },
    set(length) {
      writeLength(administrationOf(this), length);
    },
  });
}

function defineIndex(index: number): void {
  Object.defineProperty(arrayLike, index, {
    get(this: Administered<ArrayAdministration>) {
      return readItem(this[$mobx], index);
    },
    set(value) {
      const owner = administrationOf<ArrayAdministration>(this);
      // Further out there may be no accessor, so such a write must not seem to work here.
      if (index > owner.target_.length)
        throw createRangeError("out-of-bounds", owner.name_, `${index}`);
      writeItem(owner, index, value);
    },
  });
}

class AccessorArray extends ArrayAdministration {
  override reserve_(length: number): void {
    for (; reserved <= Math.max(length, 1000); reserved++) defineIndex(reserved);
  }
}

/** Makes an observable array around `items`, which it takes over as they are. */
export function createArray(
  items: unknown[],
  enhancer: Enhancer,
  name?: string,
  proxy?: boolean,
): ArrayAdministration {
  if (settings.useProxies && proxy !== false) {
    const owner = new ProxyArray(items, enhancer, name);
    // V8 reads an index through a slow path, which finds an own trap sooner than an inherited one.
    owner.get = ProxyArray.prototype.get;
    owner.object_ = createProxy(items, owner);
    return owner;
  }
  const owner = new AccessorArray(items, enhancer, name);
  owner.object_ = Object.create((arrayLike ??= createArrayLike()));
  defineValue(owner.object_, $mobx, owner);
  owner.reserve_(items.length);
  return owner;
}
