import type { Key } from "../../support/values";
import type { Decorations, Member, Owner } from "../observables/administration";
import { administrationFor, attach } from "../observables/administration";
import type { Context } from "./annotation";

/** A member that a standard decorator made. */
export interface DecoratedMember extends Member {
  /** The list that the last instance had after this member, which the next one can share. */
  lastList_?: Decorations;
}

/** A private name is not a key, and a subclass may use the same one, so it gets a symbol. */
export const keyOf = (context: Context): Key =>
  context.private ? Symbol(context.name as string) : context.name;

/** Makes an instance that is being constructed observable, and notes that it has `member`. */
export function addDecoration(instance: object, member: DecoratedMember): Owner {
  const owner = administrationFor(instance);
  attach(owner);
  const earlier = owner.decorations_;
  if (!member.lastList_ || member.lastList_.earlier_ !== earlier)
    member.lastList_ = { member_: member, earlier_: earlier };
  owner.decorations_ = member.lastList_;
  // Now, so that all instances get one hidden class.
  owner.computeds_ ??= undefined;
  return owner;
}
