// How an observable hands the values that it is given to its enhancer.
import { isObject } from "../../support/values";
import { transaction } from "../graph/batch";
import { extrasOf } from "../graph/nodes";
import { initialising } from "../graph/strict-mode";
import { untracked } from "../graph/tracking";
import { type Administration, nameOfKey, type Nesting } from "./administration";
import { noteCopy } from "./warnings";

/** For values that are converted together, so that a cycle among them is copied once. */
export const startNesting = (): Nesting => ({ depth_: 0, job_: {} });

/** Returns what to store under `key` in place of `value`. */
export function enhance(
  owner: Administration,
  key: unknown,
  value: unknown,
  outer?: Nesting,
  enhancer = owner.enhancer_,
  oldValue?: unknown,
): unknown {
  if (isObject(value)) outer ??= owner.extras_?.nesting_;
  // In production only functions use the name.
  const name = __DEV__ ? debugNameFor(owner, key) : typeof key === "string" ? key : undefined;
  const stored = enhancer(value, oldValue, name, outer);
  if (__DEV__ && (owner.kind_ === "Array" || owner.kind_ === "Set")) noteCopy(value, stored);
  return stored;
}

function debugNameFor(owner: Administration, key: unknown): string {
  const { kind_: kind, name_: name } = owner;
  return kind === "Array" ? `${name}[..]` : kind === "Set" ? name : nameOfKey(owner, key);
}

/**
 * Makes the writes of `task` to `owner` one batch and one conversion. They go through methods that a
 * subclass may override, so the conversion waits for them on the owner.
 */
export function writeTogether(owner: Administration, task: () => void, nesting?: Nesting): void {
  const hadExtras = owner.extras_;
  const extras = extrasOf(owner);
  const outer = extras.nesting_;
  transaction(() => {
    extras.nesting_ = nesting ?? outer ?? startNesting();
    try {
      task();
    } finally {
      extras.nesting_ = outer;
      // An observable without extras is smaller, and is read and written faster.
      if (!hadExtras && Object.keys(extras).length === 1) owner.extras_ = undefined;
    }
  });
}

/** Runs `task`, which gives an observable its first contents, untracked and without warnings. */
export const setUp: (task: () => void) => void = __DEV__
  ? (task) => untracked(() => initialising(task))
  : untracked;
