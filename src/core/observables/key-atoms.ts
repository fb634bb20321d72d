// The atoms of an object's or a map's keys. One is made at a key's first tracked read, and dropped
// with its last observer, so data that nobody observes costs nothing.
import { settle } from "../graph/batch";
import { engine } from "../graph/engine";
import { markChanged } from "../graph/marking";
import { extrasOf, Flag, type Source } from "../graph/nodes";
import { expectedLink, track } from "../graph/tracking";
import { Atom } from "../reactivity/atom";
import { checkRead, checkWrite } from "../reactivity/strict-mode";
import { settings } from "../runtime/settings";
import { isSame } from "../../support/values";
import {
  type Administration,
  type Dehancer,
  type KeyOwner,
  nameOfKey,
  type ObservableExtras,
  type Storage,
} from "./administration";
import {
  describeChange,
  hasInterceptors,
  intercepted,
  isWatched,
  notifyListeners,
  probeWrite,
  publish,
} from "./changes";
import { findStorage, hasKey } from "./member-lookup";

/** Up to this many atoms are found faster in a list than in a map, which also takes 200 bytes. */
const LIST_LIMIT = 10;

interface KeyExtras extends ObservableExtras {
  /** What a dropped atom stood for then, for the detached computeds that still list it. */
  lastState_?: unknown[];
}

/** The atom of one key. `getAtom` hands it out, and then it serves as a box for that key. */
export class KeyAtom extends Atom {
  declare extras_: KeyExtras | undefined;
  declare owner_: KeyOwner;
  declare key_: unknown;
  declare nextAtom_: KeyAtom | undefined;

  constructor(owner: KeyOwner, key: unknown) {
    super(Flag.Valued | Flag.Transient, undefined);
    this.owner_ = owner;
    this.key_ = key;
    this.nextAtom_ = undefined;
  }

  override get name_(): string {
    const { presenceIn_: parent } = this.owner_;
    const owner = parent ?? (this.owner_ as Administration);
    const isAbsent = !hasKey(owner, this.key_) && !findStorage(owner, this.key_);
    return nameOfKey(owner, this.key_) + (parent || isAbsent ? "?" : "");
  }

  get dehancer(): Dehancer | undefined {
    return this.extras_?.dehancer_;
  }

  set dehancer(dehancer: Dehancer | undefined) {
    extrasOf(this).dehancer_ = dehancer;
  }

  override raw(): unknown {
    const owner = this.owner_ as Administration;
    return findStorage(owner, this.key_)?.load_(owner, this.key_);
  }

  get(): unknown {
    this.reportObserved();
    return dehanceKey(this.owner_ as Administration, this.key_, this.raw());
  }

  set(value: unknown): void {
    const storage = findStorage(this.owner_ as Administration, this.key_);
    if (storage) updateKey(this.owner_ as Administration, this.key_, value, storage);
  }

  drop_(): void {
    this.flags_ |= Flag.Dropped;
    if (removeAtom(this) && this.flags_ & Flag.Retained) extrasOf(this).lastState_ = stateOf(this);
  }

  revive_(): Source {
    const last = this.extras_?.lastState_;
    if (last && stateOf(this).some((part, index) => !Object.is(part, last[index]))) {
      this.extras_!.changedAt_ = ++engine.clock_;
    }
    return atomFor(this.owner_, this.key_);
  }
}

/** Everything that a write to the atom would have stood for. */
function stateOf(atom: KeyAtom): unknown[] {
  const { owner_: owner, key_: key } = atom;
  if (owner.presenceIn_) return [hasKey(owner.presenceIn_, key)];
  return [
    hasKey(owner as Administration, key),
    !findStorage(owner as Administration, key),
    atom.raw(),
  ];
}

export function findAtom(owner: KeyOwner, key: unknown): KeyAtom | undefined {
  let atom = owner.atoms_;
  if (atom === undefined) return undefined;
  if ((atom as KeyAtom).owner_ === undefined) return (atom as Map<unknown, KeyAtom>).get(key);
  while (atom !== undefined && (atom as KeyAtom).key_ !== key) atom = (atom as KeyAtom).nextAtom_;
  return atom as KeyAtom | undefined;
}

function atomFor(owner: KeyOwner, key: unknown): KeyAtom {
  return findAtom(owner, key) ?? addAtom(owner, new KeyAtom(owner, key));
}

function addAtom(owner: KeyOwner, atom: KeyAtom): KeyAtom {
  const first = owner.atoms_ as KeyAtom | undefined;
  if (first !== undefined && first.owner_ === undefined) {
    (owner.atoms_ as Map<unknown, KeyAtom>).set(atom.key_, atom);
    return atom;
  }
  let count = 0;
  for (let other = first; other !== undefined; other = other.nextAtom_) count++;
  atom.nextAtom_ = first;
  owner.atoms_ = atom;
  // A list compares with `===`, which would never find NaN.
  if (count >= LIST_LIMIT || atom.key_ !== atom.key_) {
    const atoms = (owner.atoms_ = new Map());
    for (let other: KeyAtom | undefined = atom; other; other = other.nextAtom_)
      atoms.set(other.key_, other);
    atoms.forEach((other) => (other.nextAtom_ = undefined));
  }
  return atom;
}

/** Returns whether the atom was still the one for its key. */
function removeAtom(atom: KeyAtom): boolean {
  const { owner_: owner, key_: key, nextAtom_: next } = atom;
  if (findAtom(owner, key) !== atom) return false;
  let previous = owner.atoms_ as KeyAtom;
  if (previous === atom) {
    owner.atoms_ = next;
  } else if (previous.owner_ === undefined) {
    const atoms = owner.atoms_ as Map<unknown, KeyAtom>;
    atoms.delete(key);
    if (atoms.size === 0) owner.atoms_ = undefined;
  } else {
    while (previous.nextAtom_ !== atom) previous = previous.nextAtom_!;
    previous.nextAtom_ = next;
  }
  atom.nextAtom_ = undefined;
  return true;
}

/** Returns the atom of a key for others to hold. It then stays until the key is deleted. */
export function pinAtom(owner: Administration, key: unknown): KeyAtom {
  const atom = atomFor(owner, key);
  atom.flags_ &= ~Flag.Transient;
  extrasOf(owner).hasPinnedKeys_ = true;
  return atom;
}

export const findPinned = (owner: Administration, key: unknown): KeyAtom | undefined =>
  owner.extras_?.hasPinnedKeys_ ? findAtom(owner, key) : undefined;

/** Subscribes the running derivation to the value of a key, which includes its coming and going. */
export function trackKey(owner: Administration, key: unknown): void {
  if (__DEV__) checkRead(() => nameOfKey(owner, key));
  const observer = engine.observer_;
  if (observer === undefined) return;
  // A run mostly reads what the last one did, which spares the search.
  const likely = expectedLink(observer)?.source_ as KeyAtom | undefined;
  const isRight =
    likely !== undefined &&
    (likely.flags_ & (Flag.Transient | Flag.Dropped)) === Flag.Transient &&
    likely.owner_ === owner &&
    likely.key_ === key;
  track(isRight ? likely : atomFor(owner, key));
}

/** Subscribes the running derivation to whether a key exists. */
export function trackPresence(owner: Administration, key: unknown): void {
  if (engine.observer_ === undefined) return;
  track(atomFor((extrasOf(owner).presence_ ??= { atoms_: undefined, presenceIn_: owner }), key));
}

/** What the development build knows of an atom that stands for more than one key. */
export const wholeExtras = (owner: Administration, suffix: string): ObservableExtras => ({
  name_: owner.name_ + suffix,
  whole_: owner,
});

/** The atom for the keys of an object or a map, or for everything in an array or a set. */
export function mainAtom(owner: Administration): Atom {
  return (owner.atom_ ??= new Atom(0, __DEV__ ? wholeExtras(owner, keysSuffix(owner)) : undefined));
}

function keysSuffix({ kind_: kind }: Administration): string {
  return kind === "Object" ? ".keys" : kind === "Map" ? ".keys()" : "";
}

export function trackMain(owner: Administration): void {
  if (__DEV__) checkRead(() => mainAtom(owner).name_);
  // Loops come here for each item, and with this test V8 inlines no more than the test.
  if (engine.observer_ !== undefined && owner.atom_?.readInRun_ !== engine.runId_)
    track(mainAtom(owner));
}

/** Marks an atom if there is one. A write without one must still age the caches of computeds. */
export function markIfAny(atom: Atom | undefined): void {
  if (atom !== undefined) markChanged(atom);
  else engine.clock_++;
}

/** Marks all that depends on a key being added or deleted. The caller settles the graph. */
export function markKeyAddedOrDeleted(
  owner: Administration,
  key: unknown,
  isDeleted: boolean,
): void {
  if (__DEV__) checkKeyWrite(owner, key, isDeleted);
  const atom = findAtom(owner, key);
  const presence = owner.extras_?.presence_;
  markIfAny(atom);
  if (presence) markIfAny(findAtom(presence, key));
  markIfAny(owner.atom_);
  // The hooks of a key go with it.
  if (isDeleted && atom && !(atom.flags_ & Flag.Transient)) removeAtom(atom);
}

/** Warns if adding or deleting a key needs an action. Call it under `if (__DEV__)`. */
export function checkKeysWrite(owner: Administration): void {
  checkWrite(!!owner.atom_?.firstObserver_, () => mainAtom(owner).name_);
}

/** Warns for the readers of one key that has come or gone, unless `checkKeysWrite` has warned. */
function checkKeyWrite(owner: Administration, key: unknown, isDeleted: boolean): void {
  if (owner.kind_ === "Set" || owner.atom_?.firstObserver_) return;
  const presence = owner.extras_?.presence_;
  // As in MobX, a reader of an object's field does not make deleting it a reason to warn.
  const isObserved =
    (presence && findAtom(presence, key)?.firstObserver_) ||
    (!(isDeleted && owner.kind_ === "Object") && findAtom(owner, key)?.firstObserver_);
  if (isObserved && settings.enforceActions !== "always")
    checkWrite(true, () => nameOfKey(owner, key));
}

/** Applies the dehancer of a key to its value, on the way out. */
export function dehanceKey(owner: Administration, key: unknown, value: unknown): unknown {
  if (owner.extras_ === undefined) return value;
  const dehancer = findPinned(owner, key)?.extras_?.dehancer_;
  return dehancer ? dehancer(value) : value;
}

/** The name that an enhancer gives to what it creates. In production only functions use it. */
export const nameForValue = (owner: Administration, key: unknown): string | undefined =>
  __DEV__ ? nameOfKey(owner, key) : typeof key === "string" ? key : undefined;

/** Writes to an existing key of an object or a map. */
export function updateKey(
  owner: Administration,
  key: unknown,
  value: unknown,
  storage: Storage,
): void {
  if (hasInterceptors(owner)) {
    const change = intercepted(owner, { type: "update", name: key, newValue: value });
    if (!change) return;
    value = change.newValue;
  }
  if (__DEV__) {
    const atoms = [findAtom(owner, key), (owner as { valuesAtom_?: Atom }).valuesAtom_];
    checkWrite(
      atoms.some((atom) => atom?.firstObserver_),
      () => nameOfKey(owner, key),
    );
  }
  const pinned = findPinned(owner, key);
  if (pinned !== undefined && hasInterceptors(pinned)) {
    const change = intercepted(pinned, { type: "update", newValue: value });
    if (!change) return;
    value = change.newValue;
  }

  const oldValue = storage.load_(owner, key);
  const newValue = storage.enhancer_(value, oldValue, nameForValue(owner, key));
  if (isSame(oldValue, newValue)) return;
  if (__DEV__) probeWrite(owner, "update", key, oldValue, newValue);
  storage.store_(owner, key, newValue);
  markIfAny(findAtom(owner, key));
  if (pinned === undefined && !isWatched(owner)) settle();
  else publishUpdate(owner, key, oldValue, newValue, pinned);
}

function publishUpdate(
  owner: Administration,
  key: unknown,
  oldValue: unknown,
  newValue: unknown,
  pinned?: KeyAtom,
): void {
  publish(owner, { type: "update", name: key, oldValue, newValue }, () => {
    settle();
    if (pinned) notifyKeyListeners(pinned, oldValue, newValue);
  });
}

export function notifyKeyListeners(atom: KeyAtom, oldValue: unknown, newValue: unknown): void {
  if (!atom.extras_?.listeners_) return;
  notifyListeners(atom, describeChange(atom, { type: "update", oldValue, newValue }));
}
