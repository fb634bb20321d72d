import type { Store } from "../events/index";
import { contentTypes, createAnswer, refusal } from "./answers";
import type { Answer } from "./answers";
import { parseBody, readBytes } from "./body";
import type { ReadChunk } from "./body";
import { allowedMethods, matchRoutes } from "./routes";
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

/** The requests that wait for an answer. Only its own chain of events holds the key to each. */
const waiting = new WeakMap<HttpRequest, (answer: Answer) => void>();

function respond(
  _state: object,
  response: unknown,
  { event, request }: { event: string } & HttpContext,
) {
  if (!request || !waiting.has(request)) {
    if (__DEV__ && !request?.signal.aborted) {
      console.warn(
        request
          ? `[derivant] "${event}" is ignored: ${request.url.pathname} already has its answer.`
          : `[derivant] "${event}" has no request to answer. In an effect, use the dispatch ` +
              `that the effect receives instead of store.dispatch.`,
      );
    }
    return undefined;
  }
  const answer = createAnswer(event as keyof HttpEvents, response as HttpResponse<unknown>);
  return { effects: [["http.send", answer]] as const };
}

/** Gives a store the response events, once, however many routers it has. */
export function addResponseEvents(store: RoutedStore): void {
  for (const event of Object.keys(contentTypes)) {
    const handlers: unknown[] = store.handlers(event);
    if (!handlers.includes(respond)) store.subscribe(event, respond);
  }
  store.effect("http.send", (answer, { context }) => waiting.get(context.request!)?.(answer));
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
      finish(refusal(status, text));
      controller.abort();
    }
    // Nobody reads this answer, but a host that logs statuses knows 499.
    const leave = (): void => abandon(499, "Client Closed Request");
    const fail = (): void => finish(refusal(500, "Internal Server Error"));
    const timer = setTimeout(
      () => (request ? abandon(504, "Gateway Timeout") : abandon(408, "Request Timeout")),
      timeout,
    );

    /** Dispatches the route's event, or returns the reason not to. */
    async function begin(): Promise<Answer | void> {
      let matches;
      try {
        matches = matchRoutes(routes, url);
      } catch {
        return refusal(400, "Bad Request: the URL has malformed percent-encoding");
      }
      if (matches.length === 0) return refusal(404, "Not Found");
      const match =
        matches.find(({ route_ }) => route_.method_ === method) ??
        matches.find(({ route_ }) => route_.method_ === "GET" && method === "HEAD");
      if (!match) return refusal(405, "Method Not Allowed", { allow: allowedMethods(matches) });

      let body;
      try {
        const declared = Number(headers.get("content-length"));
        const bytes = declared > bodyLimit ? undefined : await readBytes(read, bodyLimit);
        if (!bytes) return refusal(413, `Content Too Large: the limit is ${bodyLimit} bytes`);
        body = parseBody(bytes, headers.get("content-type") ?? "");
      } catch {
        return refusal(400, "Bad Request: the body is not valid for its content type");
      }
      if (controller.signal.aborted) return;

      const { params_: params, route_: route } = match;
      request = { url, method, headers, params, body, signal: controller.signal };
      waiting.set(request, finish);
      store.dispatch(route.event_, params, { context: { request }, onError: fail });
    }

    if (client.aborted) return leave();
    client.addEventListener("abort", leave);
    begin().then((answer) => answer && finish(answer), fail);
  });
}
