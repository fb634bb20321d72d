// Only the development build has this.
import { warn } from "../../support/errors";
import { isPlainObject, type Key, prototypeOf } from "../../support/values";
import type { Owner } from "../observables/administration";
import { classPrototypeOf } from "./class-members";

/** Whether two names differ by case alone, or by one wrong, missing or swapped letter. */
function areAlike(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  if (a === b) return true;
  // Short and numbered names are alike on purpose.
  if (Math.max(a.length, b.length) < 4 || a.replace(/\d|_/g, "") === b.replace(/\d|_/g, ""))
    return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restIsSame = (inA: number, inB: number) => a.slice(at + inA) === b.slice(at + inB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restIsSame(2, 2);
  return isSwap || restIsSame(1, 1) || restIsSame(1, 0) || restIsSame(0, 1);
}

/** The names that each class has been warned of, since every instance has the same mistake. */
const warned = /*#__PURE__*/ new WeakMap<object, Set<string>>();

/** Warns if a field that does not exist has nearly the name of a member that does. */
export function warnOfTypo(owner: Owner, key: Key, annotated: object): void {
  if (typeof key !== "string") return;
  const isMeant = (name: string) => !(name in annotated) && areAlike(name, key);
  for (let holder: object | undefined = owner.target_; holder; holder = classPrototypeOf(holder)) {
    const meant = Object.getOwnPropertyNames(holder).find(isMeant);
    if (!meant) continue;
    const prototype = prototypeOf(owner.target_);
    const names = warned.get(prototype) ?? new Set();
    if (names.has(key)) return;
    if (!isPlainObject(owner.target_)) warned.set(prototype, names.add(key));
    const news = `'${owner.name_}.${key}' does not exist, so it was added as an observable field.`;
    return warn(`${news} Did you mean '${meant}'?`);
  }
}
