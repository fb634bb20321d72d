import { action, compareStructural, observable, type ObservableMap } from "../index";
import { isObject } from "../support/values";
import { checkArgument } from "./errors";

/** What `observeAwareness` needs of the `awareness` of a provider. */
export interface AwarenessSource {
  getStates(): Map<number, unknown>;
  on(event: "change" | "destroy", listener: () => void): unknown;
  off(event: "change" | "destroy", listener: () => void): unknown;
}

/** The state of each client that is present, by its `clientID`. */
export type AwarenessMap<State> = ObservableMap<number, State> & {
  /** Stops following, and empties the map. */
  dispose(): void;
};

/**
 * Follows a provider's awareness in an observable map, this client's own state included. Only the
 * readers of a client whose state differs react. Write with `awareness.setLocalStateField`.
 */
export function observeAwareness<State = Record<string, unknown>>(
  awareness: AwarenessSource,
): AwarenessMap<State> {
  const isValid = isObject(awareness) && typeof awareness.getStates === "function";
  checkArgument(isValid, "awareness", "the awareness of a Yjs provider");
  const states = observable.map<number, State>(undefined, { deep: false, name: "awareness" });
  const update = action("yjs.awareness", () => {
    const present = awareness.getStates() as Map<number, State>;
    for (const client of Array.from(states.keys())) if (!present.has(client)) states.delete(client);
    present.forEach((state, client) => {
      if (!compareStructural(states.get(client), state)) states.set(client, state);
    });
  });
  const dispose = action("yjs.awareness", () => {
    awareness.off("change", update);
    awareness.off("destroy", dispose);
    states.clear();
  });
  awareness.on("change", update);
  awareness.on("destroy", dispose);
  update();
  return Object.defineProperty(states, "dispose", { value: dispose }) as AwarenessMap<State>;
}
