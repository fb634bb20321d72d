// The one way in which every observable is written: check, intercept, convert, store, notify.
import { callEach } from "../../support/handlers";
import { settle, transaction } from "../graph/batch";
import { markChanged } from "../graph/marking";
import { probe } from "../graph/probes";
import { untracked } from "../graph/tracking";
import { createError } from "../runtime/errors";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";
import type { Change, Edit, Subject } from "./administration";
import { findPinned } from "./keys/key-table";
import { checkEdit, isCheckedLate } from "./strict-writes";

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
  const extras = subject.extras_;
  const type = edit.type_;
  let keyAtom;
  if (__DEV__ && !isCheckedLate(subject, type)) checkEdit(subject, type, key);
  if (extras !== undefined && (extras.interceptors || (keyAtom = findPinned(subject, key)))) {
    const change = intercept(subject, type, key, value, count);
    if (!change) return UNCHANGED;
    value = type === "splice" ? [...change.added!] : change.newValue;
    count = change.removedCount;
    keyAtom = findPinned(subject, key);
  }
  if (__DEV__ && isCheckedLate(subject, type)) checkEdit(subject, type, key);

  const oldValue = edit.load_?.(subject, key, count);
  const newValue = edit.convert_(subject, key, value, oldValue);
  if (newValue === UNCHANGED) return UNCHANGED;
  if (__DEV__) probeWrite(subject, type, key, oldValue, newValue);
  markChanged(edit.store_(subject, key, newValue, oldValue));

  if (extras !== undefined && (keyAtom || isWatched(subject))) {
    publish(subject, describe(subject, type, key, oldValue, newValue), keyAtom);
  } else {
    settle();
  }
  return oldValue;
}

/** Whether a change is worth describing. */
export const isWatched = ({ extras_: extras }: Subject): boolean =>
  !!(extras?.listeners || extras?.storeListeners) || (__DEV__ && isSpying());

/** What the change before a write and the one after it have in common. */
function outline(subject: Subject, type: string, key: unknown, value: unknown): Change {
  const kind = subject.kind_;
  const change: Change = { type, object: subject.object_ ?? subject };
  if (kind && kind !== "Set") change[kind === "Array" ? "index" : "name"] = key;
  if (type === "splice") change.added = value as unknown[];
  else if (type === "add" || type === "update") change.newValue = value;
  else if (kind === "Set") change.oldValue = key;
  return change;
}

/** Asks the interceptors of the subject, then those of the key. Returns what they leave of a change. */
function intercept(
  subject: Subject,
  type: string,
  key: unknown,
  value: unknown,
  count?: number,
): Change | null {
  let change: Change | null = outline(subject, type, key, value);
  if (count !== undefined) change.removedCount = count;
  untracked(() => {
    for (const interceptor of [...(subject.extras_?.interceptors ?? [])]) {
      change &&= interceptor(change);
      if (change && !change.type) throw createError("invalid-interception", subject.name_);
    }
  });
  const keyAtom = type === "update" && findPinned(subject, key);
  return change && keyAtom ? intercept(keyAtom, type, key, change.newValue) : change;
}

/** The event for a change that has been made. */
export function describe(
  subject: Subject,
  type: string,
  key: unknown,
  oldValue: unknown,
  newValue: unknown,
): Change {
  const [removed, added] = [oldValue, newValue] as unknown[][];
  return Object.assign(
    outline(subject, type, key, newValue),
    { observableKind: subject.kind_?.toLowerCase() ?? "value", debugObjectName: subject.name_ },
    type === "splice"
      ? { removed, removedCount: removed.length, addedCount: added.length }
      : type !== "add" && { oldValue },
  );
}

function notify(subject: Subject, change: Change): void {
  untracked(() => callEach(subject.extras_?.listeners, change));
}

/** Reports a change that is stored and marked, and runs the reactions, in the order that MobX has. */
export function publish(subject: Subject, change: Change, keyAtom?: Subject): void {
  const type = change.type;
  const listenersGoFirst = subject.kind_ === "Object" && type !== "update";
  const spiesGoLast = __DEV__ && type === "add" && !listenersGoFirst;
  const notifyKey = () =>
    keyAtom &&
    notify(keyAtom, describe(keyAtom, "update", undefined, change.oldValue, change.newValue));
  let isSpied;
  try {
    transaction(() => {
      callEach(subject.extras_?.storeListeners, change);
      if (__DEV__ && !spiesGoLast && (isSpied = isSpying())) reportStart(change);
      if (listenersGoFirst) notify(subject, change);
      if (type === "delete") notifyKey();
    });
    if (__DEV__ && spiesGoLast && (isSpied = isSpying())) reportStart(change);
    if (type === "update") notifyKey();
    if (!listenersGoFirst) notify(subject, change);
  } finally {
    if (__DEV__ && isSpied) reportEnd();
  }
}

/**
 * Tells the debugging tools of a write, just before its atoms are marked. Spies hear of it too late
 * for that, sometimes after the reactions.
 */
export function probeWrite(
  subject: Subject,
  type: string,
  key?: unknown,
  oldValue?: unknown,
  newValue?: unknown,
): void {
  if (subject.kind_ === "Set" && type === "add") key = newValue;
  if (type === "remove") type = "delete";
  probe((tool) => tool.wrote_?.(subject, type, key, oldValue, newValue));
}
