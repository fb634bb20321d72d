import { createStore } from "derivant/events";
import { createRouter } from "derivant/http";

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Resolves once `condition()` holds. The test's own timeout ends a wait that is in vain. */
export async function until(condition) {
  while (!condition()) await sleep(1);
}

/** The result of a handler that answers with `http.response` or one of its forms. */
export const answer = (form, response) => ({
  dispatch: { to: form ? `http.response.${form}` : "http.response", with: response },
});

/** A store and a router. `route` adds a route and its handler, and `errors` lists the reports. */
export function createApplication(options, state = { count: 0 }) {
  const errors = [];
  const store = createStore(state, { onError: (error) => errors.push(error) });
  const router = createRouter(store, options);
  const route = (method, pattern, handler) => {
    store.subscribe(`${method} ${pattern}`, handler);
    router[method](pattern, `${method} ${pattern}`);
  };
  return { store, router, errors, route };
}
