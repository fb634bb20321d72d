import { extrasOf } from "../graph/nodes";
import {
  administer,
  initialising,
  kindOf,
  type ObjectAdministration,
  ownAdministration,
} from "../observables/administration";
import { convertTogether } from "../observables/nesting";
import { makePrintable } from "../observables/printing";
import { invalidArgument } from "../runtime/errors";
import { hasOwn, isObject, isPlainObject, ownKeysOf, type Properties } from "../../support/values";
import { type Annotation, type AnnotationsMap, Role } from "./annotation";
import { addDefinition, annotationOf, define, type Definition } from "./definitions";
import { type CreateObservableOptions, defaultAnnotation, enhancerFor } from "./inference";

function defineNew(
  owner: ObjectAdministration,
  key: PropertyKey,
  descriptor: PropertyDescriptor,
  entry: unknown,
  fallback: Annotation,
): Definition {
  if (entry === false) {
    return {
      key_: key,
      role_: Role.Action,
      descriptor_: descriptor,
      enhancer_: undefined,
      options_: undefined,
    };
  }
  const given = annotationOf(owner, key, entry, fallback);
  return define(owner, key, descriptor, given.extend_(descriptor), given);
}

/** Makes the options that an object was created with apply to the keys that it gets later. */
export function adoptOptions(
  owner: ObjectAdministration,
  options: CreateObservableOptions | undefined,
): void {
  owner.enhancer_ = enhancerFor(options);
  if (options?.autoBind || options?.defaultDecorator) {
    const fallback = defaultAnnotation(options);
    extrasOf(owner).addKey_ = addsKeysAs(owner, fallback);
    extrasOf(owner).fallback_ = fallback;
  }
}

const addsKeysAs =
  (owner: ObjectAdministration, annotation: Annotation) => (key: PropertyKey, value: unknown) =>
    addDefinition(owner, defineNew(owner, key, { value }, true, annotation));

/** The annotation for a member that is given none: by the options of this call, or of the object. */
export function fallbackFor(
  owner: ObjectAdministration,
  options: CreateObservableOptions | undefined,
): Annotation {
  if (!options && owner.extras_?.fallback_) return owner.extras_.fallback_ as Annotation;
  return defaultAnnotation(
    options ?? (owner.enhancer_ === enhancerFor(undefined) ? undefined : { deep: false }),
  );
}

export function expectProperties(properties: unknown, annotations: unknown, where: string): void {
  if (!isPlainObject(properties) || kindOf(properties) || kindOf(annotations)) {
    throw invalidArgument(where, "plain objects that are not observable");
  }
}

export function addProperties(
  owner: ObjectAdministration,
  properties: object,
  annotations: unknown,
  fallback: Annotation,
): void {
  const definitions = ownKeysOf(properties).map((key) => {
    const entry = annotations && hasOwn(annotations, key) ? (annotations as Properties)[key] : true;
    return defineNew(
      owner,
      key,
      Object.getOwnPropertyDescriptor(properties, key)!,
      entry,
      fallback,
    );
  });
  convertTogether(() =>
    initialising(() => definitions.forEach((definition) => addDefinition(owner, definition))),
  );
}

/** Adds the properties of `properties` to `target` as observable members, and returns `target`. */
export function extendObservable<A extends NonNullable<unknown>, B extends NonNullable<unknown>>(
  target: A,
  properties: B,
  annotations?: AnnotationsMap<B, never>,
  options?: CreateObservableOptions,
): A & B {
  if (
    !(isObject(target) || typeof target === "function") ||
    (kindOf(target) ?? "Object") !== "Object"
  ) {
    throw invalidArgument("extendObservable", "an object, not a collection");
  }
  expectProperties(properties, annotations, "extendObservable");
  const owner = ownAdministration(target) ?? administer(target, options?.name);
  if (!owner.enhancer_) adoptOptions(owner, options);
  if (owner.object_ === owner.target_) makePrintable(owner.target_);
  addProperties(owner, properties, annotations, fallbackFor(owner, options));
  return target as A & B;
}
