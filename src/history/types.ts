import type { Snapshot } from "../state/reading/options";

/** An operation of RFC 6902, as `applyPatch` takes it. */
export type Patch =
  | { op: "add" | "replace" | "test"; path: string; value: unknown }
  | { op: "remove"; path: string }
  | { op: "move" | "copy"; from: string; path: string };

/** An operation of RFC 6902, as `onPatch` and `onAction` report it. */
export type EmittedPatch =
  | { op: "add"; path: string; value: Snapshot }
  | { op: "replace"; path: string; value: Snapshot }
  | { op: "remove"; path: string; value?: undefined };

/** An outermost action that changed the state. */
export interface ActionRecord {
  readonly name: string;
  /** The `this` of the call. */
  readonly object: unknown;
  readonly arguments: readonly unknown[];
  /** What it changed, in order. */
  readonly patches: EmittedPatch[];
  /** The patches that take it back, in the order to apply them. */
  readonly inversePatches: EmittedPatch[];
  /** Whether it threw. What it changed before that stays. */
  readonly failed: boolean;
  /** What it threw. */
  readonly error: unknown;
}
