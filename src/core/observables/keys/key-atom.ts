import { isSame } from "../../../support/values";
import { extrasOf, Flag, type Source } from "../../graph/nodes";
import { checkRead } from "../../graph/strict-mode";
import { currentObserver, expectedLink, track } from "../../graph/tracking";
import { Atom } from "../../reactivity/atom";
import type { Administration, Dehancer, KeyedAtom, KeyTable } from "../administration";
import { nameOfKey, type ObservableExtras } from "../administration";
import { extrasForHooks } from "../audience";
import { write } from "../write";
import { findField, hasKey } from "./fields";
import { addAtom, dehanceKey, findAtom, removeAtom } from "./key-table";

/** The atom of one key. `getAtom` hands it out, and then it serves as a box for that key. */
export class KeyAtom extends Atom implements KeyedAtom {
  /** `lastState_` is what a dropped atom stood for then, for the detached computeds that list it. */
  declare extras_: (ObservableExtras & { lastState_?: unknown }) | undefined;
  declare table_: KeyTable;
  declare key_: unknown;
  declare nextAtom_: KeyedAtom | undefined;
  declare dehancer?: Dehancer;

  constructor(table: KeyTable, key: unknown) {
    super(Flag.Valued | Flag.Transient);
    this.table_ = table;
    this.key_ = key;
    this.nextAtom_ = undefined;
  }

  get owner_(): Administration {
    return this.table_.presenceIn_ ?? (this.table_ as Administration);
  }

  override get name_(): string {
    const { owner_: owner, key_: key } = this;
    const isValue = owner === this.table_ && (hasKey(owner, key) || findField(owner, key));
    return nameOfKey(owner, key) + (isValue ? "" : "?");
  }

  override raw(): unknown {
    const { owner_: owner, key_: key } = this;
    return owner === this.table_ ? findField(owner, key)?.load_(owner, key) : hasKey(owner, key);
  }

  get(): unknown {
    this.reportObserved();
    return dehanceKey(this.owner_, this.key_, this.raw());
  }

  set(value: unknown): void {
    const field = findField(this.owner_, this.key_);
    if (field) write(this.owner_, field, this.key_, value);
  }

  drop_(): void {
    this.flags_ |= Flag.Dropped;
    if (removeAtom(this.table_, this) && this.flags_ & Flag.Retained)
      this.extras_!.lastState_ = stateOf(this);
  }

  isOutdated_(): boolean {
    return !isSame(stateOf(this), this.extras_!.lastState_);
  }

  revive_(): Source {
    return atomFor(this.table_, this.key_);
  }
}

/** What differs after any write to the atom. Bookkeeping objects stand for keys that are no field. */
function stateOf(atom: KeyAtom): unknown {
  const { owner_: owner, key_: key } = atom;
  if (owner !== atom.table_ || findField(owner, key)) return atom.raw();
  return hasKey(owner, key) ? owner : atom;
}

const atomFor = (table: KeyTable, key: unknown): KeyedAtom =>
  findAtom(table, key) ?? addAtom(table, new KeyAtom(table, key));

/** Returns the atom of a key for others to hold. It then stays until the key is deleted. */
export function pinAtom(owner: Administration, key: unknown): KeyedAtom {
  const atom = atomFor(owner, key);
  atom.flags_ &= ~Flag.Transient;
  extrasForHooks(owner).hasPinnedKeys_ = true;
  return atom;
}

/** Subscribes the running derivation to the value of a key, which includes its coming and going. */
export function trackKey(owner: Administration, key: unknown): void {
  if (__DEV__) checkRead(() => nameOfKey(owner, key));
  const observer = currentObserver();
  if (observer === undefined) return;
  // A run mostly reads what the last one did, which spares the search.
  const likely = expectedLink(observer)?.source_ as KeyAtom | undefined;
  const isRight =
    likely !== undefined &&
    (likely.flags_ & (Flag.Transient | Flag.Dropped)) === Flag.Transient &&
    likely.table_ === owner &&
    likely.key_ === key;
  track(isRight ? likely : atomFor(owner, key));
}

/** Subscribes the running derivation to whether a key exists. */
export function trackPresence(owner: Administration, key: unknown): void {
  if (currentObserver() === undefined) return;
  track(atomFor((extrasOf(owner).presence_ ??= { atoms_: undefined, presenceIn_: owner }), key));
}

/** Makes an atom that stands for more than one key, with what the development build tells of it. */
export const createWholeAtom = (owner: Administration, suffix: string): Atom =>
  new Atom(0, { name_: owner.name_ + suffix, whole_: owner } as ObservableExtras);

/** The atom for the keys of an object or a map, or for everything in an array or a set. */
export const mainAtom = (owner: Administration): Atom =>
  (owner.atom_ ??= __DEV__ ? createWholeAtom(owner, keysSuffix(owner)) : new Atom(0));

const keysSuffix = ({ kind_: kind }: Administration): string =>
  kind === "Object" ? ".keys" : kind === "Map" ? ".keys()" : "";

export function trackMain(owner: Administration): void {
  if (__DEV__) checkRead(() => mainAtom(owner).name_);
  if (currentObserver() !== undefined) track(mainAtom(owner));
}
