import type { Key, Properties } from "../../support/values";
import { hasOwn, isBuiltIn, ownKeysOf, prototypeOf } from "../../support/values";
import { extrasOf } from "../graph/nodes";
import type { Owner } from "../observables/administration";
import { ownMember } from "../observables/keys/fields";
import type { Definition } from "../observables/object/definition";
import { addFirstMembers } from "../observables/object/first-members";
import { deleteKey, useAccessors } from "../observables/object/object";
import { makePrintable } from "../observables/object/printing";
import { settings } from "../runtime/settings";
import { $annotations, type Annotation, type AnnotationsMap, Role } from "./annotation";
import { annotateMember, classPrototypeOf } from "./class-members";
import { annotationOf } from "./definitions";
import { fallbackFor, isUsersKey, prepare } from "./extend-observable";
import type { CreateObservableOptions } from "./inference";
import { warnOfTypo } from "./typos";

/** Keeps a type parameter from being inferred from this position. */
type Given<T> = [T][T extends unknown ? 0 : never];

type Options = Omit<CreateObservableOptions, "proxy">;
type Annotate = <T extends object, AdditionalKeys extends Key = never>(
  target: T,
  annotations?: AnnotationsMap<T, Given<AdditionalKeys>>,
  options?: Options,
) => T;

/** Notes a key that is annotated `false`, so that the call of a subclass leaves it alone too. */
function exclude(owner: Owner, key: Key): void {
  const extras = extrasOf(owner);
  extras.excludedKeys_ = [key].concat(extras.excludedKeys_ ?? []);
  // The call of a base class may have inferred it already.
  if (ownMember(owner, key)?.computedIn_ && key in prototypeOf(owner.target_))
    deleteKey(owner, key);
}

const isInferable = (key: Key): boolean => key !== "constructor" && isUsersKey(key);

/** As in MobX, what is added to a class after its first instance is not inferred. */
const keysByPrototype = /*#__PURE__*/ new WeakMap<object, Key[]>();

function inheritedKeys(object: object): Key[] {
  const prototype = classPrototypeOf(object);
  let keys = prototype ? keysByPrototype.get(prototype) : [];
  if (!keys) {
    keys = [];
    for (let holder = prototype; holder && !isBuiltIn(holder); holder = classPrototypeOf(holder))
      keys = keys.concat(ownKeysOf(holder));
    keysByPrototype.set(prototype!, (keys = [...new Set(keys)].filter(isInferable)));
  }
  return keys;
}

/** The keys that `makeAutoObservable` looks at: the object's own, its class's, and those overridden. */
function keysToInfer(object: object, overrides: object | undefined): Key[] {
  const keys: Key[] = ownKeysOf(object).filter(isInferable);
  for (const key of inheritedKeys(object)) if (!hasOwn(object, key)) keys.push(key);
  if (overrides)
    for (const key of ownKeysOf(overrides))
      if (!keys.includes(key) && isInferable(key)) keys.push(key);
  return keys;
}

function annotateAll<T>(infers: boolean, target: T, given?: Properties, options?: Options): T {
  const owner = prepare("makeObservable", target as object, options);
  useAccessors(owner);
  const object = owner.target_;
  const fallback = fallbackFor(owner, options);
  const stored = infers ? undefined : (object[$annotations] as Properties | undefined);
  const entries = stored && given ? { ...stored, ...given } : (given ?? stored);
  const definitions: Definition[] = [];

  for (const key of infers ? keysToInfer(object, given) : ownKeysOf(entries ?? {})) {
    const isGiven = !!given && hasOwn(given, key);
    const entry = isGiven || !infers ? entries![key] : undefined;
    const isInferred = infers && entry === undefined;
    if (entry === false) exclude(owner, key);
    if (entry === false || (isInferred && owner.extras_?.excludedKeys_?.includes(key))) continue;
    if (!(key in object)) {
      // Decorators list the members of subclasses too, whose constructors are still to run.
      const isField = (entry as Annotation)?.role_ === Role.Field;
      if (infers ? !isField : !isGiven && (!isField || settings.safeDescriptors)) continue;
      if (__DEV__ && isGiven) warnOfTypo(owner, key, entries!);
    }
    const annotation = annotationOf(owner, key, isInferred || entry, fallback);
    const keeps = infers ? isInferred || entry === true : !isGiven;
    const definition = annotateMember(owner, key, annotation, keeps);
    if (definition) definitions.push(definition);
  }
  addFirstMembers(owner, definitions);
  makePrintable(object);
  return target;
}

/**
 * Makes the annotated members of `target` observable, and returns it. It also applies the
 * annotations of legacy decorators. Call it in the constructor of each class that adds members.
 */
export const makeObservable: Annotate = (target, annotations, options) =>
  annotateAll(false, target, annotations, options);

/**
 * Makes all members of `target` observable, and returns it: fields become observable, getters
 * computed, generators flows, and other methods actions that still track inside a derivation.
 * A base class and its subclasses may each call it.
 */
export const makeAutoObservable: Annotate = (target, overrides, options) =>
  annotateAll(true, target, overrides, options);
