import type { Store } from "../events/index";
import { warn } from "../support/errors";
import { answerTo, contentTypes, createAnswer } from "./answers";
import type { Answer } from "./answers";
import { readBody } from "./body";
import type { ReadChunk } from "./body";
import { Refusal } from "./refusal";
import { findRoute } from "./routes";
import type { Route } from "./routes";
import type { HttpContext, HttpEvents, HttpRequest, HttpResponse, RouterOptions } from "./types";

/** A request as `fetch` and `serve` both describe it. */
export interface Incoming {
  readonly url_: URL;
  readonly method_: string;
  readonly headers_: Headers;
  /** Aborts when the client leaves. */
  readonly signal_: AbortSignal;
  readonly read_: ReadChunk;
}

export type RoutedStore = Store<
  object,
  Record<string, unknown>,
  { "http.send": Answer },
  HttpContext
>;

interface Waiting {
  readonly finish_: (answer: Answer) => void;
  /** For a HEAD request, the method of its route. */
  readonly headRoute_: string | undefined;
}

/** The requests that wait for an answer. Only its own chain of events holds the key to each. */
const waiting = new WeakMap<HttpRequest, Waiting>();

function respond(
  _state: object,
  response: unknown,
  { event, request }: { event: string } & HttpContext,
) {
  const entry = request && waiting.get(request);
  if (!entry) {
    if (__DEV__ && !request?.signal.aborted) {
      warn(
        request
          ? `"${event}" is ignored: ${request.url.pathname} already has its answer.`
          : `"${event}" has no request to answer. In an effect, use the dispatch ` +
              `that the effect receives instead of store.dispatch.`,
      );
    }
    return undefined;
  }
  const answer = createAnswer(
    event as keyof HttpEvents,
    response as HttpResponse<unknown>,
    entry.headRoute_,
  );
  return { effects: [["http.send", answer]] as const };
}

/** Gives a store the response events, once, however many routers it has. */
export function addResponseEvents(store: RoutedStore): void {
  for (const event of Object.keys(contentTypes)) {
    const handlers: unknown[] = store.handlers(event);
    if (!handlers.includes(respond)) store.subscribe(event, respond);
  }
  store.effect("http.send", (answer, { context }) =>
    waiting.get(context.request!)?.finish_(answer),
  );
}

/** Takes one request to its answer. It always resolves, and then holds no timer or listener. */
export function exchange(
  store: RoutedStore,
  routes: readonly Route[],
  { bodyLimit, timeout }: Required<RouterOptions>,
  { url_: url, method_: method, headers_: headers, signal_: client, read_: read }: Incoming,
): Promise<Answer> {
  return new Promise((resolve) => {
    const controller = new AbortController();
    let request: HttpRequest | undefined;

    function finish(answer: Answer): void {
      clearTimeout(timer);
      client.removeEventListener("abort", leave);
      if (request) waiting.delete(request);
      resolve(method === "HEAD" ? { ...answer, body_: undefined } : answer);
    }
    function abandon(status: number, text: string): void {
      finish(answerTo(new Refusal(status, text)));
      controller.abort();
    }
    // Nobody reads this answer, but a host that logs statuses knows 499.
    const leave = (): void => abandon(499, "Client Closed Request");
    const fail = (): void => finish(answerTo(new Refusal(500, "Internal Server Error")));
    const timer = setTimeout(
      () => (request ? abandon(504, "Gateway Timeout") : abandon(408, "Request Timeout")),
      timeout,
    );

    async function begin(): Promise<void> {
      const { params_: params, route_: route } = findRoute(routes, method, url);
      const body = await readBody(read, headers, bodyLimit);
      if (controller.signal.aborted) return;
      request = { url, method, headers, params, body, signal: controller.signal };
      const headRoute = method === "HEAD" ? route.method_ : undefined;
      waiting.set(request, { finish_: finish, headRoute_: headRoute });
      store.dispatch(route.event_, params, { context: { request }, onError: fail });
    }

    if (client.aborted) return leave();
    client.addEventListener("abort", leave);
    begin().catch((error: unknown) => {
      if (error instanceof Refusal) return finish(answerTo(error));
      // No event has begun, so the store's `onError` cannot hear of it.
      console.error(error);
      fail();
    });
  });
}
