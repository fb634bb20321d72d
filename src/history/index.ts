export { applyPatch } from "./apply-patch";
export { applySnapshot } from "./apply-snapshot";
export { onAction, onPatch, onSnapshot } from "./listeners";
export { persist } from "./persist";
export { getSnapshot } from "./snapshot";
export { createUndoManager } from "./undo";

export type { HistoryError } from "./errors";
export type { SnapshotOptions } from "./listeners";
export type { Persistence, PersistOptions, PersistStatus, PersistStorage } from "./persist-types";
export type {
  ActionRecord,
  ApplyOptions,
  EmittedPatch,
  Migration,
  Patch,
  RevivePlace,
  Reviver,
  Snapshot,
} from "./types";
export type { UndoManager, UndoOptions } from "./undo";
