import type { AnyObject, Key, Properties } from "../../support/values";
import { descriptorOf, hasOwn, isPlainObject, ownKeysOf } from "../../support/values";
import { extrasOf } from "../graph/nodes";
import type { Nesting, Owner } from "../observables/administration";
import { administeredAs, administrationFor } from "../observables/administration";
import { Definition } from "../observables/object/definition";
import { addMembers } from "../observables/object/first-members";
import { defineKey } from "../observables/object/object";
import { makePrintable } from "../observables/object/printing";
import { createError, invalidArgument } from "../runtime/errors";
import { $inspect, $mobx } from "../runtime/registry";
import { $annotations, type Annotation, type AnnotationsMap } from "./annotation";
import { annotationOf, define } from "./definitions";
import { type CreateObservableOptions, defaultAnnotation, enhancerFor } from "./inference";

/** Makes the options that an object was created with apply to the keys that it gets later. */
export function adoptOptions(owner: Owner, options?: CreateObservableOptions): void {
  owner.enhancer_ = enhancerFor(options);
  if (options?.autoBind || options?.defaultDecorator) {
    const extras = extrasOf(owner);
    const fallback = (extras.fallback_ = defaultAnnotation(options));
    extras.addKey_ = addKeyAs.bind(undefined, owner, fallback);
  }
}

const addKeyAs = (owner: Owner, annotation: Annotation, key: Key, value: unknown) =>
  defineKey(owner, define(owner, key, { value }, annotation));

/** The administration of `target`. A new one is not attached yet, since annotating may still fail. */
export function prepare(where: string, target: object, options?: CreateObservableOptions): Owner {
  if (Object(target) !== target || (__DEV__ && (administeredAs(target) ?? "Object") !== "Object"))
    throw invalidArgument(where, __DEV__ && "an object, not a collection");
  const owner = administrationFor(target, options?.name);
  if (!owner.enhancer_) {
    if (!Object.isExtensible(target)) throw createError("not-extensible", owner.name_);
    adoptOptions(owner, options);
  }
  return owner;
}

/** The annotation for a member that is given none: by the options of this call, or of the object. */
export const fallbackFor = (owner: Owner, options?: CreateObservableOptions): Annotation =>
  (!options && (owner.extras_?.fallback_ as Annotation)) ||
  defaultAnnotation(options ?? { deep: owner.enhancer_ === enhancerFor() });

/** Whether a key is the program's, rather than bookkeeping. */
export const isUsersKey = (key: Key): boolean =>
  key !== $mobx && key !== $annotations && key !== $inspect;

/** Production copies the own properties of anything, as MobX does. Call it under `if (__DEV__)`. */
export function expectProperties(properties: unknown, annotations: unknown, where: string): void {
  if (!isPlainObject(properties) || administeredAs(properties) || administeredAs(annotations))
    throw invalidArgument(where, "plain objects that are not observable");
}

export function addProperties(
  owner: Owner,
  properties: object,
  annotations: unknown,
  fallback: Annotation,
  nesting?: Nesting,
): void {
  const defineNew = (key: Key) => {
    const entry = annotations && hasOwn(annotations, key) ? (annotations as Properties)[key] : true;
    const descriptor = descriptorOf(properties, key)!;
    if (entry === false) return new Definition(key, descriptor);
    return define(owner, key, descriptor, annotationOf(owner, key, entry, fallback));
  };
  addMembers(owner, ownKeysOf(properties).filter(isUsersKey).map(defineNew), nesting);
}

/** Adds the properties of `properties` to `target` as observable members, and returns `target`. */
export function extendObservable<A extends AnyObject, B extends AnyObject>(
  target: A,
  properties: B,
  annotations?: AnnotationsMap<B, never>,
  options?: CreateObservableOptions,
): A & B {
  if (__DEV__) expectProperties(properties, annotations, "extendObservable");
  const owner = prepare("extendObservable", target, options);
  addProperties(owner, properties, annotations, fallbackFor(owner, options));
  makePrintable(owner.target_);
  return target as A & B;
}
