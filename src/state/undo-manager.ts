/** The history of some state. Its methods are bound, so they can be passed as event handlers. */
export interface UndoManager {
  /** Whether there is a step to undo. Observable. */
  readonly canUndo: boolean;
  /** Whether there is a step to redo. Observable. */
  readonly canRedo: boolean;
  /** Takes the last step back, if there is one. What it removed returns as the same instances. */
  undo(): void;
  /** Repeats the last step that was undone, if there is one. */
  redo(): void;
  /** Makes one step of all that `run` changes before it returns. */
  group<Result>(run: () => Result): Result;
  /** Makes one step of all changes until the returned function is called, as during a drag. */
  startGroup(): () => void;
  /** Leaves out of the history all that `run` changes before it returns. */
  withoutUndo<Result>(run: () => Result): Result;
  /** Forgets every step. */
  clear(): void;
  /** Forgets every step, and stops recording. */
  dispose(): void;
}
