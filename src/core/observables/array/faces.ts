// The two faces of an array: a proxy over the raw items, or an array-like object for ES5.
import type { Properties } from "../../../support/values";
import { defineValue, hasOwn, isEnumerable, ownKeysOf } from "../../../support/values";
import { transaction } from "../../graph/batch";
import { createError, createRangeError } from "../../runtime/errors";
import { $inspect, $mobx } from "../../runtime/registry";
import { type Administered, type ArrayOwner, attach, type Enhancer } from "../administration";
import { type CopyOptions, createProxy, wantsProxy } from "../faces/proxies";
import { trackMain } from "../keys/key-atom";
import { printable } from "../object/printing";
import { ArrayAdministration, readItem, readLength, writeItem, writeLength } from "./array";
import { arrayMethods } from "./methods";

/** Most keys that are no index show it by their first character. */
const mayBeIndex = (key: string | symbol): boolean =>
  typeof key === "string" && key.charCodeAt(0) < 58 && key.charCodeAt(0) >= 48;

/** The index that a property key stands for, or -1. */
function indexOf(key: string | symbol): number {
  if (!mayBeIndex(key)) return -1;
  const index = +(key as string) >>> 0;
  return `${index}` === key && index < 2 ** 32 - 1 ? index : -1;
}

class ProxyArray extends ArrayAdministration implements ProxyHandler<unknown[]> {
  get(target: unknown[], key: string | symbol): unknown {
    // V8 has just made this string from a number, so comparing it with others would be slow.
    if (mayBeIndex(key)) return readItem(this, key as never);
    if (key === "length") return readLength(this);
    if (key === $mobx) return this;
    const method = arrayMethods[key];
    // An assigned method takes over. As in MobX, a hidden one does not: mobx-state-tree adds `toJSON`.
    if (method !== undefined && !(hasOwn(target, key) && isEnumerable(target, key))) return method;
    return target[key as never];
  }

  set(target: unknown[], key: string | symbol, value: unknown): boolean {
    const index = indexOf(key);
    if (index >= 0) writeItem(this, index, value);
    else if (key === "length") writeLength(this, value as number);
    else return Reflect.set(target, key, value);
    return true;
  }

  has(target: unknown[], key: string | symbol): boolean {
    if (indexOf(key) >= 0) trackMain(this);
    return key in target || key === $mobx;
  }

  deleteProperty(target: unknown[], key: string | symbol): boolean {
    const index = indexOf(key);
    return transaction(() => {
      // Events cannot describe a hole, so readers and listeners are told of an `undefined`.
      if (index >= 0 && index in target) writeItem(this, index, undefined);
      return (index >= 0 && target[index] !== undefined) || Reflect.deleteProperty(target, key);
    });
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
    get(this: Administered<ArrayOwner>) {
      return readLength(this[$mobx]);
    },
    set(this: Administered<ArrayOwner>, length) {
      writeLength(this[$mobx], length);
    },
  });
}

function defineIndex(index: number): void {
  Object.defineProperty(arrayLike, index, {
    get(this: Administered<ArrayOwner>) {
      return readItem(this[$mobx], index);
    },
    set(this: Administered<ArrayOwner>, value) {
      const owner = this[$mobx];
      // Further out there may be no accessor, so such a write must not seem to work here.
      if (index > owner.target_.length)
        throw createRangeError("out-of-bounds", owner.name_, `${index}`);
      writeItem(owner, index, value);
    },
  });
}

class AccessorArray extends ArrayAdministration {
  reserve_(length: number): void {
    for (; reserved <= Math.max(length, 1000); reserved++) defineIndex(reserved);
  }
}

/** Makes an observable array around `items`, which it takes over as they are. */
export function createArray(items: unknown[], enhancer: Enhancer, how?: CopyOptions): ArrayOwner {
  const name = how?.name;
  if (wantsProxy(how)) {
    const owner = new ProxyArray(items, enhancer, name);
    // V8 reads an index through a slow path, which finds an own trap sooner than an inherited one.
    owner.get = ProxyArray.prototype.get;
    owner.object_ = createProxy(items, owner);
    return owner;
  }
  const owner = new AccessorArray(items, enhancer, name);
  attach(owner, (owner.object_ = Object.create((arrayLike ??= createArrayLike()))));
  owner.reserve_(items.length);
  return owner;
}
