// What may be read and written where. Only the development build keeps track of it.
import { warn } from "../../support/errors";
import { settings } from "../runtime/settings";
import { active, during } from "./engine";

export const areWritesAllowed = (): boolean => !__DEV__ || !!active.engine_.allowWrites;

export function allowWrites(allowed: boolean | undefined): void {
  if (__DEV__) active.engine_.allowWrites = allowed;
}

/** Runs `task` with the warnings of strict mode about writes off or on, and returns its result. */
export const allowStateChanges = <T>(allowed: boolean, task: () => T): T =>
  __DEV__ ? during("allowWrites", allowed, task) : task();

/** Turns the warnings of `observableRequiresReaction` off or on. Returns what to restore. */
export function allowStateReadsStart(allowed: boolean): boolean {
  const engine = active.engine_;
  const before = engine.allowReads ?? !settings.observableRequiresReaction;
  engine.allowReads = allowed;
  return before;
}

/** Restores what `_allowStateReadsStart` has changed. */
export function allowStateReadsEnd(before: boolean): void {
  // Reads are allowed outside derivations by the setting alone, which may yet change.
  active.engine_.allowReads = before && (settings.observableRequiresReaction || undefined);
}

/** Whether writes are giving an observable its first contents. */
export const isInitialising = (): boolean => !!active.engine_.isInitialising;

/** Runs `task`, whose writes give an observable its first contents and need no action. */
export const initialising = (task: () => void): void =>
  during("isInitialising", true, () => allowStateChanges(true, task));

/** Warns about a write outside an action. `name` is asked for only if there is a warning. */
export function checkWrite(isObserved: boolean, name: () => string): void {
  if (areWritesAllowed() || !(isObserved || settings.enforceActions === "always")) return;
  warn(
    settings.enforceActions
      ? `'${name()}' was changed outside an action, which strict mode does not allow. Wrap the ` +
          `code in action() or runInAction().`
      : `'${name()}' was changed by a derivation, which should have no side effects. Move the ` +
          `write to an action or to the effect of a reaction.`,
  );
}

export function checkRead(name: () => string): void {
  if (settings.observableRequiresReaction && !active.engine_.allowReads)
    warn(`'${name()}' was read outside a reaction or an action, so nothing follows its changes.`);
}
