import { extrasOf } from "../graph/nodes";
import {
  defaultNameFor,
  kindOf,
  ObjectAdministration,
  ownAdministration,
} from "../observables/administration";
import { memberBehind } from "../observables/member-lookup";
import { deleteKey, useAccessors } from "../observables/object";
import { createError, invalidArgument } from "../support/errors";
import { settings } from "../support/settings";
import { $inspect, $mobx } from "../support/symbols";
import { hasOwn, ownKeysOf, type Properties } from "../support/values";
import { $annotations, type Annotation, type AnnotationsMap, Role } from "./annotation";
import { annotateMember, classPrototypeOf } from "./class-members";
import { describeCall, followPlan, installAndPlan } from "./class-plans";
import { annotationOf, type Definition } from "./definitions";
import { adoptOptions, fallbackFor } from "./extend-observable";
import type { CreateObservableOptions } from "./inference";

import { warnOfTypo } from "./typos";

/** Keeps a type parameter from being inferred from this position. */
type Given<T> = [T][T extends unknown ? 0 : never];

/** The administration of `target`. A new one is not attached yet, since annotating may still fail. */
function prepare(
  target: object,
  options: CreateObservableOptions | undefined,
): ObjectAdministration {
  if (Object(target) !== target || (kindOf(target) ?? "Object") !== "Object") {
    throw invalidArgument("makeObservable", "an object, not a collection");
  }
  const owner =
    ownAdministration(target) ??
    new ObjectAdministration(
      target,
      undefined!,
      options?.name ?? (__DEV__ ? defaultNameFor(target) : undefined),
    );
  if (!Object.isExtensible(target)) throw createError("not-extensible", owner.name_);
  if (!owner.enhancer_) adoptOptions(owner, options);
  useAccessors(owner);
  return owner;
}

const present = (definitions: (Definition | undefined)[]): Definition[] =>
  definitions.filter((definition) => definition !== undefined);

/** Notes a key that is annotated `false`, so that the call of a subclass leaves it alone too. */
function exclude(owner: ObjectAdministration, key: PropertyKey): void {
  const extras = extrasOf(owner);
  extras.excludedKeys_ = [key].concat(extras.excludedKeys_ ?? []);
  // The call of a base class may have inferred it already.
  const member = memberBehind(Object.getOwnPropertyDescriptor(owner.target_, key));
  if (member?.computedIn_ && key in Object.getPrototypeOf(owner.target_)) deleteKey(owner, key);
}

/**
 * Makes the annotated members of `target` observable, and returns it. Without annotations it applies
 * those of legacy decorators. Call it in the constructor of each class that adds members.
 */
export function makeObservable<T extends object, AdditionalKeys extends PropertyKey = never>(
  target: T,
  annotations?: AnnotationsMap<T, Given<AdditionalKeys>>,
  options?: Omit<CreateObservableOptions, "proxy">,
): T {
  const owner = prepare(target, options);
  const entries = (annotations ?? owner.target_[$annotations] ?? {}) as Properties;
  const fallback = fallbackFor(owner, options);
  const call = describeCall(owner, annotations ? "given" : "stored", fallback, entries);
  if (call && followPlan(owner, call)) return target;

  const keys = ownKeysOf(entries);
  const definitions = keys.map((key) => {
    if (entries[key] === false) return void exclude(owner, key);
    const annotation = annotationOf(owner, key, entries[key], fallback);
    if (!(key in owner.target_)) {
      // Decorators list the members of subclasses too, whose constructors are still to run.
      if (!annotations && (annotation.role_ !== Role.Field || settings.safeDescriptors)) return;
      if (__DEV__ && annotations) warnOfTypo(owner, key, entries);
    }
    return annotateMember(owner, key, annotation, !annotations);
  });
  installAndPlan(owner, call, keys, present(definitions));
  return target;
}

/** A member that the instances of a class inherit. */
interface Inherited {
  key_: PropertyKey;
  holder_: Properties;
  /** The method as the last instance left it. While it is still there, there is nothing to do. */
  wrapped_: unknown;
}

let inheritedByPrototype: WeakMap<object, Inherited[]> | undefined;

const isBookkeeping = (key: PropertyKey): boolean =>
  key === "constructor" || key === $mobx || key === $annotations || key === $inspect;

function inheritedMembers(target: object): Inherited[] {
  const prototype = classPrototypeOf(target);
  if (!prototype) return [];
  let members = (inheritedByPrototype ??= new WeakMap()).get(prototype);
  if (members) return members;
  const byKey = new Map<PropertyKey, Inherited>();
  for (let holder: Properties | undefined = prototype; holder; holder = classPrototypeOf(holder)) {
    for (const key of ownKeysOf(holder)) {
      if (!isBookkeeping(key) && !byKey.has(key))
        byKey.set(key, { key_: key, holder_: holder, wrapped_: undefined });
    }
  }
  inheritedByPrototype.set(prototype, (members = Array.from(byKey.values())));
  return members;
}

/**
 * Makes all members of `target` observable, and returns it: fields become observable, getters
 * computed, generators flows, and other methods actions that still track inside a derivation.
 * A base class and its subclasses may each call it.
 */
export function makeAutoObservable<T extends object, AdditionalKeys extends PropertyKey = never>(
  target: T,
  overrides?: AnnotationsMap<T, Given<AdditionalKeys>>,
  options?: Omit<CreateObservableOptions, "proxy">,
): T {
  const owner = prepare(target, options);
  const object = owner.target_;
  const fallback = fallbackFor(owner, options);
  const call = describeCall(owner, "inferred", fallback, overrides as Properties);
  if (call && followPlan(owner, call)) return target;

  const definitions: (Definition | undefined)[] = [];

  /** Returns whether the member was annotated in the usual way. */
  function annotate(key: PropertyKey): boolean {
    const entry = overrides && hasOwn(overrides, key) ? (overrides as Properties)[key] : undefined;
    if (entry === false) exclude(owner, key);
    else if (entry !== undefined)
      definitions.push(
        annotateMember(owner, key, annotationOf(owner, key, entry, fallback), entry === true),
      );
    else if (!owner.extras_?.excludedKeys_?.includes(key))
      return !!definitions.push(annotateMember(owner, key, fallback, true));
    return false;
  }

  const keys: PropertyKey[] = ownKeysOf(object).filter((key) => !isBookkeeping(key));
  for (const key of keys) annotate(key);
  for (const inherited of inheritedMembers(object)) {
    const { key_: key, holder_: holder, wrapped_: wrapped } = inherited;
    keys.push(key);
    const isUsual =
      !options?.autoBind && !options?.defaultDecorator && !(overrides && key in overrides);
    if ((isUsual && wrapped !== undefined && holder[key] === wrapped) || hasOwn(object, key))
      continue;
    // A member that was deleted from its class since is no longer there to annotate.
    if (key in object && annotate(key) && isUsual && !definitions[definitions.length - 1]) {
      inherited.wrapped_ = Object.getOwnPropertyDescriptor(holder, key)?.value;
    }
  }
  for (const key of overrides ? ownKeysOf(overrides) : []) {
    if (key in object) continue;
    keys.push(key);
    const entry = (overrides as Record<PropertyKey, Annotation | false>)[key];
    if (entry !== false && entry?.role_ !== Role.Field) continue;
    if (__DEV__ && entry) warnOfTypo(owner, key, overrides!);
    annotate(key);
  }
  installAndPlan(owner, call, keys, present(definitions));
  return target;
}
