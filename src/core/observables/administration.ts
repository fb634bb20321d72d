// The bookkeeping of an observable object, array, map or set, and the words that the rules use.
import type { Handlers } from "../../support/handlers";
import type { Key, Kind, Properties, Task } from "../../support/values";
import { defineValue, prototypeOf } from "../../support/values";
import { type Extras, extrasOf } from "../graph/nodes";
import type { Atom } from "../reactivity/atom";
import type { ComputedValue, IComputedValueOptions } from "../reactivity/computed";
import { createComputed } from "../reactivity/computed";
import { $mobx } from "../runtime/registry";
import { defaultName } from "../runtime/spy-channel";

/** Converts a value on its way in. */
export type Enhancer = (value: unknown, old?: unknown, name?: string, outer?: Nesting) => unknown;

/** Transforms a value on its way out. mobx-state-tree assigns one to `dehancer`. */
export type Dehancer = (value: unknown) => unknown;

/** Where a conversion is: the source that is being copied, inside those that hold it. */
export interface Nesting {
  source_?: object;
  copy_?: Administration;
  outer_?: Nesting;
  depth_: number;
  /** What all levels of one conversion share. */
  job_: { copies_?: Map<unknown, Administration | undefined>; unfilled_?: Nesting[] };
}

/** What interceptors and listeners are given. */
export interface Change {
  type: string;
  object?: unknown;
  name?: unknown;
  index?: unknown;
  newValue?: unknown;
  oldValue?: unknown;
  added?: unknown[];
  removedCount?: number;
}

/**
 * A function that is told of a write. Before it, the values are the new one and, for a splice, the
 * number of items to remove. After it, they are the old one and the new one.
 */
export interface Step<Result, Second = unknown> {
  (subject: Subject, type: string, key?: unknown, first?: unknown, second?: Second): Result;
}

/** Those who have hooked into an observable. */
export interface Audience {
  /** Returns what interceptors leave of a change, with the items of a splice as `newValue`. Null cancels. */
  intercept_: Step<Change | null | undefined, number>;
  /** Returns what tells of a change once it is stored and runs the reactions, if anybody listens. */
  prepare_: Step<(() => void) | undefined>;
  /** Applies the dehancer of a key to its value. */
  dehance_(owner: Administration, key: unknown, value: unknown): unknown;
}

/** What few observables need. Boxes and the atoms of keys have the same. */
export interface ObservableExtras extends Extras {
  audience_?: Audience;
  interceptors?: Handlers<(change: Change) => Change | null>;
  listeners?: Handlers<(change: Change) => void>;
  /** Told before anybody else, and also when a map's keys change places. */
  onStored?: Handlers<(change: Change) => void>;
  /** Whether an atom of one of its keys was handed out, and so may have hooks of its own. */
  hasPinnedKeys_?: boolean;
  /** The atoms that say whether a key exists, whatever its value. */
  presence_?: KeyTable;
  /** The conversion that the values of a bulk write share, while it lasts. */
  nesting_?: Nesting;
  /** The observable object that this one inherits from. */
  base_?: ObjectAdministration;
  /** Slots of an object whose members were deleted. */
  freeSlots_?: number[];
  /** Keys that a base class kept out of `makeAutoObservable`. */
  excludedKeys_?: PropertyKey[];
  /** Adds a key by the options that the object was made with, if they are not the usual ones. */
  addKey_?(key: PropertyKey, value: unknown): void;
  /** The annotation that those options stand for. */
  fallback_?: object;
  /** The object or collection that an atom stands for as a whole, in the development build. */
  whole_?: Administration;
  /** The last plain copy made for `console.log`. */
  printed_?: Properties;
}

/** What is written to: an administration, a box, or the atom of a key. */
export interface Subject {
  extras_: ObservableExtras | undefined;
  readonly name_: string;
  readonly kind_?: Kind;
  readonly object_?: object;
  dehancer?: Dehancer;
}

/** The atom of one key. */
export interface KeyedAtom extends Atom, Subject {
  extras_: ObservableExtras | undefined;
  key_: unknown;
  nextAtom_: KeyedAtom | undefined;
}

/** Something whose keys get an atom each while they are observed. */
export interface KeyTable {
  /** A short list, or a map once that is faster. */
  atoms_: KeyedAtom | Map<unknown, KeyedAtom> | undefined;
  /** The administration, if this is its table of presence atoms. */
  presenceIn_?: Administration;
}

/** The steps of a write that depend on what is written. `write` puts them in order. */
export interface Edit<Target extends Subject = Subject, Key = unknown, Value = unknown> {
  /** The `type` of its change events. */
  type_: string;
  /** Returns what the write would replace. */
  load_?(subject: Target, key: Key, count?: number): unknown;
  /** Returns the value to store, or `UNCHANGED`. */
  convert_(subject: Target, key: Key, value: Value, oldValue: Value): unknown;
  /** Stores it, and returns the atom that stands for it, if there is one. */
  store_(subject: Target, key: Key, newValue: Value, oldValue: Value): Atom | undefined;
}

/** How the value of a key is stored and updated. It holds no state, so objects share it. */
export interface Field extends Edit<Administration> {
  /** Without one, that of the owner applies. */
  enhancer_?: Enhancer;
  load_(owner: Administration, key: unknown): unknown;
}

/** An observable field or a computed of an object. */
export interface Member extends Partial<Field> {
  key_?: PropertyKey;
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
 * The rules are functions in other files rather than methods, so that a bundler can drop those that
 * a program does not use.
 */
export abstract class BaseAdministration<Of extends Kind, Target extends object> {
  /** What users hold: a proxy, an instance, or the target itself. */
  declare object_: object;
  /** Where the values are. */
  declare target_: Target;
  declare enhancer_: Enhancer;
  /** Stands for the keys of an object or a map, and for everything in an array or a set. */
  declare atom_: Atom | undefined;
  declare atoms_: KeyTable["atoms_"];
  declare extras_: ObservableExtras | undefined;
  /**
   * In a map it stands for all values, so that iterating needs no atom for each. In a set every read
   * tracks it and no write marks it: it says whether the set is observed at all, which the main atom
   * cannot, since `has` depends on one value only.
   */
  declare secondAtom_?: Atom;
  declare dehancer?: Dehancer;

  constructor(target: Target, enhancer: Enhancer, name: string | undefined) {
    this.object_ = target;
    this.target_ = target;
    this.enhancer_ = enhancer;
    this.atom_ = undefined;
    this.atoms_ = undefined;
    if (__DEV__) name ??= defaultName(`Observable${(this as Subject).kind_}`);
    this.extras_ = name === undefined ? undefined : { name_: name };
  }

  abstract get kind_(): Of;

  get name_(): string {
    return this.extras_?.name_ ?? `Observable${this.kind_}`;
  }
}

/**
 * An object is stored in one of two ways. A record has data under string keys, on a target that only
 * its proxy can reach. Any other object has an accessor per member, whose state is a slot of `values_`.
 */
export class ObjectAdministration extends BaseAdministration<"Object", Properties> {
  values_: unknown[] | undefined = undefined;
  /** This and the next exist only on objects with decorators, which spares all others the room. */
  declare decorations_: Decorations | undefined;
  /** The computeds of decorated getters, from their first use on. */
  declare computeds_: ComputedValue[] | undefined;

  // The default one would spread `arguments`, which is slow.
  constructor(target: Properties, enhancer: Enhancer, name: string | undefined) {
    super(target, enhancer, name);
  }

  get kind_(): "Object" {
    return "Object";
  }
}

/** What an object's members belong to. */
export type Owner = ObjectAdministration;
/** `reserve_` is called with the length that the array is about to have. */
export type ArrayOwner = BaseAdministration<"Array", unknown[]> & { reserve_?(size: number): void };
export type MapOwner = BaseAdministration<"Map", Map<unknown, unknown>>;
export type SetOwner = BaseAdministration<"Set", Set<unknown>>;
export type CollectionOwner = MapOwner | SetOwner;
export type Administration = Owner | ArrayOwner | CollectionOwner;

export interface Administered<By = Owner> {
  [$mobx]: By;
}

/** The administration of an observable, or of an object that inherits from one. */
export const administrationOf = <Result = Administration>(thing: unknown): Result =>
  (thing as Administered<Result>)?.[$mobx];

/** What an observable object or collection is administered as. Undefined for anything else. */
export const administeredAs = (thing: unknown): Kind | undefined =>
  administrationOf<Administration | undefined>(thing)?.kind_;

/** The administration of `object` itself, or else a new one that is not attached to it yet. */
export function administrationFor(object: object, name?: string): ObjectAdministration {
  const found = (object as Partial<Administered>)[$mobx];
  if (found && (found.object_ === object || administrationOf(prototypeOf(object)) !== found))
    return found;
  if (__DEV__) name ??= defaultNameFor(object);
  const owner = new ObjectAdministration(object as Properties, undefined!, name);
  if (found) extrasOf<ObservableExtras>(owner).base_ = found;
  return owner;
}

/** Makes the target of an administration known as observable. */
export function attach(owner: Administration, object: object = owner.target_): void {
  if (administrationOf(object) !== owner) defineValue(object, $mobx, owner);
}

function defaultNameFor(object: object): string {
  const className = prototypeOf(object)?.constructor?.name;
  return defaultName(className && className !== "Object" ? className : "ObservableObject");
}

/** The debug name of a key. Keys of maps can be anything, even objects that cannot be printed. */
export const nameOfKey = (owner: Administration, key: unknown): string =>
  `${owner.name_}.${Object(key) === key ? "[object]" : String(key)}`;

export function createComputedFor(
  owner: Owner,
  key: Key,
  get: Task,
  options?: IComputedValueOptions<unknown>,
): ComputedValue {
  if (__DEV__) options = { ...options, name: options?.name || nameOfKey(owner, key) };
  const node = createComputed(get, options);
  node.context_ = owner.object_;
  return node;
}
