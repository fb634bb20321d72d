// What the development build warns of when an observable is used. Call these under `if (__DEV__)`.
import { warn } from "../../support/errors";
import { isObject } from "../../support/values";
import { checkWrite } from "../graph/strict-mode";
import { currentObserver } from "../graph/tracking";
import type { Atom } from "../reactivity/atom";
import { settings } from "../runtime/settings";
import type { Administration, ArrayOwner, SetOwner, Subject } from "./administration";
import { nameOfKey } from "./administration";
import { findAtom } from "./keys/key-table";

const isObserved = (...atoms: (Atom | undefined)[]): boolean =>
  atoms.some((atom) => atom?.firstObserver_);

/** As in MobX, these writes get no warning if an interceptor cancels them. */
export const isCheckedLate = ({ kind_: kind }: Subject, type: string): boolean =>
  kind === "Map" ? type !== "delete" : kind === "Object" && type !== "remove";

/** Warns of a write outside an action. */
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
  const changes = owner.kind_ !== "Map" || type !== "delete" || owner.target_.has(key);
  // As in MobX, a reader of an object's field does not make deleting it a reason to warn.
  const value = type === "remove" ? undefined : findAtom(owner, key);
  checkWrite(changes && isObserved(value, findAtom(owner.extras_?.presence_, key)), nameKey);
}

/** A plain object is copied on its way into an observable, so searching for the original fails. */
let copies: WeakMap<object, unknown> | undefined;

export function noteCopy(original: unknown, stored: unknown): void {
  if (original !== stored && isObject(original)) (copies ??= new WeakMap()).set(original, stored);
}

/** Call it when `method` did not find `wanted` in an array or a set. */
export function hintAtCopy(owner: ArrayOwner | SetOwner, method: string, wanted: unknown): void {
  const copy = isObject(wanted) && copies?.get(wanted);
  const items = owner.target_;
  if (!copy || !(Array.isArray(items) ? items.includes(copy) : items.has(copy))) return;
  warn(
    `${method}() did not find the object in '${owner.name_}', because it was copied when it was ` +
      `added. Make it observable first, and add and search for that.`,
  );
}

/** Warns of a pattern that needs a proxy, if `useProxies` is "ifavailable". */
export function checkPortability(pattern: string, remedy: string, isRead = false): void {
  if (!settings.verifyProxies || (isRead && !currentObserver())) return;
  const reason = `${pattern} is observable only with proxies, which "ifavailable" may lack.`;
  warn(`${reason} Use ${remedy} instead.`);
}
