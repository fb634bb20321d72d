// The one way in which every observable is written: check, intercept, convert, store, notify.
import { settle } from "../graph/batch";
import { probe } from "../graph/inspection";
import { markChanged } from "../graph/marking";
import type { Edit, Step, Subject } from "./administration";
import { audience as everybody } from "./audience";
import { checkEdit, isCheckedLate } from "./warnings";

/** Stands for a write that changes nothing, or that an interceptor has cancelled. */
export const UNCHANGED = {};

/**
 * Makes `edit` at `key`, and returns what it has replaced, or `UNCHANGED`. For a splice, `key` is the
 * index, `value` the new items and `count` the number to remove.
 */
export function write(
  subject: Subject,
  edit: Edit,
  key: unknown,
  value?: unknown,
  count?: number,
): unknown {
  // Spies hear of every write.
  const audience = __DEV__ ? everybody : subject.extras_?.audience_;
  if (__DEV__ && !isCheckedLate(subject, edit.type_)) checkEdit(subject, edit.type_, key);
  const accepted = audience?.intercept_(subject, edit.type_, key, value, count);
  if (accepted === null) return UNCHANGED;
  if (accepted !== undefined) {
    value = accepted.newValue;
    count = accepted.removedCount;
  }
  if (__DEV__ && isCheckedLate(subject, edit.type_)) checkEdit(subject, edit.type_, key);

  const oldValue = edit.load_?.(subject, key, count);
  const newValue = edit.convert_(subject, key, value, oldValue);
  if (newValue === UNCHANGED) return UNCHANGED;
  if (__DEV__) probeWrite(subject, edit.type_, key, oldValue, newValue);
  const publish = audience?.prepare_(subject, edit.type_, key, oldValue, newValue);
  markChanged(edit.store_(subject, key, newValue, oldValue));
  if (publish === undefined) settle();
  else publish();
  return oldValue;
}

/**
 * Tells the debugging tools of a write, just before its atoms are marked. Spies hear of it too late
 * for that, sometimes after the reactions.
 */
export const probeWrite: Step<void> = (subject, type, key, oldValue, newValue) => {
  if (subject.kind_ === "Set" && type === "add") key = newValue;
  if (type === "remove") type = "delete";
  probe((tool) => tool.wrote_?.(subject, type, key, oldValue, newValue));
};
