import { engine } from "../graph/engine";
import { createError } from "../runtime/errors";
import { $mobx } from "../runtime/symbols";
import { hasOwn, type Properties } from "../../support/values";
import { type Enhancer, ObjectAdministration, type Storage } from "./administration";
import { dehanceKey, trackKey, trackMain, trackPresence, updateKey } from "./key-atoms";
import { addProperty, assignKey, deleteKey, useAccessors } from "./object";
import { checkPortability, createProxy } from "./proxies";

/** The proxy face of an object. The administration is the handler, which saves an object each. */
export class ProxyAdministration
  extends ObjectAdministration
  implements ProxyHandler<Properties>, Storage
{
  constructor(target: object, enhancer: Enhancer, name: string | undefined) {
    super(target, enhancer, name);
    // V8 finds an own trap sooner than an inherited one.
    this.get = ProxyAdministration.prototype.get;
    this.object_ = createProxy(target as Properties, this);
  }

  get(target: Properties, key: PropertyKey): unknown {
    if (key === $mobx) return this;
    if (this.values_ === undefined) {
      if (!__DEV__ || engine.observer_ || hasOwn(target, key)) trackKey(this, key);
      return dehanceKey(this, key, target[key]);
    }
    // Accessors track by themselves.
    if (engine.observer_ !== undefined && !hasOwn(target, key)) trackKey(this, key);
    return target[key];
  }

  set(target: Properties, key: PropertyKey, value: unknown): boolean {
    if (!hasOwn(target, key)) {
      if (__DEV__) checkPortability("Assigning to a new key", "set()");
      assignKey(this, key, value, this.enhancer_);
    } else if (this.values_ === undefined) {
      updateKey(this, key, value, this);
    } else {
      return Reflect.set(target, key, value);
    }
    return true;
  }

  has(target: Properties, key: PropertyKey): boolean {
    if (__DEV__) checkPortability("The `in` operator", "has()", true);
    trackPresence(this, key);
    return key in target || key === $mobx;
  }

  deleteProperty(_target: Properties, key: PropertyKey): boolean {
    if (__DEV__) checkPortability("The `delete` operator", "remove()");
    return deleteKey(this, key) ?? true;
  }

  defineProperty(_target: Properties, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    if (__DEV__) checkPortability("Object.defineProperty()", "defineProperty()");
    addProperty(this, key, descriptor);
    return true;
  }

  /**
   * Asking for the trap is what tracks. Since there is none, the engine lists the target's keys
   * itself, and skips the costly checks that it makes of a trap's answer.
   */
  get ownKeys(): undefined {
    if (__DEV__) checkPortability("Listing the keys of an object", "keys()", true);
    return void trackMain(this);
  }

  setPrototypeOf(target: Properties, prototype: object | null): boolean {
    // An inherited getter runs on the target, where only accessors track.
    useAccessors(this);
    return Reflect.setPrototypeOf(target, prototype);
  }

  preventExtensions(): never {
    throw createError("cannot-freeze", this.name_);
  }

  load_(_owner: unknown, key: unknown): unknown {
    return this.target_[key as PropertyKey];
  }

  store_(_owner: unknown, key: unknown, value: unknown): void {
    this.target_[key as PropertyKey] = value;
  }
}
