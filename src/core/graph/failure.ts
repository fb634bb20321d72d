// Where the errors of reactions go.
import { isOverflow, warn } from "../../support/errors";
import { addHandler, callEach, type Lambda } from "../../support/handlers";
import { messageFor } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { isSpying, reportToSpies } from "../runtime/spy-channel";
import { active } from "./engine";
import type { FailureHandler, ReactionNode } from "./nodes";

/** Takes up stack. A caller must use the result, or a bundler may drop the call. */
export const descend = (levels: number): number => levels && descend(levels - 1) + 1;

/**
 * Whether something failed because the stack was nearly full, rather than by its own fault. These
 * calls take more of it than V8 needs to compile a function at its first call, which is 40 kB.
 */
export function isOutOfStack(error: unknown): boolean {
  try {
    return isOverflow(error) && !descend(2000);
  } catch {
    return true;
  }
}

export const addErrorHandler = (handler: FailureHandler): Lambda =>
  addHandler(active.engine_, "onError", handler);

/** Hands an error to the reaction's own handler, or else logs it and tells the global ones. */
export function reportFailure(reaction: ReactionNode, error: unknown): void {
  const handler = reaction.extras_?.onError_;
  // The queue tries again when there is more stack.
  if (isOutOfStack(error)) throw error;
  if (handler) return handler(error, reaction);
  if (settings.disableErrorBoundaries) throw error;

  const message = messageFor("reaction-failed", reaction.name_);
  if (!active.engine_.muteErrors_) console.error(message, error);
  else if (__DEV__)
    warn(`The reaction '${reaction.name_}' failed after an action threw. Fix that first.`);
  if (__DEV__ && isSpying())
    reportToSpies({ type: "error", name: reaction.name_, message, error: String(error) });
  callEach(active.engine_.onError, error, reaction);
}
