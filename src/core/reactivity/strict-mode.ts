// The warnings of strict mode. Call them under `if (__DEV__)`.
import { engine } from "../graph/engine";
import { warn } from "../../support/errors";
import { settings } from "../runtime/settings";

/** Warns about a write outside an action. `name` is asked for only if there is a warning. */
export function checkWrite(isObserved: boolean, name: () => string): void {
  if (engine.allowWrites_ || !(isObserved || settings.enforceActions === "always")) return;
  warn(
    settings.enforceActions
      ? `'${name()}' was changed outside an action, which strict mode does not allow. Wrap the ` +
          `code in action() or runInAction().`
      : `'${name()}' was changed by a derivation, which should have no side effects. Move the ` +
          `write to an action or to the effect of a reaction.`,
  );
}

export function checkRead(name: () => string): void {
  if (settings.observableRequiresReaction && !engine.allowReads_) {
    warn(`'${name()}' was read outside a reaction or an action, so nothing follows its changes.`);
  }
}

/** Runs `task` with writes allowed or not. */
export function allowingWrites<T>(allowed: boolean, task: () => T): T {
  const before = engine.allowWrites_;
  engine.allowWrites_ = allowed;
  try {
    return task();
  } finally {
    engine.allowWrites_ = before;
  }
}
