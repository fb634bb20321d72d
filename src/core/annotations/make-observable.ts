import { extrasOf } from "../graph/nodes";
import {
  defaultNameFor,
  kindOf,
  ObjectAdministration,
  ownAdministration,
} from "../observables/administration";
import { memberBehind } from "../observables/member-lookup";
import { deleteKey, useAccessors } from "../observables/object";
import { createError, invalidArgument } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { $inspect, $mobx } from "../runtime/symbols";
import { hasOwn, ownKeysOf, type Properties } from "../../support/values";
import { $annotations, type Annotation, type AnnotationsMap, Role } from "./annotation";
import { annotateMember, classPrototypeOf } from "./class-members";
import { describeCall, followPlan, installAndPlan, Manner } from "./class-plans";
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

/** Notes a key that is annotated `false`, so that the call of a subclass leaves it alone too. */
function exclude(owner: ObjectAdministration, key: PropertyKey): void {
  const extras = extrasOf(owner);
  extras.excludedKeys_ = [key].concat(extras.excludedKeys_ ?? []);
  // The call of a base class may have inferred it already.
  const member = memberBehind(Object.getOwnPropertyDescriptor(owner.target_, key));
  if (member?.computedIn_ && key in Object.getPrototypeOf(owner.target_)) deleteKey(owner, key);
}

/** As in MobX, what is added to a class after its first instance is not inferred. */
let keysByPrototype: WeakMap<object, PropertyKey[]> | undefined;

function inheritedKeys(object: object): PropertyKey[] {
  const prototype = classPrototypeOf(object);
  if (!prototype) return [];
  let keys = (keysByPrototype ??= new WeakMap()).get(prototype);
  if (keys) return keys;
  keys = [];
  for (let holder: object | undefined = prototype; holder; holder = classPrototypeOf(holder)) {
    keys = keys.concat(ownKeysOf(holder));
  }
  keysByPrototype.set(prototype, keys);
  return keys;
}

/** The keys that `makeAutoObservable` looks at: the object's own, its class's, and `overridden`. */
function keysToInfer(object: object, overridden: PropertyKey[]): PropertyKey[] {
  const own: PropertyKey[] = ownKeysOf(object);
  const others = inheritedKeys(object).concat(overridden);
  return (others.length ? [...new Set(own.concat(others))] : own).filter(
    (key) => key !== "constructor" && key !== $mobx && key !== $annotations && key !== $inspect,
  );
}

/** Works out what one key becomes. */
function annotateKey(
  owner: ObjectAdministration,
  manner: Manner,
  key: PropertyKey,
  entries: Properties,
  fallback: Annotation,
): Definition | undefined {
  const isInferring = manner === Manner.Inferred;
  const entry = !isInferring || hasOwn(entries, key) ? entries[key] : undefined;
  if (entry === false) return void exclude(owner, key);
  const isPresent = key in owner.target_;
  if (isInferring && !isPresent && (entry as Annotation)?.role_ !== Role.Field) return undefined;
  if (isInferring && entry === undefined) {
    const isExcluded = owner.extras_?.excludedKeys_?.includes(key);
    return isExcluded ? undefined : annotateMember(owner, key, fallback, true);
  }

  const annotation = annotationOf(owner, key, entry, fallback);
  const isStored = manner === Manner.Stored;
  if (!isPresent) {
    // Decorators list the members of subclasses too, whose constructors are still to run.
    if (isStored && (annotation.role_ !== Role.Field || settings.safeDescriptors)) return undefined;
    if (__DEV__ && !isStored) warnOfTypo(owner, key, entries);
  }
  return annotateMember(owner, key, annotation, isStored || (isInferring && entry === true));
}

function annotateAll(
  target: object,
  manner: Manner,
  annotations: object | undefined,
  options: CreateObservableOptions | undefined,
): void {
  const owner = prepare(target, options);
  const entries = (manner === Manner.Stored ? owner.target_[$annotations] : annotations) as
    Properties | undefined;
  const fallback = fallbackFor(owner, options);
  const call = describeCall(owner, manner, fallback, entries);
  if (call && followPlan(owner, call)) return;

  const annotated: PropertyKey[] = entries ? ownKeysOf(entries) : [];
  const keys = manner === Manner.Inferred ? keysToInfer(owner.target_, annotated) : annotated;
  const definitions = keys.map((key) => annotateKey(owner, manner, key, entries ?? {}, fallback));
  installAndPlan(
    owner,
    call,
    keys,
    definitions.filter((definition) => definition !== undefined),
  );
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
  annotateAll(target, annotations ? Manner.Given : Manner.Stored, annotations, options);
  return target;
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
  annotateAll(target, Manner.Inferred, overrides, options);
  return target;
}
