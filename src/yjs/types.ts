import type { Text } from "yjs";
import type { ApplyOptions, RevivePlace } from "../state/reading/options";
import type { UndoManager as AnyUndoManager } from "../state/undo-manager";

/** What `onError` gets. */
export interface BindingError extends Error {
  /** Names the kind of error, in every build. */
  readonly code: string;
  /** The JSON pointer of the value, from the root of the store. */
  readonly path: string;
}

/** Options of `bindYjs`. `omit`, `codecs`, `revive` and `identify` are as in `derivant/history`. */
export interface BindOptions extends ApplyOptions {
  /** The name of the store in the document, `"store"` by default. */
  name?: string;
  /**
   * The string fields whose edits merge character by character, as `Y.Text`: their names, at any
   * depth, or a function that says so of a place.
   */
  text?: readonly string[] | ((place: RevivePlace) => boolean);
  /** Gets each value that cannot be shared or applied. The default is `console.error`. */
  onError?: (error: BindingError) => void;
}

/** A store and a document that follow each other. It is the origin of the transactions it makes. */
export interface Binding {
  /**
   * The `Y.Text` behind a field that the option `text` names, for an editor. A reaction that calls
   * this runs again when the field gets another `Y.Text`.
   */
  text<Owner extends object>(object: Owner, field: keyof Owner & string): Text;
  /** Writes what is waiting, and stops. The store and the document keep what they have. */
  dispose(): void;
}

/** Options of `createUndoManager`. */
export interface UndoOptions {
  /** How many steps to keep, 100 by default. The oldest go first. */
  limit?: number;
}

/** The local user's steps in a shared store. Its methods are bound. */
export interface UndoManager extends AnyUndoManager {
  /** Takes this user's last step back, except for the values that others have changed since. */
  undo(): void;
  /** What `run` changes before it returns is shared, but is no step. */
  withoutUndo<Result>(run: () => Result): Result;
}
