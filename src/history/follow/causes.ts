// Lets undo managers tell stored state from an edit, without `persist` having to know of them.

/** Stored state is being put in place: the first load, or what another tab has changed since. */
export type Cause = "load" | "merge";

let current: Cause | undefined;

export const currentCause = (): Cause | undefined => current;

export function withCauseOf(cause: Cause, task: () => void): void {
  const outer = current;
  current = cause;
  try {
    task();
  } finally {
    current = outer;
  }
}
