import { autorun } from "derivant";
import { createStore } from "derivant/events";

/**
 * A store whose reports are collected in `errors`. `run(handler)` handles one event, named "run",
 * with that handler.
 */
export function createTestStore(state = {}, options = {}) {
  const errors = [];
  const store = createStore(state, { onError: (error) => errors.push(error), ...options });
  const run = (handler) => {
    store.subscribeOnce("run", handler);
    store.dispatch("run");
  };
  return { store, state: store.state, errors, run };
}

/** Subscribes to each name, and lists `[name, payload]` for every call. */
export function record(store, ...names) {
  const calls = [];
  for (const name of names) {
    store.subscribe(name, (state, payload) => void calls.push([name, payload]));
  }
  return calls;
}

/** Observes each function, and lists the names of those that run again. */
export function reruns(readers) {
  const names = [];
  for (const [name, read] of Object.entries(readers)) {
    autorun(() => {
      read();
      names.push(name);
    });
  }
  names.length = 0;
  return names;
}

export const withCode = (code) => expect.objectContaining({ code });
