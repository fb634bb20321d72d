// Where the errors of reactions go.
import { warn } from "../../support/errors";
import { addHandler, callEach, type Lambda } from "../../support/handlers";
import { messageFor } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { isSpying, reportToSpies } from "../runtime/spy-channel";
import { isOutOfStack } from "./batch";
import { active } from "./engine";
import type { ReactionNode } from "./nodes";

export type FailureHandler = { handle(error: unknown, reaction: ReactionNode): void }["handle"];

export const addErrorHandler = (handler: FailureHandler): Lambda =>
  addHandler(active.engine_, "errorHandlers", handler);

/** Hands an error to the reaction's own handler, or else logs it and tells the global ones. */
export function reportFailure(
  reaction: ReactionNode,
  error: unknown,
  handler?: FailureHandler,
): void {
  const engine = active.engine_;
  // The queue tries again when there is more stack.
  if (isOutOfStack(error)) throw error;
  if (handler) return handler(error, reaction);
  if (settings.disableErrorBoundaries) throw error;

  const message = messageFor("reaction-failed", reaction.name_);
  if (!engine.muteErrors_) console.error(message, error);
  else if (__DEV__)
    warn(`The reaction '${reaction.name_}' failed after an action threw. Fix that first.`);
  if (__DEV__ && isSpying()) {
    reportToSpies({ type: "error", name: reaction.name_, message, error: String(error) });
  }
  callEach(engine.errorHandlers, error, reaction);
}
