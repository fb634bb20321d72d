export type { Codec, RevivePlace, Reviver } from "../state/reading/options";
export { type AwarenessMap, type AwarenessSource, observeAwareness } from "./awareness";
export { bindYjs } from "./bind";
export type { Binding, BindingError, BindOptions, UndoManager, UndoOptions } from "./types";
export { createUndoManager } from "./undo";
