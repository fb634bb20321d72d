// Which writes outside an action get a warning. Only the development build has this.
import { checkWrite } from "../graph/strict-mode";
import type { Atom } from "../reactivity/atom";
import { type Administration, nameOfKey, type Subject } from "./administration";
import { findAtom } from "./keys/key-table";

const isObserved = (...atoms: (Atom | undefined)[]): boolean =>
  atoms.some((atom) => atom?.firstObserver_);

/** As in MobX, these writes get no warning if an interceptor cancels them. */
export const isCheckedLate = ({ kind_: kind }: Subject, type: string): boolean =>
  kind === "Map" ? type !== "delete" : kind === "Object" && type !== "remove";

export function checkEdit(subject: Subject, type: string, key: unknown): void {
  const kind = subject.kind_;
  if (!kind) return checkWrite(isObserved(subject as Subject & Atom), () => subject.name_);
  const owner = subject as Administration;
  if (kind === "Array" || kind === "Set")
    return checkWrite(isObserved(owner.atom_, owner.secondAtom_), () => owner.name_);
  const nameKey = () => nameOfKey(owner, key);
  if (type === "update")
    return checkWrite(isObserved(findAtom(owner, key), owner.secondAtom_), nameKey);
  if (isObserved(owner.atom_)) return checkWrite(true, () => owner.atom_!.name_);
  const changes = type !== "delete" || (owner.target_ as Map<unknown, unknown>).has(key);
  // As in MobX, a reader of an object's field does not make deleting it a reason to warn.
  const value = type === "remove" ? undefined : findAtom(owner, key);
  checkWrite(changes && isObserved(value, findAtom(owner.extras_?.presence_, key)), nameKey);
}
