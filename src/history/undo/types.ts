import type { StateOptions } from "../../state/reading/options";

export type { UndoManager } from "../../state/undo-manager";

/** Options of `createUndoManager`. */
export interface UndoOptions extends StateOptions {
  /** How many steps to keep, 100 by default. The oldest go first. */
  limit?: number;
}
