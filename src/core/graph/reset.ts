import { settings } from "../runtime/settings";
import { active } from "./engine";
import { Flag } from "./nodes";

/** Abandons any open batch and all queued reactions. It is meant for tests. */
export function resetGlobalState(): void {
  const engine = active.engine_;
  for (const reaction of engine.queue_.splice(0)) if (reaction) reaction.flags_ &= ~Flag.Queued;
  // Nodes remember run numbers and times, so those go on counting.
  engine.batchDepth_ = engine.queueStart_ = engine.queueEnd_ = 0;
  engine.observer_ = engine.errorHandlers = engine.allowReads_ = undefined;
  if (__DEV__) engine.allowWrites_ = !settings.enforceActions;
}
