// Finds the node or the administration behind whatever a user passes.
import { describe } from "../../../support/errors";
import { type Key, toKey } from "../../../support/values";
import { type Atom, type IDepTreeNode, isNode } from "../../reactivity/atom";
import { createError } from "../../runtime/errors";
import { administeredAs, administrationOf, type Owner } from "../administration";
import { findMember, hasKey } from "../keys/fields";
import { mainAtom, pinAtom } from "../keys/key-atom";
import { findAtom } from "../keys/key-table";
import { readAtomOf } from "../set/observable-set";

/** Returns the node of the graph behind an observable, one of its keys, or a disposer. */
export function getAtom(thing: unknown, key?: Key): IDepTreeNode {
  if (isNode(thing)) return thing;
  const owner = administrationOf<Owner>(thing);
  if (isNode(owner)) return owner;
  const kind = administeredAs(thing);
  if (!kind || (kind === "Object" && key === undefined)) {
    const what = __DEV__ && kind ? `${owner.name_} without a key` : describe(thing);
    throw createError("not-observable", "getAtom", what);
  }
  if (key === undefined || kind === "Set") return mainAtom(owner);

  if (kind === "Map") {
    if (hasKey(owner, key)) return pinAtom(owner, key);
    // An absent key is known for as long as a derivation asks for it, and its hooks last as long.
    const presence = findAtom(owner.extras_?.presence_, key);
    if (presence) return ((owner.extras_!.hasPinnedKeys_ = true), presence);
  } else if (kind === "Object") {
    const member = findMember(owner, (key = toKey(key)));
    if (member) return member.computedIn_?.(owner) ?? pinAtom(owner, key);
  }
  throw createError("unknown-key", owner.name_, describe(key));
}

/** The node that is observed whenever an observable, or one of its keys, is. */
export const getObservedNode = (thing: unknown, key?: Key): Atom =>
  administeredAs(thing) === "Set"
    ? readAtomOf(administrationOf(thing))
    : (getAtom(thing, key) as Atom);

/** Returns the administration of an observable. For a key, a box or a computed that is its node. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Its shape is not public.
export function getAdministration(thing: unknown, key?: Key): any {
  const kind = administeredAs(thing);
  if (kind && (key === undefined || kind === "Set")) return administrationOf(thing);
  return getAtom(thing, key);
}
