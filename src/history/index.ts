export { applyPatch } from "./apply/apply-patch";
export { applySnapshot } from "./apply/apply-snapshot";
export { onAction, onPatch, onSnapshot } from "./follow/listeners";
export { persist } from "./persist/persist";
export { getSnapshot } from "./snapshot/get-snapshot";
export { createUndoManager } from "./undo/manager";

export type {
  ApplyOptions,
  Codec,
  RevivePlace,
  Reviver,
  Snapshot,
  StateOptions,
} from "../state/reading/options";
export type { HistoryError } from "./errors";
export type { SnapshotOptions } from "./follow/listeners";
export type {
  Migration,
  Persistence,
  PersistOptions,
  PersistStatus,
  PersistStorage,
} from "./persist/types";
export type { ActionRecord, EmittedPatch, Patch } from "./types";
export type { UndoManager, UndoOptions } from "./undo/types";
