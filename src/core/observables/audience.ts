// Interceptors, listeners and spies. An observable reaches this code through its extras, so that a
// program that has none of them does without it.
import { callEach } from "../../support/handlers";
import { transaction } from "../graph/batch";
import { extrasOf } from "../graph/nodes";
import { untracked } from "../graph/tracking";
import { createError } from "../runtime/errors";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";
import type { Administration, Audience, Change, KeyedAtom } from "./administration";
import type { ObservableExtras, Step, Subject } from "./administration";
import { findAtom } from "./keys/key-table";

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

/** Asks the interceptors of the subject, then those of the key. */
const intercept: Audience["intercept_"] = (subject, type, key, value, count) => {
  const interceptors = subject.extras_?.interceptors;
  if (!interceptors && !findPinned(subject, key)) return undefined;
  let change: Change | null = outline(subject, type, key, value);
  if (type === "splice") change.removedCount = count;
  untracked(() => {
    for (const interceptor of [...(interceptors ?? [])]) {
      change &&= interceptor(change);
      if (change && !change.type) throw createError("invalid-interception", subject.name_);
    }
  });
  if (!change) return null;
  if (type === "splice") return { ...change, newValue: [...change.added!] };
  const keyAtom = type === "update" && findPinned(subject, key);
  return keyAtom && keyAtom.extras_?.interceptors
    ? intercept(keyAtom, type, key, change.newValue)
    : change;
};

/** The event for a change that has been made. */
export const describeChange: Step<Change> = (subject, type, key, oldValue, newValue) => {
  const removed = oldValue as unknown[];
  return Object.assign(
    outline(subject, type, key, newValue),
    { observableKind: subject.kind_?.toLowerCase() ?? "value", debugObjectName: subject.name_ },
    type === "splice"
      ? { removed, removedCount: removed.length, addedCount: (newValue as unknown[]).length }
      : type !== "add" && { oldValue },
  );
};

const notify = (subject: Subject, change: Change): void =>
  untracked(() => callEach(subject.extras_?.listeners, change));

/** Reports a change that is stored and marked, and runs the reactions, in the order that MobX has. */
export function publish(subject: Subject, change: Change, keyAtom?: Subject): void {
  const { type, oldValue, newValue } = change;
  const listenersGoFirst = subject.kind_ === "Object" && type !== "update";
  const spiesGoLast = __DEV__ && type === "add" && !listenersGoFirst;
  // MobX has no event for a new order of keys.
  const isEvent = type !== "reorder";
  const notifyKey = () =>
    keyAtom && notify(keyAtom, describeChange(keyAtom, "update", undefined, oldValue, newValue));
  let isSpied;
  try {
    transaction(() => {
      callEach(subject.extras_?.onStored, change);
      if (__DEV__ && isEvent && !spiesGoLast && (isSpied = isSpying())) reportStart(change);
      if (listenersGoFirst) notify(subject, change);
      if (type === "delete") notifyKey();
    });
    if (__DEV__ && spiesGoLast && (isSpied = isSpying())) reportStart(change);
    if (type === "update") notifyKey();
    if (!listenersGoFirst && isEvent) notify(subject, change);
  } finally {
    if (__DEV__ && isSpied) reportEnd();
  }
}

export const audience: Audience = {
  intercept_: intercept,
  prepare_(subject, type, key, oldValue, newValue) {
    // Found now, since the atom of a deleted key goes with it.
    const keyAtom = findPinned(subject, key);
    const extras = subject.extras_;
    if (!(keyAtom || extras?.listeners || extras?.onStored || (__DEV__ && isSpying()))) return;
    const change = describeChange(subject, type, key, oldValue, newValue);
    return publish.bind(undefined, subject, change, keyAtom);
  },
  dehance_(owner, key, value) {
    const dehancer = findPinned(owner, key)?.dehancer;
    return dehancer ? dehancer(value) : value;
  },
};

/** The atom of a key, if it may have been handed out and so have hooks. */
const findPinned = (subject: Subject, key: unknown): KeyedAtom | undefined =>
  subject.extras_?.hasPinnedKeys_ ? findAtom(subject as Administration, key) : undefined;

/** The extras of a subject that is about to get an interceptor, a listener or a pinned key. */
export function extrasForHooks(subject: Subject): ObservableExtras {
  const extras = extrasOf(subject);
  extras.audience_ = audience;
  return extras;
}
