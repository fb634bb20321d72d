import { engine } from "../graph/engine";
import { type Extras, extrasOf } from "../graph/nodes";
import type { Atom } from "../reactivity/atom";
import {
  type ComputedValue,
  createComputed,
  type IComputedValueOptions,
} from "../reactivity/computed";
import { warn } from "../../support/errors";
import { createError } from "../runtime/errors";
import { defaultName } from "../runtime/spy-channel";
import { $mobx } from "../runtime/symbols";
import { defineValue, type Properties } from "../../support/values";
import type { KeyAtom } from "./key-atoms";

export type Enhancer = (value: unknown, oldValue?: unknown, name?: string) => unknown;
export type Dehancer = (value: unknown) => unknown;
export type Kind = "Object" | "Array" | "Map" | "Set";

/** What few observables need. Boxes and the atoms of keys have the same. */
export interface ObservableExtras extends Extras {
  interceptors_?: ((change: never) => unknown)[];
  listeners_?: ((change: never) => void)[];
  /** Told when a map's keys change places, for which MobX has no event. */
  orderListeners_?: ((map: unknown) => void)[];
  dehancer_?: Dehancer;
  /** Whether an atom of one of its keys was handed out, and so may have hooks of its own. */
  hasPinnedKeys_?: boolean;
  /** The atoms that say whether a key exists, whatever its value. */
  presence_?: KeyOwner;
  /** Slots of an object whose members were deleted. */
  freeSlots_?: number[];
  /** Keys that a base class kept out of `makeAutoObservable`. */
  excludedKeys_?: PropertyKey[];
  /** Adds a key by the options that the object was made with, if they are not the usual ones. */
  addKey_?: (key: PropertyKey, value: unknown) => void;
  /** The annotation that those options stand for. */
  fallback_?: object;
  /** The object or collection that an atom stands for as a whole, in the development build. */
  whole_?: Administration;
  /** The last plain copy made for `console.log`. */
  printed_?: object;
}

/** Something whose keys get an atom each while they are observed. */
export interface KeyOwner {
  /** A short list, or a map once that is faster. */
  atoms_: KeyAtom | Map<unknown, KeyAtom> | undefined;
  /** The administration, if this is its table of presence atoms. */
  presenceIn_?: Administration;
}

/** How the value of a key is stored. */
export interface Storage {
  enhancer_: Enhancer;
  load_(owner: Administration, key: unknown): unknown;
  store_(owner: Administration, key: unknown, value: unknown): void;
}

/** An observable field or a computed of an object. It holds no state, so objects share it. */
export interface Member extends Partial<Storage> {
  key_: PropertyKey;
  /** Only a computed has it. */
  computedIn_?(owner: ObjectAdministration): ComputedValue;
  /** Its place in `values_`, unless a decorator stores it elsewhere. */
  slot_?: number;
  isPrivate_?: boolean;
}

/** The members that decorators gave an object, the last first. Instances share the list. */
export interface Decorations {
  member_: Member;
  earlier_: Decorations | undefined;
}

/**
 * The bookkeeping of an observable object, array, map or set. The rules are functions in other
 * files rather than methods, so that a bundler can drop those that a program does not use.
 */
export abstract class Administration<Target extends object = object> implements KeyOwner {
  /** What users hold: a proxy, an instance, or the target itself. */
  declare object_: object;
  /** Where the values are. */
  declare target_: Target;
  declare enhancer_: Enhancer;
  /** Stands for the keys of an object or a map, and for everything in an array or a set. */
  declare atom_: Atom | undefined;
  declare atoms_: KeyOwner["atoms_"];
  declare extras_: ObservableExtras | undefined;

  constructor(target: Target, enhancer: Enhancer, name: string | undefined) {
    this.object_ = target;
    this.target_ = target;
    this.enhancer_ = enhancer;
    this.atom_ = undefined;
    this.atoms_ = undefined;
    if (__DEV__) name ??= defaultName(`Observable${(this as Administration).kind_}`);
    this.extras_ = name === undefined ? undefined : { name_: name };
  }

  abstract get kind_(): Kind;

  get name_(): string {
    return this.extras_?.name_ ?? `Observable${this.kind_}`;
  }

  /** Transforms every value that is read. mobx-state-tree assigns it. */
  get dehancer(): Dehancer | undefined {
    return this.extras_?.dehancer_;
  }

  set dehancer(dehancer: Dehancer | undefined) {
    extrasOf(this).dehancer_ = dehancer;
  }
}

/**
 * An object is stored in one of two ways. A record has data under string keys, on a target that only
 * its proxy can reach. Any other object has an accessor per member, whose state is a slot of `values_`.
 */
export class ObjectAdministration extends Administration<Properties> {
  declare values_: unknown[] | undefined;
  /** This and the next exist only on objects with decorators, which spares all others the room. */
  declare decorations_: Decorations | undefined;
  /** The computeds of decorated getters, each after its member. */
  declare computeds_: unknown[] | undefined;

  constructor(target: object, enhancer: Enhancer, name: string | undefined) {
    super(target as Properties, enhancer, name);
    this.values_ = undefined;
    // Accessors find their slots through `this`, so inherited ones would now reach the heir's.
    if (__DEV__ && (target as Partial<Administered>)[$mobx]?.values_?.length) {
      warn(
        `'${name}' inherits from an observable object and now has members of its own, so the inherited members give wrong values. Read them on the object that has them.`,
      );
    }
  }

  get kind_(): Kind {
    return "Object";
  }
}

export interface Administered<Owner = ObjectAdministration> {
  [$mobx]: Owner;
}

/** The administration of an observable, or of an object that inherits from one. */
export const administrationOf = <Result = Administration>(thing: unknown): Result =>
  (thing as Properties)[$mobx] as Result;

/** The kind of an observable object or collection, and undefined for anything else. */
export const kindOf = (thing: unknown): Kind | undefined =>
  thing ? administrationOf<Administration | undefined>(thing)?.kind_ : undefined;

/** The administration of `object` itself, if it has one. */
export function ownAdministration(object: object): ObjectAdministration | undefined {
  const found = (object as Partial<Administered>)[$mobx];
  if (found === undefined || found.object_ === object) return found;
  return Object.getPrototypeOf(object)?.[$mobx] === found ? undefined : found;
}

/** Makes an existing object an observable object without members, unless it is one. */
export function administer(object: object, name?: string): ObjectAdministration {
  let administration = ownAdministration(object);
  if (administration) return administration;
  if (__DEV__) name ??= defaultNameFor(object);
  if (!Object.isExtensible(object)) throw createError("not-extensible", name ?? "");
  administration = new ObjectAdministration(object, undefined!, name);
  defineValue(object, $mobx, administration);
  return administration;
}

export function defaultNameFor(object: object): string {
  const className = Object.getPrototypeOf(object)?.constructor?.name;
  return defaultName(className && className !== "Object" ? className : "ObservableObject");
}

/** The debug name of a key. Keys of maps can be anything, even objects that cannot be printed. */
export const nameOfKey = (owner: Administration, key: unknown): string =>
  `${owner.name_}.${Object(key) === key ? "[object]" : String(key)}`;

/** Runs `task`, in which an observable is set up, without the warnings of strict mode. */
export function initialising<T>(task: () => T): T {
  const { observer_: observer } = engine;
  const allowWrites = __DEV__ && engine.allowWrites_;
  engine.observer_ = undefined;
  const wasInitialising = __DEV__ && engine.isInitialising_;
  if (__DEV__) engine.allowWrites_ = engine.isInitialising_ = true;
  try {
    return task();
  } finally {
    engine.observer_ = observer;
    if (__DEV__) engine.allowWrites_ = allowWrites;
    if (__DEV__) engine.isInitialising_ = wasInitialising;
  }
}

export function createMemberComputed(
  owner: ObjectAdministration,
  key: PropertyKey,
  getter: () => unknown,
  options?: IComputedValueOptions<unknown>,
): ComputedValue {
  if (__DEV__) options = { ...options, name: options?.name || nameOfKey(owner, key) };
  const node = createComputed(getter, options);
  node.context_ = owner.object_;
  return node;
}
