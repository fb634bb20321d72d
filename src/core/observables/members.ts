// The accessors of objects that are not records. Objects with the same members in the same order
// get the very same accessors, which lets the engine give them one hidden class.
import type { ComputedValue } from "../reactivity/computed";
import { settings } from "../runtime/settings";
import { $mobx } from "../runtime/symbols";
import { isPlainObject, type Properties } from "../../support/values";
import {
  type Administered,
  type Administration,
  administrationOf,
  createMemberComputed,
  type Enhancer,
  type Member,
  type ObjectAdministration,
  type Storage,
} from "./administration";
import { dehanceKey, trackKey, updateKey } from "./key-atoms";
import { $member } from "./member-lookup";

interface SlotMember extends Member {
  descriptor_: PropertyDescriptor;
  /** Another member with the same key and slot, but another enhancer. */
  alternative_: SlotMember | undefined;
}

class Field implements SlotMember, Storage {
  declare key_: PropertyKey;
  declare slot_: number;
  declare enhancer_: Enhancer;
  declare descriptor_: PropertyDescriptor;
  declare alternative_: SlotMember | undefined;

  constructor(key: PropertyKey, slot: number, enhancer: Enhancer) {
    const field = this;
    this.key_ = key;
    this.slot_ = slot;
    this.enhancer_ = enhancer;
    this.descriptor_ = {
      // Not `administrationOf`, whose one inline cache sees every kind of object.
      get(this: Administered) {
        const owner = this[$mobx];
        trackKey(owner, key);
        return dehanceKey(owner, key, owner.values_![slot]);
      },
      set(this: Administered, value) {
        updateKey(this[$mobx], key, value, field);
      },
      enumerable: true,
      configurable: true,
    };
    this.alternative_ = undefined;
  }

  load_(owner: Administration): unknown {
    return (owner as ObjectAdministration).values_![this.slot_];
  }

  store_(owner: Administration, _key: unknown, value: unknown): void {
    (owner as ObjectAdministration).values_![this.slot_] = value;
  }
}

/** A computed member. Its slot holds the bare getter until the first use. */
function createComputedMember(key: PropertyKey, slot: number): SlotMember {
  function computedIn(owner: ObjectAdministration): ComputedValue {
    const held = owner.values_![slot];
    if (typeof held !== "function") return held as ComputedValue;
    return (owner.values_![slot] = createMemberComputed(owner, key, held as () => unknown));
  }
  return {
    key_: key,
    slot_: slot,
    computedIn_: computedIn,
    descriptor_: {
      get(this: Administered) {
        return computedIn(this[$mobx]).get();
      },
      set(value) {
        computedIn(administrationOf(this)).set(value);
      },
      enumerable: false,
      configurable: true,
    },
    alternative_: undefined,
  };
}

/** Objects that serve as dictionaries bring ever new keys, so the cache starts over at this size. */
const CACHE_LIMIT = 10_000;
const cache = /*#__PURE__*/ new Map<PropertyKey, SlotMember[]>();
let cached = 0;
/** Objects of one kind tend to be made in a row, and then this spares the lookup. */
const lastBySlot: (SlotMember | undefined)[] = [];

function memberFor(key: PropertyKey, slot: number, enhancer: Enhancer | undefined): SlotMember {
  let bySlot = cache.get(key);
  let member = bySlot?.[slot];
  while (member !== undefined && member.enhancer_ !== enhancer) member = member.alternative_;
  if (member !== undefined) return member;

  member = enhancer ? new Field(key, slot, enhancer) : createComputedMember(key, slot);
  (member.descriptor_.get as unknown as Properties)[$member] = member;
  if (++cached > CACHE_LIMIT) {
    cache.clear();
    cached = 0;
  } else if (slot < 256) {
    if (!bySlot) cache.set(key, (bySlot = []));
    member.alternative_ = bySlot[slot];
    bySlot[slot] = member;
  }
  return member;
}

/** Whether `safeDescriptors` asks that the members of this object cannot be redefined. */
export const isLocked = (owner: ObjectAdministration): boolean =>
  !!settings.safeDescriptors && !isPlainObject(owner.target_);

/** Gives an object a field, or without an enhancer a computed. It tells nobody. */
export function installMember(
  owner: ObjectAdministration,
  key: PropertyKey,
  held: unknown,
  enhancer?: Enhancer,
): void {
  const values = (owner.values_ ??= []);
  const slot = owner.extras_?.freeSlots_?.pop() ?? values.length;
  defineMember(owner, key, slot, enhancer);
  values[slot] = held;
}

/** Gives an object the accessors for a slot. */
export function defineMember(
  owner: ObjectAdministration,
  key: PropertyKey,
  slot: number,
  enhancer: Enhancer | undefined,
): void {
  let member = lastBySlot[slot & 63];
  if (
    member === undefined ||
    member.key_ !== key ||
    member.slot_ !== slot ||
    member.enhancer_ !== enhancer
  ) {
    member = lastBySlot[slot & 63] = memberFor(key, slot, enhancer);
  }
  const descriptor = member.descriptor_;
  Object.defineProperty(
    owner.target_,
    key,
    isLocked(owner) ? { ...descriptor, configurable: false } : descriptor,
  );
}

/** What the slot of a computed member starts with. */
export function computedFor(
  owner: ObjectAdministration,
  key: PropertyKey,
  { get, set }: PropertyDescriptor,
  options?: object,
): unknown {
  return set || options ? createMemberComputed(owner, key, get!, { ...options, set }) : get;
}
