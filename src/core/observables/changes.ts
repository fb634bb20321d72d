// The steps around every write: interceptors before it, and spies and listeners after it.
import { engine } from "../graph/engine";
import { untracked } from "../graph/tracking";
import { createError } from "../runtime/errors";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";
import type { Administration, ObservableExtras } from "./administration";

export interface Change {
  type: string;
  object?: unknown;
  name?: unknown;
  index?: number;
  newValue?: unknown;
  oldValue?: unknown;
  added?: unknown[];
  addedCount?: number;
  removed?: unknown[];
  removedCount?: number;
}

/** An administration, a box, or the atom of a key. */
export interface Subject {
  extras_: ObservableExtras | undefined;
  readonly name_: string;
}

export const hasInterceptors = (subject: Subject): boolean =>
  subject.extras_?.interceptors_ !== undefined;

/** Passes a change through the interceptors. Returns what is left of it, or nothing if cancelled. */
export function intercepted(subject: Subject, proposal: Change): Change | undefined {
  return untracked(() => {
    let change = proposal;
    change.object = (subject as Administration).object_ ?? subject;
    for (const interceptor of subject.extras_!.interceptors_!) {
      change = interceptor(change as never) as Change;
      if (!change) return undefined;
      if (!change.type) throw createError("invalid-interception", subject.name_);
    }
    return change;
  });
}

/**
 * Tells the debugging tools of a write, just before its atoms are marked. Spies hear of it too late
 * for that, sometimes after the reactions. Call it under `if (__DEV__)`.
 */
export function probeWrite(
  subject: Subject,
  type: string,
  key?: unknown,
  oldValue?: unknown,
  newValue?: unknown,
): void {
  engine.probes_?.forEach((probe) => probe.wrote_?.(subject, type, key, oldValue, newValue));
}

/** Whether a change is worth describing. */
export const isWatched = (subject: Subject): boolean =>
  subject.extras_?.listeners_ !== undefined || (__DEV__ && isSpying());

/** Adds to a change what it happened to. */
export function describeChange(subject: Subject, change: Change): Change {
  return Object.assign(change, {
    observableKind: (subject as Administration).kind_?.toLowerCase() ?? "value",
    debugObjectName: subject.name_,
    object: (subject as Administration).object_ ?? subject,
  });
}

export function notifyListeners(subject: Subject, change: Change): void {
  const listeners = subject.extras_?.listeners_;
  if (listeners) untracked(() => listeners.forEach((listener) => listener(change as never)));
}

/** Reports a change that is stored and marked. `react` runs the reactions, before the listeners. */
export function publish(subject: Subject, change: Change, react?: () => void): void {
  const isSpied = __DEV__ && isSpying();
  describeChange(subject, change);
  if (__DEV__ && isSpied) reportStart(change);
  try {
    react?.();
    notifyListeners(subject, change);
  } finally {
    if (__DEV__ && isSpied) reportEnd();
  }
}
