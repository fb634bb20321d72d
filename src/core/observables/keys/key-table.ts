// Where the atoms of keys are kept. One is made at a key's first tracked read, and dropped with its
// last observer, so data that nobody observes costs nothing.
import { markChanged } from "../../graph/marking";
import { Flag } from "../../graph/nodes";
import type { Atom } from "../../reactivity/atom";
import type { Administration, KeyedAtom, KeyTable } from "../administration";

/** Up to this many atoms are found faster in a list than in a map, which also takes 200 bytes. */
const LIST_LIMIT = 10;

/** `instanceof` would miss the map of a copy in another realm. */
const isMap = (atoms: KeyTable["atoms_"]): atoms is Map<unknown, KeyedAtom> =>
  atoms !== undefined && (atoms as KeyedAtom).flags_ === undefined;

export function findAtom(table: KeyTable | undefined, key: unknown): KeyedAtom | undefined {
  let atom = table?.atoms_;
  if (isMap(atom)) return atom.get(key);
  while (atom !== undefined && atom.key_ !== key) atom = atom.nextAtom_;
  return atom;
}

export function addAtom(table: KeyTable, atom: KeyedAtom): KeyedAtom {
  const first = table.atoms_;
  if (isMap(first)) return (first.set(atom.key_, atom), atom);
  let count = 0;
  for (let other = first; other !== undefined; other = other.nextAtom_) count++;
  atom.nextAtom_ = first;
  table.atoms_ = atom;
  // A list compares with `===`, which would never find NaN.
  if (count >= LIST_LIMIT || atom.key_ !== atom.key_) {
    const atoms = (table.atoms_ = new Map());
    for (let other: KeyedAtom | undefined = atom; other; other = other.nextAtom_)
      atoms.set(other.key_, other);
    atoms.forEach((other) => (other.nextAtom_ = undefined));
  }
  return atom;
}

/** Returns whether the atom was still the one for its key. */
export function removeAtom(table: KeyTable, atom: KeyedAtom): boolean {
  if (findAtom(table, atom.key_) !== atom) return false;
  let previous = table.atoms_!;
  if (isMap(previous)) {
    previous.delete(atom.key_);
    if (!previous.size) table.atoms_ = undefined;
  } else if (previous === atom) {
    table.atoms_ = atom.nextAtom_;
  } else {
    while (previous.nextAtom_ !== atom) previous = previous.nextAtom_!;
    previous.nextAtom_ = atom.nextAtom_;
  }
  atom.nextAtom_ = undefined;
  return true;
}

/** Applies the dehancer of a key to its value, on the way out. */
export function dehanceKey(owner: Administration, key: unknown, value: unknown): unknown {
  const audience = owner.extras_?.audience_;
  return audience === undefined ? value : audience.dehance_(owner, key, value);
}

/** Marks those who depend on one key that has come or gone. Returns the atom for all the keys. */
export function markPresence(owner: Administration, key: unknown, isGone?: true): Atom | undefined {
  const atom = findAtom(owner, key);
  const presence = findAtom(owner.extras_?.presence_, key);
  if (atom !== undefined) markChanged(atom);
  if (presence !== undefined) markChanged(presence);
  // The hooks of a key go with it.
  if (isGone && atom && !(atom.flags_ & Flag.Transient)) removeAtom(owner, atom);
  return owner.atom_;
}
