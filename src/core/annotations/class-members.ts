// Works out what annotating one member of an existing object comes to. Methods are wrapped on their
// prototype, once for all instances.
import type { Key, Properties, Task } from "../../support/values";
import { descriptorOf, isBuiltIn, isRootPrototype, prototypeOf } from "../../support/values";
import { nameOfKey, type Owner } from "../observables/administration";
import { findMember, isField } from "../observables/keys/fields";
import type { Definition } from "../observables/object/definition";
import { isAction } from "../reactivity/action";
import { isFlow } from "../reactivity/flow";
import { createError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { type Annotation, Role } from "./annotation";
import { define, fits, isWrappedAs, wrapMethod } from "./definitions";
import { defaultAnnotation, inferMethod } from "./inference";

/** The prototype of an object, unless it is `Object.prototype` of this realm or another. */
export function classPrototypeOf(object: object): Properties | undefined {
  const prototype = prototypeOf(object);
  return prototype && !isRootPrototype(prototype) ? prototype : undefined;
}

const isWrapped = (method: unknown): boolean => isAction(method) || isFlow(method);

/** The originals of inferred methods. A base class infers before a subclass can say otherwise. */
const inferredFrom = /*#__PURE__*/ new WeakMap<object, Task>();

/** The own member that an annotation makes of a key, if it needs one. */
type Outcome = Definition | undefined;

/** With `keeps`, a member that an earlier call has made stays as it is. Otherwise `given` wins. */
export function annotateMember(owner: Owner, key: Key, given: Annotation, keeps: boolean): Outcome {
  const target = owner.target_;
  const isOverride = given.role_ === Role.Override;
  const own = descriptorOf(target, key);
  const member = (own?.get || owner.decorations_) && findMember(owner, key);
  let descriptor = own;

  if (member) {
    if (keeps || isOverride || member.slot_ === undefined) return undefined;
    if (!isField(member)) {
      const node = member.computedIn_!(owner);
      descriptor = { get: node.derivation, set: node.setter_ };
    } else if (member.enhancer_ === given.options_?.enhancer) {
      return undefined;
    } else {
      descriptor = { value: member.load_(owner, key) };
    }
  } else if ((keeps || isOverride) && own && !own.enumerable && !own.get) {
    // An earlier call for the same object may have made it of a method.
    if (isWrapped(own.set ?? own.value)) return undefined;
  }
  if (isOverride) {
    // The base class has done the work, unless a subclass has declared the field anew since.
    if (own && owner.values_) return annotateMember(owner, key, defaultAnnotation(), true);
    if (__DEV__ && (own || !isWrapped(target[key])))
      throw createError("nothing-to-override", nameOfKey(owner, key));
    return undefined;
  }
  if (!own) return annotateInherited(owner, key, given);
  if (!own.configurable) throw createError("not-configurable", nameOfKey(owner, key));
  return define(owner, key, descriptor!, given);
}

function annotateInherited(owner: Owner, key: Key, given: Annotation): Outcome {
  const isInferred = given.role_ === Role.Inferred;
  let definition: Definition | undefined;
  let isFound = false;
  for (let holder: object | undefined = owner.target_; (holder = classPrototypeOf(holder));) {
    const descriptor = descriptorOf(holder, key);
    if (!descriptor) continue;
    const method = descriptor.value;
    if (isFound && typeof method !== "function") break;
    // This is where each later instance ends, for most methods.
    if (isInferred && isAction(method) && !given.options_.bound) return definition;
    const annotation =
      isInferred && typeof method === "function" ? inferMethod(given, method) : given;
    const role = annotation.role_;
    if (role !== Role.Action && role !== Role.Flow)
      return define(owner, key, descriptor, annotation);
    if (!isFound && annotation.options_?.bound)
      definition = define(owner, key, descriptor, annotation);
    isFound = true;

    const original = isInferred ? undefined : inferredFrom.get(method);
    if (!original && isWrappedAs(annotation, method)) break;
    if (!fits(owner, key, descriptor, annotation) || (definition && role === Role.Action)) break;
    if (isInferred && isBuiltIn(holder)) break;
    // The loop goes on, since overridden methods are wrapped too, for the sake of `super`.
    const value = wrapMethod(annotation, key, original ?? method);
    if (isInferred) inferredFrom.set(value, method);
    const writable = !settings.safeDescriptors;
    Object.defineProperty(holder, key, { value, writable, enumerable: false });
  }
  if (isFound) return definition;
  // A field that was declared without a value does not exist, with some compilers.
  if (!isInferred && given.role_ !== Role.Field)
    throw createError("missing-member", given.annotationType_, nameOfKey(owner, key));
  return define(owner, key, {}, given);
}
