// Finds the node or the administration behind whatever a user passes.
import { type IDepTreeNode, isNode } from "../reactivity/atom";
import { describe } from "../../support/errors";
import { createError } from "../runtime/errors";
import {
  type Administration,
  administrationOf,
  kindOf,
  type ObjectAdministration,
} from "./administration";
import { findAtom, mainAtom, pinAtom } from "./key-atoms";
import { findMember, hasKey } from "./member-lookup";
import { toKey } from "./predicates";

/** Returns the node of the graph behind an observable, one of its keys, or a disposer. */
export function getAtom(thing: unknown, key?: PropertyKey): IDepTreeNode {
  if (isNode(thing)) return thing;
  const owner = thing ? administrationOf<Administration | undefined>(thing) : undefined;
  if (isNode(owner)) return owner;
  const kind = kindOf(thing);
  if (!owner || !kind || (kind === "Object" && key === undefined)) {
    throw createError(
      "not-observable",
      "getAtom",
      owner ? `${owner.name_} without a key` : describe(thing),
    );
  }
  if (key === undefined || kind === "Set") return mainAtom(owner);

  if (kind === "Map") {
    const presence = owner.extras_?.presence_;
    const isKnown =
      hasKey(owner, key) || findAtom(owner, key) || (presence && findAtom(presence, key));
    if (isKnown) return pinAtom(owner, key);
  } else if (kind === "Object") {
    const member = findMember(owner as ObjectAdministration, (key = toKey(key)));
    if (member) return member.computedIn_?.(owner as ObjectAdministration) ?? pinAtom(owner, key);
  }
  throw createError("unknown-key", owner.name_, describe(key));
}

/** Returns the administration of an observable. For a key, a box or a computed that is its node. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Its shape is not public.
export function getAdministration(thing: unknown, key?: PropertyKey): any {
  return key === undefined && kindOf(thing) ? administrationOf(thing) : getAtom(thing, key);
}
