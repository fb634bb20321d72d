import { isObject, kindOf, type Properties } from "../support/values";
import { isContainer } from "./rules";
import { createError } from "./errors";
import { isTimed } from "./timers";
import type { EffectCall, HandlerResult, Message, RunningEvent } from "./types";

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof (value as Properties).then === "function";

/** Refuses asynchronous code, since what it does after an `await` could not be rolled back. */
export function checkSynchronous(
  event: string,
  returned: unknown,
  onLate: (error: unknown) => void,
) {
  if (!isPromise(returned)) return;
  returned.then(undefined, onLate);
  throw createError("async-handler", event);
}

/** Throws unless every event and effect that was asked for is well formed. */
export function checkRequests(
  event: string,
  messages: readonly Message[],
  effects: readonly EffectCall[],
): void {
  for (const message of messages) {
    if (typeof message?.to !== "string" || message.to === "") {
      throw createError("invalid-handler-result", event, "dispatch");
    }
    isTimed(message.to, message);
  }
  const isCall = (call: EffectCall): boolean =>
    kindOf(call) === "Array" && typeof call[0] === "string";
  if (kindOf(effects) !== "Array" || !effects.every(isCall)) {
    throw createError("invalid-handler-result", event, "effects");
  }
}

/** Adds what a handler asked for to its event, and returns the state it returned, if any. */
export function collectResult(event: RunningEvent<object>, returned: unknown): object | undefined {
  // An arrow function such as `(state) => state.items.pop()` returns a value by accident.
  if (kindOf(returned) !== "Object" || isContainer(returned)) return undefined;
  const result = returned as HandlerResult<object>;
  if (__DEV__) {
    const stray = Object.keys(result).find((key) => !/^(state|dispatch|effects)$/.test(key));
    if (stray !== undefined) {
      console.warn(
        `[derivant] A handler of "${event.name}" returned "${stray}", which is ignored. ` +
          `A result holds state, dispatch and effects; a next state goes in { state }.`,
      );
    }
  }
  const dispatch = result.dispatch ?? [];
  const messages = (kindOf(dispatch) === "Array" ? dispatch : [dispatch]) as Message[];
  const effects = result.effects ?? [];
  checkRequests(event.name, messages, effects);
  for (const message of messages) event.dispatch.push(message);
  for (const effect of effects) event.effects.push(effect);
  const { state } = result;
  if (state !== undefined && state !== event.state && kindOf(state) !== "Object") {
    throw createError("invalid-state", `"${event.name}"`);
  }
  return state;
}
