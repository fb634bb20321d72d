// Turns an annotation and a property into the member to define. Nothing is changed here, so a bad
// annotation is refused while the object is still whole.
import { type Enhancer, nameOfKey, type ObjectAdministration } from "../observables/administration";
import { isLocked } from "../observables/members";
import { actionSetter, addComputed, addField, addProperty } from "../observables/object";
import { createError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { isWrappedAs, wrapMethod } from "./action";
import { type Annotation, Role } from "./annotation";

export interface Definition {
  key_: PropertyKey;
  /** A field, a computed, or for anything else a property that is not observable. */
  role_: Role;
  descriptor_: PropertyDescriptor;
  enhancer_: Enhancer | undefined;
  options_: object | undefined;
  /** Whether it takes the place of an own property. */
  isOwn_?: boolean;
  /** The annotation as it was given, which may have been `true`. */
  given_?: Annotation;
}

/** The annotation that an entry of an annotations map stands for, other than `false`. */
export function annotationOf(
  owner: ObjectAdministration,
  key: PropertyKey,
  entry: unknown,
  fallback: Annotation,
): Annotation {
  if (entry === true) return fallback;
  if ((entry as Annotation)?.role_ === undefined)
    throw createError("invalid-annotation", nameOfKey(owner, key));
  return entry as Annotation;
}

export function expectFit(
  owner: ObjectAdministration,
  key: PropertyKey,
  annotation: Annotation,
  descriptor: PropertyDescriptor,
): void {
  const role = annotation.role_;
  const need =
    role === Role.Field
      ? (descriptor.get || descriptor.set) && "a field"
      : role === Role.Computed
        ? !descriptor.get && "a getter"
        : role === Role.Override
          ? "a base class"
          : typeof descriptor.value !== "function" && "a function";
  if (need)
    throw createError("wrong-member", annotation.annotationType_, nameOfKey(owner, key), need);
}

/** `annotation` is what `given` has resolved to for this member. */
export function define(
  owner: ObjectAdministration,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
  annotation: Annotation,
  given: Annotation,
): Definition {
  const { options_: options } = annotation;
  const isInferred = given.role_ === Role.Inferred;
  let role = annotation.role_;

  if (isInferred && descriptor.set && !descriptor.get) {
    role = Role.Action;
    descriptor = actionSetter(key, descriptor.set);
  } else {
    expectFit(owner, key, annotation, descriptor);
    let value = descriptor.value;
    if (role === Role.Action || role === Role.Flow) {
      if (options?.bound || !isWrappedAs(annotation, value))
        value = wrapMethod(annotation, key, value, options?.bound && owner.object_);
      descriptor = { value, configurable: !isLocked(owner), writable: !settings.safeDescriptors };
    } else if (isInferred && given.options_.bound && typeof value === "function") {
      // A bound generator function inherits the constructor that shows it to be one.
      descriptor = { value: value.bind(owner.object_) };
    }
  }
  return {
    key_: key,
    role_: role,
    descriptor_: descriptor,
    enhancer_: options?.enhancer,
    options_: options,
    isOwn_: false,
    given_: given,
  };
}

/** Adds a member by the rules of any other write, so that interceptors and listeners see it. */
export function addDefinition(owner: ObjectAdministration, definition: Definition): void {
  const { key_: key, role_: role, descriptor_: descriptor } = definition;
  if (role === Role.Field) addField(owner, key, descriptor.value, definition.enhancer_!);
  else if (role === Role.Computed) addComputed(owner, key, descriptor, definition.options_);
  else addProperty(owner, key, descriptor);
}
