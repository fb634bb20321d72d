import type { Descriptor, Key } from "../../../support/values";
import { assignValue, isPlainObject, isSame } from "../../../support/values";
import { createAction, isAction } from "../../reactivity/action";
import type { Atom } from "../../reactivity/atom";
import { settings } from "../../runtime/settings";
import type { Edit, Enhancer, Nesting, Owner } from "../administration";
import { createComputedFor } from "../administration";
import { enhance } from "../enhance";
import { isRecord } from "../keys/fields";
import { markPresence } from "../keys/key-table";
import { accessorsFor } from "./members";

/** Whether `safeDescriptors` asks that the members of this object cannot be redefined. */
export const isLocked = (owner: Owner): boolean =>
  !!settings.safeDescriptors && !isPlainObject(owner.target_);

/** A property that an object is to get. It is also the edit that adds it. */
export class Definition implements Edit<Owner> {
  /**
   * With an enhancer it is an observable field, and with `computed_`, which is `true` or options, a
   * computed. Otherwise it is not observable itself, though its presence is.
   */
  constructor(
    readonly key_: Key,
    readonly descriptor_: Descriptor,
    readonly enhancer_?: Enhancer,
    readonly computed_?: object | true,
  ) {}

  get type_(): string {
    return "add";
  }

  convert_(owner: Owner, key: unknown, value: unknown, outer?: unknown): unknown {
    const enhancer = this.enhancer_;
    return enhancer ? enhance(owner, key, value, outer as Nesting, enhancer) : value;
  }

  store_(owner: Owner, key: unknown, value: unknown): Atom | undefined {
    install(owner, this, value);
    return markPresence(owner, key);
  }
}

/** Puts a property on an object, with a value that is converted already. It tells nobody. */
export function install(owner: Owner, definition: Definition, value: unknown, slot?: number): void {
  const { key_: key, enhancer_: enhancer, computed_: options } = definition;
  let descriptor = definition.descriptor_;
  if (isRecord(owner)) return assignValue(owner.target_, key, value);
  if (enhancer || options) {
    const { get, set } = descriptor;
    const values = (owner.values_ ??= []);
    slot ??= owner.extras_?.freeSlots_?.pop() ?? values.length;
    if (options === true && !set) value = get;
    else if (options) value = createComputedFor(owner, key, get!, { ...(options as object), set });
    values[slot] = value;
    descriptor = accessorsFor(key, slot, enhancer);
    if (isLocked(owner)) descriptor = { ...descriptor, configurable: false };
  } else if (!isSame(value, descriptor.value)) {
    descriptor = { ...descriptor, value };
  }
  Object.defineProperty(owner.target_, key, descriptor);
}

/** What `observable` makes of a property by default: a getter is computed, and a value a field. */
export function inferDefinition(key: Key, descriptor: Descriptor, enhancer?: Enhancer): Definition {
  const { get, set } = descriptor;
  if (get) return new Definition(key, descriptor, undefined, true);
  if (!set) return new Definition(key, descriptor, enhancer);
  const action = isAction(set) ? set : createAction(String(key), set);
  return new Definition(key, { set: action, configurable: true });
}
