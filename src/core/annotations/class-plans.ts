// What `makeObservable` did to one instance of a class, for later ones to repeat. A plan is checked
// before each use, since instances may differ, and a test may have put a stub on the prototype.
import { extrasOf } from "../graph/nodes";
import type { ObjectAdministration } from "../observables/administration";
import { memberBehind } from "../observables/member-lookup";
import { makePrintable } from "../observables/printing";
import { isAction } from "../reactivity/action";
import { settings } from "../runtime/settings";
import { $mobx } from "../runtime/symbols";
import { hasOwn, ownKeysOf, type Properties } from "../../support/values";
import { type Annotation, Role } from "./annotation";
import { classPrototypeOf } from "./class-members";
import { computedStruct } from "./computed";
import { define, type Definition } from "./definitions";
import { install, isUnnoticed, makeRoom, slotValueOf } from "./installation";

/** Where a call gets its annotations from. */
export const enum Manner {
  Given,
  /** From legacy decorators. */
  Stored,
  /** From the members themselves, apart from the given ones. */
  Inferred,
}

/** A call of `makeObservable` or `makeAutoObservable` that may follow a plan, or leave one. */
export interface Call {
  prototype_: Properties;
  plans_: Plan[];
  /** The object's own keys that are strings. */
  names_: string[];
  /** All else that the call depends on, apart from the properties that it looks at. */
  inputs_: unknown[];
}

/** How a key looked to the call that left a plan. */
interface Sighting {
  key_: PropertyKey;
  isOwn_: boolean;
  get_: unknown;
  set_: unknown;
  /** Of an inherited property. */
  value_: unknown;
  /** Whether that is an action, which is checked by simply reading it. */
  isWrapped_: boolean;
  /** The place of the key's definition in the plan, or -1. */
  index_: number;
}

interface Plan {
  names_: string[];
  inputs_: unknown[];
  sightings_: Sighting[];
  definitions_: Definition[];
  /** What each field and computed came to. */
  accessors_: (PropertyDescriptor | false)[];
  excludedKeys_: PropertyKey[] | undefined;
}

/** A class needs one for each constructor in its chain, and for each set of fields. */
const PLANS_PER_CLASS = 8;
/** An object with more keys than this serves as a dictionary. */
const KEYS_PER_PLAN = 500;

let plansByPrototype: WeakMap<object, Plan[]> | undefined;

/** Undefined if plans are not for this call. */
export function describeCall(
  owner: ObjectAdministration,
  manner: Manner,
  fallback: Annotation,
  entries: Properties | undefined,
): Call | undefined {
  if (owner.decorations_ || !isUnnoticed(owner)) return undefined;
  const target = owner.target_;
  const prototype = Object.getPrototypeOf(target);
  let plans = plansByPrototype?.get(prototype);
  if (plans === undefined) {
    if (!classPrototypeOf(target)) return undefined;
    (plansByPrototype ??= new WeakMap()).set(prototype, (plans = []));
  }
  const hasSymbolToInfer =
    manner === Manner.Inferred &&
    Object.getOwnPropertySymbols(target).length > +hasOwn(target, $mobx);
  if (hasSymbolToInfer) return undefined;
  const inputs: unknown[] = [
    manner,
    fallback,
    owner.values_?.length,
    owner.extras_?.excludedKeys_,
    settings.safeDescriptors,
  ];
  for (const key of entries ? ownKeysOf(entries) : []) {
    const entry = entries![key] as Annotation | undefined;
    // `names_` lists no symbols, and options written in a constructor may refer to its instance.
    const hasOptions = entry?.role_ === Role.Computed && entry.options_ && entry !== computedStruct;
    if (typeof key === "symbol" || (hasOptions && manner !== Manner.Stored)) return undefined;
    inputs.push(key, entry);
  }
  return {
    prototype_: prototype,
    plans_: plans,
    names_: Object.getOwnPropertyNames(target),
    inputs_: inputs,
  };
}

function areSame(first: unknown[], second: unknown[]): boolean {
  let index = first.length;
  if (index !== second.length) return false;
  while (index > 0 && first[index - 1] === second[index - 1]) index--;
  return index === 0;
}

function findDescriptor(holder: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  for (; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const found = Object.getOwnPropertyDescriptor(holder, key);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The values for the fields of a plan, if each key looks as it did to the plan's first call. */
function valuesFor(plan: Plan, target: object, prototype: Properties): unknown[] | undefined {
  const values = new Array(plan.definitions_.length);
  for (const seen of plan.sightings_) {
    let value;
    if (seen.isWrapped_) {
      if ((value = prototype[seen.key_]) !== seen.value_) return undefined;
    } else {
      const found = findDescriptor(seen.isOwn_ ? target : prototype, seen.key_);
      if (found?.get !== seen.get_ || found?.set !== seen.set_) return undefined;
      value = found?.value;
      const isAlike = seen.isOwn_
        ? seen.get_ || (found?.enumerable && found.configurable)
        : value === seen.value_;
      if (!isAlike) return undefined;
    }
    if (seen.index_ >= 0) values[seen.index_] = value;
  }
  return values;
}

/** Repeats an earlier call like this one. Returns false, having changed nothing, if there was none. */
export function followPlan(owner: ObjectAdministration, call: Call): boolean {
  const target = owner.target_;
  for (const plan of call.plans_) {
    if (!areSame(plan.names_, call.names_) || !areSame(plan.inputs_, call.inputs_)) continue;
    const held = valuesFor(plan, target, call.prototype_);
    if (held === undefined) continue;

    const definitions = plan.definitions_;
    let methods: PropertyDescriptor[] | undefined;
    for (let index = 0; index < held.length; index++) {
      const definition = definitions[index];
      const given = definition.given_!;
      let value = held[index];
      if (!plan.accessors_[index] || (typeof value === "function" && given.options_?.bound)) {
        // It is wrapped for this instance, or bound to it.
        const annotation = given.make_({ value }, definition.isOwn_!);
        const made = define(owner, definition.key_, { value }, annotation, given).descriptor_;
        value = ((methods ??= [])[index] = made).value;
      }
      held[index] = slotValueOf(owner, definition, value);
    }
    makeRoom(owner, definitions, held, call.names_);
    for (let index = 0; index < held.length; index++) {
      const descriptor = plan.accessors_[index] || methods![index];
      Object.defineProperty(target, definitions[index].key_, descriptor);
    }
    if (plan.excludedKeys_) extrasOf(owner).excludedKeys_ = plan.excludedKeys_;
    makePrintable(target);
    return true;
  }
  return false;
}

/** A setter without a getter is wrapped for each instance, and has no value to work from. */
const isLoneSetter = ({ role_: role, descriptor_: descriptor }: Definition): boolean =>
  role !== Role.Computed && !!descriptor.set;

/** How `keys` look now, if each own one is an ordinary field or a member that stays as it is. */
function sight(
  target: object,
  call: Call,
  keys: PropertyKey[],
  definitions: Definition[],
): Sighting[] | undefined {
  const sightings: Sighting[] = [];
  for (const key of keys) {
    const found = findDescriptor(target, key) ?? {};
    const isOwn = call.names_.includes(key as string);
    const index = definitions.findIndex((definition) => definition.key_ === key);
    const isUsual = "value" in found ? found.enumerable : index < 0 && memberBehind(found);
    if (isOwn && !isUsual) return undefined;
    sightings.push({
      key_: key,
      isOwn_: isOwn,
      get_: found.get,
      set_: found.set,
      value_: isOwn ? undefined : found.value,
      isWrapped_: !isOwn && isAction(found.value),
      index_: index,
    });
  }
  return sightings;
}

/** Installs what a call has worked out by looking at `keys`, and leaves a plan if it can. */
export function installAndPlan(
  owner: ObjectAdministration,
  call: Call | undefined,
  keys: PropertyKey[],
  definitions: Definition[],
): void {
  const target = owner.target_;
  const sightings =
    call &&
    call.plans_.length < PLANS_PER_CLASS &&
    call.names_.length + keys.length <= KEYS_PER_PLAN &&
    !definitions.some(isLoneSetter) &&
    sight(target, call, keys, definitions);
  install(owner, definitions);
  if (!sightings) return;
  // The values would keep this instance alive.
  for (const { descriptor_: descriptor } of definitions) descriptor.value = undefined;
  call.plans_.push({
    names_: call.names_,
    inputs_: call.inputs_,
    sightings_: sightings,
    definitions_: definitions,
    accessors_: definitions.map(
      ({ key_: key, role_: role }) =>
        (role === Role.Field || role === Role.Computed) &&
        Object.getOwnPropertyDescriptor(target, key)!,
    ),
    excludedKeys_: owner.extras_?.excludedKeys_,
  });
}
