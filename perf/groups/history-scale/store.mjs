import { observable, remove, runInAction, set } from "derivant";
import { applyPatch, createUndoManager, onPatch } from "derivant/history";

export const tools = {
  observable,
  remove,
  runInAction,
  set,
  applyPatch,
  createUndoManager,
  onPatch,
};
