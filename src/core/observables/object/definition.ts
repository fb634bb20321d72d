import { assignValue, isPlainObject, isSame } from "../../../support/values";
import { createAction, isAction } from "../../reactivity/action";
import type { Atom } from "../../reactivity/atom";
import { settings } from "../../runtime/settings";
import {
  createMemberComputed,
  type Edit,
  type Enhancer,
  type Nesting,
  type ObjectAdministration,
} from "../administration";
import { enhance } from "../enhance";
import { isRecord } from "../keys/fields";
import { markPresence } from "../keys/key-table";
import { accessorsFor } from "./members";

/** Whether `safeDescriptors` asks that the members of this object cannot be redefined. */
export const isLocked = (owner: ObjectAdministration): boolean =>
  !!settings.safeDescriptors && !isPlainObject(owner.target_);

/** A property that an object is to get. It is also the edit that adds it. */
export class Definition implements Edit<ObjectAdministration> {
  /**
   * With an enhancer it is an observable field, and with `computed_`, which is `true` or options, a
   * computed. Otherwise it is not observable itself, though its presence is.
   */
  constructor(
    readonly key_: PropertyKey,
    readonly descriptor_: PropertyDescriptor,
    readonly enhancer_?: Enhancer,
    readonly computed_?: object | true,
  ) {}

  get type_(): string {
    return "add";
  }

  convert_(owner: ObjectAdministration, key: unknown, value: unknown, outer?: unknown): unknown {
    const enhancer = this.enhancer_;
    return enhancer ? enhance(owner, enhancer, key, value, undefined, outer as Nesting) : value;
  }

  store_(owner: ObjectAdministration, key: unknown, value: unknown): Atom | undefined {
    install(owner, this, value);
    return markPresence(owner, key);
  }
}

/** Puts a property on an object, with a value that is converted already. It tells nobody. */
export function install(
  owner: ObjectAdministration,
  definition: Definition,
  value: unknown,
  slot?: number,
): void {
  const { key_: key, enhancer_: enhancer, computed_: options } = definition;
  let descriptor = definition.descriptor_;
  if (isRecord(owner)) return assignValue(owner.target_, key, value);
  if (enhancer || options) {
    const { get, set } = descriptor;
    const values = (owner.values_ ??= []);
    slot ??= owner.extras_?.freeSlots_?.pop() ?? values.length;
    if (options)
      value =
        set || options !== true
          ? createMemberComputed(owner, key, get!, { ...(options as object), set })
          : get;
    values[slot] = value;
    descriptor = accessorsFor(key, slot, enhancer);
    if (isLocked(owner)) descriptor = { ...descriptor, configurable: false };
  } else if (!isSame(value, descriptor.value)) {
    descriptor = { ...descriptor, value };
  }
  Object.defineProperty(owner.target_, key, descriptor);
}

/** What `observable` makes of a property by default: a getter is computed, and a value a field. */
export function inferDefinition(
  key: PropertyKey,
  descriptor: PropertyDescriptor,
  enhancer?: Enhancer,
): Definition {
  const { get, set } = descriptor;
  if (get) return new Definition(key, descriptor, undefined, true);
  if (!set) return new Definition(key, descriptor, enhancer);
  return new Definition(key, {
    set: isAction(set) ? set : createAction(String(key), set),
    configurable: true,
  });
}
