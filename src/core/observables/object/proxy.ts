import type { Descriptor, Key, Properties } from "../../../support/values";
import { hasOwn, ownKeysOf } from "../../../support/values";
import { currentObserver } from "../../graph/tracking";
import { createError } from "../../runtime/errors";
import { $inspect, $mobx } from "../../runtime/registry";
import { type Enhancer, ObjectAdministration } from "../administration";
import { createProxy } from "../faces/proxies";
import { recordField } from "../keys/fields";
import { trackKey, trackMain, trackPresence } from "../keys/key-atom";
import { dehanceKey } from "../keys/key-table";
import { checkPortability } from "../warnings";
import { write } from "../write";
import { Definition } from "./definition";
import { assignKey, defineKey, deleteKey, useAccessors } from "./object";

/** The own keys of an object's target, without the one that only serves the console. */
export const visibleKeys = (target: object): (string | symbol)[] =>
  ownKeysOf(target).filter((key) => key !== $inspect);

/** The proxy face of an object. The administration is the handler, which saves an object each. */
export class ProxyAdministration extends ObjectAdministration implements ProxyHandler<Properties> {
  constructor(target: Properties, enhancer: Enhancer, name: string | undefined) {
    super(target, enhancer, name);
    // V8 finds an own trap sooner than an inherited one.
    this.get = ProxyAdministration.prototype.get;
    this.object_ = createProxy(target, this);
  }

  get(target: Properties, key: Key): unknown {
    if (key === $mobx) return this;
    if (this.values_ === undefined) {
      if (!__DEV__ || currentObserver() || hasOwn(target, key)) trackKey(this, key);
      return dehanceKey(this, key, target[key]);
    }
    // Accessors track by themselves.
    if (currentObserver() !== undefined && !hasOwn(target, key)) trackKey(this, key);
    return target[key];
  }

  set(target: Properties, key: Key, value: unknown): boolean {
    const isNew = !hasOwn(target, key);
    if (__DEV__ && isNew) checkPortability("Assigning to a new key", "set()");
    if (isNew) assignKey(this, key, value);
    else if (this.values_ === undefined) write(this, recordField, key, value);
    else return Reflect.set(target, key, value);
    return true;
  }

  has(target: Properties, key: Key): boolean {
    if (__DEV__) checkPortability("The `in` operator", "has()", true);
    trackPresence(this, key);
    return key in target || key === $mobx;
  }

  deleteProperty(_target: Properties, key: Key): boolean {
    if (__DEV__) checkPortability("The `delete` operator", "remove()");
    return deleteKey(this, key) ?? true;
  }

  defineProperty(_target: Properties, key: Key, descriptor: Descriptor): boolean {
    if (__DEV__) checkPortability("Object.defineProperty()", "defineProperty()");
    defineKey(this, new Definition(key, descriptor));
    return true;
  }

  /**
   * Asking for the trap is what tracks. A record has none, so the engine lists the target's keys
   * itself, and skips the costly checks that it makes of a trap's answer.
   */
  get ownKeys(): typeof visibleKeys | undefined {
    if (__DEV__) checkPortability("Listing the keys of an object", "keys()", true);
    trackMain(this);
    return this.values_ && visibleKeys;
  }

  setPrototypeOf(target: Properties, prototype: object | null): boolean {
    // An inherited getter runs on the target, where only accessors track.
    useAccessors(this);
    return Reflect.setPrototypeOf(target, prototype);
  }

  preventExtensions(): never {
    throw createError("cannot-freeze", this.name_);
  }
}
