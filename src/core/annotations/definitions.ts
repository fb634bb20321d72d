// Turns an annotation and a property into the member to define. Nothing is changed here, so a bad
// annotation is refused while the object is still whole.
import { nameOfKey, type ObjectAdministration } from "../observables/administration";
import { Definition, inferDefinition, isLocked } from "../observables/object/definition";
import { createError, invalidArgument } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { isWrappedAs, wrapMethod } from "./methods";
import { type Annotation, Role } from "./annotation";

/** The annotation that an entry of an annotations map stands for, other than `false`. */
export function annotationOf(
  owner: ObjectAdministration,
  key: PropertyKey,
  entry: unknown,
  fallback: Annotation,
): Annotation {
  if (owner.kind_ !== "Object")
    throw invalidArgument("makeObservable", __DEV__ && "an object, not a collection");
  if (entry === true) return fallback;
  if ((entry as Annotation)?.role_ === undefined)
    throw createError("invalid-annotation", nameOfKey(owner, key));
  return entry as Annotation;
}

/** Whether an annotation suits a property. What MobX lets pass in production is left as it is there. */
export function fits(
  owner: ObjectAdministration,
  key: PropertyKey,
  annotation: Annotation,
  descriptor: PropertyDescriptor,
): boolean {
  const role = annotation.role_;
  const isFit =
    role === Role.Field
      ? !descriptor.get && !descriptor.set
      : role === Role.Computed
        ? !!descriptor.get
        : role !== Role.Override && typeof descriptor.value === "function";
  if (!isFit && (__DEV__ || role === Role.Computed || role === Role.Override)) {
    const need = __DEV__
      ? ["a field", "a getter", "a function", "a function", "a base class"][role]
      : "";
    throw createError("wrong-member", annotation.annotationType_, nameOfKey(owner, key), need);
  }
  return isFit;
}

export function define(
  owner: ObjectAdministration,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
  annotation: Annotation,
): Definition {
  const { role_: role, options_: options } = annotation;
  let value = descriptor.value;
  if (role === Role.Inferred) {
    // A bound generator function inherits the constructor that shows it to be one.
    if (options.bound && typeof value === "function")
      descriptor = { value: value.bind(owner.object_) };
    return inferDefinition(key, descriptor, options.enhancer);
  }
  if (!fits(owner, key, annotation, descriptor)) return new Definition(key, descriptor);
  if (role === Role.Computed) return new Definition(key, descriptor, undefined, options ?? true);
  if (role === Role.Field) return new Definition(key, descriptor, options.enhancer);
  if (options?.bound || !isWrappedAs(annotation, value))
    value = wrapMethod(annotation, key, value, options?.bound && owner.object_);
  return new Definition(key, {
    value,
    configurable: !isLocked(owner),
    writable: !settings.safeDescriptors,
  });
}
