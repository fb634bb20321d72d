// Works out what annotating one member of an existing object comes to. Methods are wrapped on their
// prototype, once for all instances.
import { nameOfKey, type ObjectAdministration } from "../observables/administration";
import { findMember } from "../observables/member-lookup";
import { type AnyFunction, isAction } from "../reactivity/action";
import { isFlow } from "../reactivity/flow";
import { createError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { hasOwn, type Properties } from "../../support/values";
import { isWrappedAs, wrapMethod } from "./action";
import { type Annotation, Role } from "./annotation";
import { define, type Definition, expectFit } from "./definitions";
import { defaultAnnotation } from "./inference";

/** The prototype of an object, unless it is `Object.prototype` of this realm or another. */
export function classPrototypeOf(object: object): Properties | undefined {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === null || prototype === Object.prototype) return undefined;
  return Object.getPrototypeOf(prototype) === null && hasOwn(prototype, "isPrototypeOf")
    ? undefined
    : prototype;
}

/** The originals of inferred methods. A base class infers before a subclass can say otherwise. */
let inferredFrom: WeakMap<object, AnyFunction> | undefined;

/** Wraps a method where it is. Returns whether that was still to do. */
function wrapInPlace(
  holder: object,
  key: PropertyKey,
  method: AnyFunction,
  annotation: Annotation,
  given: Annotation,
): boolean {
  const isInferred = given.role_ === Role.Inferred;
  const original = isInferred ? undefined : inferredFrom?.get(method);
  if (!original && isWrappedAs(annotation, method)) return false;
  const value = wrapMethod(annotation, key, original ?? method);
  if (isInferred) (inferredFrom ??= new WeakMap()).set(value, method);
  Object.defineProperty(holder, key, {
    value,
    writable: !settings.safeDescriptors,
    enumerable: false,
  });
  return true;
}

/** Whether an own property is what an earlier call for the same object made of a method. */
const isOwnMethod = ({ value, set, get, enumerable }: PropertyDescriptor): boolean =>
  !enumerable && (isAction(value) || isFlow(value) || (!get && isAction(set)));

/**
 * Returns the own member that `given` makes of `key`, if it needs one. With `keeps`, a member that
 * an earlier call has made stays as it is. Otherwise the later annotation wins.
 */
export function annotateMember(
  owner: ObjectAdministration,
  key: PropertyKey,
  given: Annotation,
  keeps: boolean,
): Definition | undefined {
  const target = owner.target_;
  const isOverride = given.role_ === Role.Override;
  let own = Object.getOwnPropertyDescriptor(target, key);
  const member = (own?.get || owner.decorations_) && findMember(owner, key);

  if (member) {
    if (keeps || isOverride || member.slot_ === undefined) return undefined;
    if (given.role_ === Role.Field && member.enhancer_ === given.options_.enhancer)
      return undefined;
    own = member.load_
      ? { value: member.load_(owner, key), configurable: own!.configurable }
      : accessorsOf(member.computedIn_!(owner), own!);
  } else if (own && isOwnMethod(own) && (keeps || isOverride)) {
    return undefined;
  }
  if (isOverride) return checkOverride(owner, key, own);
  if (own) {
    if (!own.configurable) throw createError("not-configurable", nameOfKey(owner, key));
    const replacement = define(owner, key, own, given.make_(own, true), given);
    replacement.isOwn_ = true;
    return replacement;
  }

  let definition: Definition | undefined;
  let isFound = false;
  for (let holder = classPrototypeOf(target); holder; holder = classPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, key);
    if (!descriptor) continue;
    const annotation = given.make_(descriptor, false);
    const isMethod = annotation.role_ === Role.Action || annotation.role_ === Role.Flow;
    if (!isMethod) return isFound ? definition : define(owner, key, descriptor, annotation, given);
    if (isFound && typeof descriptor.value !== "function") break;

    if (!isFound && annotation.options_?.bound)
      definition = define(owner, key, descriptor, annotation, given);
    isFound = true;
    expectFit(owner, key, annotation, descriptor);
    if (definition?.role_ === Role.Action) break;
    // Overridden methods are wrapped too, for the sake of `super`.
    if (!wrapInPlace(holder, key, descriptor.value, annotation, given)) break;
  }
  return isFound ? definition : defineMissing(owner, key, given);
}

function accessorsOf(
  node: { derivation: () => unknown; setter_?: AnyFunction },
  { configurable }: PropertyDescriptor,
): PropertyDescriptor {
  return { get: node.derivation, set: node.setter_, configurable };
}

/** A field that was declared without a value does not exist, with some compilers. */
function defineMissing(
  owner: ObjectAdministration,
  key: PropertyKey,
  given: Annotation,
): Definition {
  const descriptor = { value: undefined };
  const annotation = given.make_(descriptor, true);
  if (annotation.role_ !== Role.Field)
    throw createError("missing-member", annotation.annotationType_, nameOfKey(owner, key));
  return define(owner, key, descriptor, annotation, given);
}

/** The base class has done the work, unless a subclass has declared the field anew since. */
function checkOverride(
  owner: ObjectAdministration,
  key: PropertyKey,
  own: PropertyDescriptor | undefined,
): Definition | undefined {
  const isAnnotated = own
    ? owner.values_ !== undefined
    : isAction(owner.target_[key]) || isFlow(owner.target_[key]);
  if (__DEV__ && !isAnnotated) throw createError("nothing-to-override", nameOfKey(owner, key));
  return own && isAnnotated
    ? annotateMember(owner, key, defaultAnnotation(undefined), true)
    : undefined;
}
