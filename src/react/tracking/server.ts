// A server never unmounts what it renders, so nothing may subscribe there. Hydration must subscribe,
// or every component would have to render a second time. The presence of `document` does not tell
// the two apart: servers and tests may have one, and React Native has none. Should a later React
// defeat these checks, a server render counts as abandoned and drafts.ts releases it.
import { type Component, useTransition } from "react";

/** Whether this is a server render. The server gives every hook the same `startTransition`. */
export function useIsServer(): boolean {
  return useTransition()[1] === useTransition()[1];
}

/** Whether a class is rendered by a server, which gives it a queue of updates and no fiber. */
export function isOnServer(instance: Component): boolean {
  return "queue" in Object((instance as { _reactInternals?: unknown })._reactInternals);
}
