// Turns an annotation and a property into the member to define. Nothing is changed here, so a bad
// annotation is refused while the object is still whole.
import type { Descriptor, Key, Task } from "../../support/values";
import { nameOfKey, type Owner } from "../observables/administration";
import { Definition, inferDefinition, isLocked } from "../observables/object/definition";
import { createAction, isAction } from "../reactivity/action";
import { createFlow, isFlow } from "../reactivity/flow";
import { createError, invalidArgument } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { type Annotation, type AnnotationOptions, Role } from "./annotation";

/** The annotation that an entry of an annotations map stands for, other than `false`. */
export function annotationOf(owner: Owner, key: Key, entry: unknown, auto: Annotation): Annotation {
  if (owner.kind_ !== "Object")
    throw invalidArgument("makeObservable", __DEV__ && "an object, not a collection");
  if (entry === true) return auto;
  if ((entry as Annotation)?.role_ !== undefined) return entry as Annotation;
  throw createError("invalid-annotation", nameOfKey(owner, key));
}

const NEEDS = ["a field", "a getter", "a function", "a function", "a base class"];

/** Whether an annotation suits a property. What MobX lets pass in production is left as it is there. */
export function fits(owner: Owner, key: Key, property: Descriptor, given: Annotation): boolean {
  const role = given.role_;
  const { get, set, value } = property;
  const isFunction = role !== Role.Override && typeof value === "function";
  const isFit = role === Role.Field ? !get && !set : role === Role.Computed ? !!get : isFunction;
  if (isFit || !(__DEV__ || role === Role.Computed || role === Role.Override)) return isFit;
  const need = __DEV__ ? NEEDS[role] : "";
  throw createError("wrong-member", given.annotationType_, nameOfKey(owner, key), need);
}

export function define(owner: Owner, key: Key, found: Descriptor, given: Annotation): Definition {
  const { role_: role, options_: options } = given;
  let value = found.value;
  if (role === Role.Inferred) {
    // A bound generator function inherits the constructor that shows it to be one.
    if (options.bound && typeof value === "function") found = { value: value.bind(owner.object_) };
    return inferDefinition(key, found, options.enhancer);
  }
  if (!fits(owner, key, found, given)) return new Definition(key, found);
  if (role === Role.Computed) return new Definition(key, found, undefined, options ?? true);
  if (role === Role.Field) return new Definition(key, found, options.enhancer);
  if (options?.bound || !isWrappedAs(given, value))
    value = wrapMethod(given, key, value, options?.bound && owner.object_);
  const writable = !settings.safeDescriptors;
  return new Definition(key, { value, configurable: !isLocked(owner), writable });
}

export const isWrappedAs = (annotation: Annotation, method: unknown): boolean =>
  annotation.role_ === Role.Flow ? isFlow(method) : isAction(method);

/** Wraps a method as the action or flow that `given` asks for, bound to `scope` if there is one. */
export function wrapMethod(given: Annotation, key: Key, method: Task, scope?: object): Task {
  const options: AnnotationOptions | undefined = given.options_;
  if (given.role_ === Role.Action)
    return createAction(options?.name ?? String(key), method, options?.autoAction, scope);
  const wrapped = isFlow(method) ? method : createFlow(method);
  return scope ? Object.assign(wrapped.bind(scope), wrapped) : wrapped;
}
