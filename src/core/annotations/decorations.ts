import {
  administrationFor,
  attach,
  type Decorations,
  type Member,
  type ObjectAdministration,
} from "../observables/administration";

/** A member that a standard decorator made. */
export interface DecoratedMember extends Member {
  /** The list that the last instance had after this member, which the next one can share. */
  lastList_?: Decorations;
}

/** A private name is not a key, and a subclass may use the same one, so it gets a symbol. */
export const keyOf = ({ name, private: isPrivate }: ClassMemberDecoratorContext): PropertyKey =>
  isPrivate ? Symbol(name as string) : name;

/** Makes an instance that is being constructed observable, and notes that it has `member`. */
export function addDecoration(instance: object, member: DecoratedMember): ObjectAdministration {
  const owner = administrationFor(instance);
  attach(owner);
  const earlier = owner.decorations_;
  if (member.lastList_ === undefined || member.lastList_.earlier_ !== earlier) {
    member.lastList_ = { member_: member, earlier_: earlier };
  }
  owner.decorations_ = member.lastList_;
  // Now, so that all instances get one hidden class.
  owner.computeds_ ??= undefined;
  return owner;
}
