import type { Store } from "../events/index";
import { createError } from "./errors";
import { addResponseEvents, exchange } from "./exchange";
import type { Incoming, RoutedStore } from "./exchange";
import { createRoute } from "./routes";
import type { Route } from "./routes";
import { serve } from "./serve";
import type { Router, RouterOptions } from "./types";

/** A longer timeout overflows and fires at once. */
const longestTimeout = 2 ** 31 - 1;

/**
 * Creates a router whose routes dispatch events of `store`. An event answers its request by
 * leading to `http.response`, or to its `.plain`, `.json` or `.html` form.
 *
 * @example
 * store.subscribe("greet", (state, { who }) => ({
 *   dispatch: { to: "http.response.plain", with: { body: `Hello, ${who}` } },
 * }));
 * await createRouter(store).get("/hello/:who", "greet").serve({ port: 3000 });
 */
export function createRouter<State, Events, Effects, Coeffects>(
  store: Store<State, Events, Effects, Coeffects>,
  { bodyLimit = 1024 * 1024, timeout = 30_000 }: RouterOptions = {},
): Router<Events> {
  if (typeof bodyLimit !== "number" || !(bodyLimit >= 0)) {
    throw createError("invalid-router-option", "bodyLimit", "of bytes, 0 or more");
  }
  if (typeof timeout !== "number" || !(timeout >= 1 && timeout <= longestTimeout)) {
    throw createError("invalid-router-option", "timeout", `from 1 to ${longestTimeout}`);
  }
  const limits = { bodyLimit, timeout };
  const routed = store as unknown as RoutedStore;
  const routes: Route[] = [];
  const answer = (incoming: Incoming) => exchange(routed, routes, limits, incoming);
  const adder = (method: string) => (pattern: string, event: string) => {
    routes.push(createRoute(method, pattern, event));
    return router;
  };
  addResponseEvents(routed);

  const router: Router<Events> = {
    get: adder("GET"),
    head: adder("HEAD"),
    post: adder("POST"),
    put: adder("PUT"),
    patch: adder("PATCH"),
    delete: adder("DELETE"),
    options: adder("OPTIONS"),
    async fetch(request) {
      let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
      const { status_, headers_, body_ } = await answer({
        url_: new URL(request.url),
        method_: request.method,
        headers_: request.headers,
        signal_: request.signal,
        read_() {
          if (!reader && (request.bodyUsed || request.body?.locked)) {
            throw createError("body-already-read");
          }
          reader ??= request.body?.getReader();
          return Promise.resolve(reader?.read()).then((result) => result?.value);
        },
      });
      // Releasing ends a read that is still waiting. Cancelling would make some hosts drop the
      // connection before the answer is sent.
      reader?.releaseLock();
      return new Response(body_, { status: status_, headers: headers_ });
    },
    serve: (options = {}) => serve(answer, limits, options),
  };
  return router;
}
