/** State as JSON. Values that JSON lacks are objects with a `$type`. */
export type Snapshot = null | boolean | number | string | Snapshot[] | { [key: string]: Snapshot };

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

/* eslint-disable @typescript-eslint/no-explicit-any -- only the user knows the shape of the data */

/** Where a new object is going. */
export interface RevivePlace {
  /** The nearest class instance above the object, or else the root. */
  readonly owner: any;
  /** The field that holds the object, directly or in an array, map or set. */
  readonly field: string;
  /** The JSON pointer of the object. */
  readonly path: string;
}

/**
 * Makes a class instance for an object of a snapshot or a patch. The fields of the instance are
 * filled from `data` afterwards. Return `undefined` for a plain object.
 */
export type Reviver = (data: any, place: RevivePlace) => object | undefined;

/** How data becomes state. */
export interface ApplyOptions {
  /** Revivers by the name of the field, as in `{ todos: () => new Todo() }`, or one for all. */
  revive?: Reviver | Record<string, Reviver>;
  /**
   * The field that tells objects apart, `"id"` by default. A function gets live objects and their
   * data alike, and returns a string, a number or `undefined`.
   */
  identify?: string | ((item: any) => unknown);
}

/** Turns the state that an older version stored into the state of this version. */
export type Migration = (snapshot: any, storedVersion: number) => unknown;

/* eslint-enable @typescript-eslint/no-explicit-any */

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
