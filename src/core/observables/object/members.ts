// The accessors of objects that are not records. Objects with the same members in the same order
// get the very same accessors, which lets the engine give them one hidden class.
import type { Descriptor, Key, Properties } from "../../../support/values";
import type { ComputedValue } from "../../reactivity/computed";
import { $mobx } from "../../runtime/registry";
import type { Administered, Enhancer, Member, Owner } from "../administration";
import { createComputedFor } from "../administration";
import { $member, createField, findMember } from "../keys/fields";
import { trackKey } from "../keys/key-atom";
import { dehanceKey, findAtom } from "../keys/key-table";
import { write } from "../write";

interface SlotMember extends Member {
  descriptor_?: Descriptor;
  /** Another member with the same key and slot, but another enhancer. */
  alternative_?: SlotMember;
}

type Accessors = Pick<Descriptor, "get" | "set"> & ThisType<Administered>;

/** Accessors find their slots through `this`, which may be an heir that has other slots of its own. */
function holderOf(owner: Owner, member: Member): Owner {
  const base = owner.extras_?.base_;
  if (base === undefined || findMember(owner, member.key_!) === member) return owner;
  return holderOf(base, member);
}

function createSlotField(key: Key, slot: number): SlotMember {
  const field = createField(
    (owner) => owner.values_![slot],
    (owner, _key, value) => ((owner.values_![slot] = value), findAtom(owner, key)),
  );
  return withAccessors(field, {
    get() {
      // Not `administrationOf`, whose one inline cache sees every kind of object.
      const owner = holderOf(this[$mobx], field);
      trackKey(owner, key);
      return dehanceKey(owner, key, owner.values_![slot]);
    },
    set(value) {
      write(holderOf(this[$mobx], field), field, key, value);
    },
  });
}

/** The slot of a computed holds the bare getter until the first use. */
function createSlotComputed(key: Key, slot: number): SlotMember {
  function computedIn(owner: Owner): ComputedValue {
    const held = owner.values_![slot] as ComputedValue | (() => unknown);
    if (typeof held !== "function") return held;
    return (owner.values_![slot] = createComputedFor(owner, key, held));
  }
  const member = { computedIn_: computedIn };
  return withAccessors(member, {
    get() {
      return computedIn(holderOf(this[$mobx], member)).get();
    },
    set(value) {
      computedIn(holderOf(this[$mobx], member)).set(value);
    },
  });
}

function withAccessors(member: SlotMember, { get, set }: Accessors): SlotMember {
  member.descriptor_ = { get, set, enumerable: !member.computedIn_, configurable: true };
  return ((get as object as Properties)[$member] = member);
}

/** Objects that serve as dictionaries bring ever new keys, so the cache starts over at this size. */
const CACHE_LIMIT = 10_000;
const cache = /*#__PURE__*/ new Map<Key, SlotMember[]>();
let cached = 0;

/** The property for a field in `slot`, or without an enhancer for a computed. */
export function accessorsFor(key: Key, slot: number, enhancer?: Enhancer): Descriptor {
  const bySlot = cache.get(key) ?? [];
  let member: SlotMember | undefined = bySlot[slot];
  while (member !== undefined && member.enhancer_ !== enhancer) member = member.alternative_;
  if (member === undefined) {
    member = enhancer ? createSlotField(key, slot) : createSlotComputed(key, slot);
    Object.assign(member, { key_: key, enhancer_: enhancer, slot_: slot });
    member.alternative_ = bySlot[slot];
    if (slot < 256) {
      if (++cached % CACHE_LIMIT === 0) cache.clear();
      bySlot[slot] = member;
      cache.set(key, bySlot);
    }
  }
  return member.descriptor_!;
}
