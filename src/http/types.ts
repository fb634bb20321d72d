import type { Html } from "./html";

/** The request that began a chain of events, found in `context.request`. */
export interface HttpRequest {
  readonly url: URL;
  /** As sent: `"HEAD"` where a GET route answers a HEAD request. */
  readonly method: string;
  readonly headers: Headers;
  /** The decoded parameters of the route, which are also the payload of its event. */
  readonly params: Readonly<Record<string, string>>;
  /** By content type: parsed JSON, a form's fields, text, or bytes. `undefined` if it is empty. */
  readonly body: unknown;
  /** Aborts if the client leaves or the time runs out before there is an answer. */
  readonly signal: AbortSignal;
}

/** The coeffects that a router adds. An event that no route led to has no request. */
export interface HttpContext {
  request?: HttpRequest;
}

type HeaderValue = string | number | Date | URL;

/** The payload of the events that answer a request. */
export interface HttpResponse<Body = string | Html | Uint8Array | ArrayBuffer> {
  body?: Body;
  /** 200 by default. */
  status?: number;
  /**
   * A list of values gives the header once for each, as `set-cookie` needs. A `Date` is sent as an
   * HTTP date. The router sets `content-length`, unless you give it in answer to a HEAD request.
   */
  headers?: Headers | Record<string, HeaderValue | readonly HeaderValue[] | undefined>;
}

/** The events that answer a request. Add them to those of a typed store. */
export interface HttpEvents {
  "http.response": HttpResponse | undefined;
  "http.response.plain": HttpResponse<string>;
  "http.response.json": HttpResponse<unknown>;
  "http.response.html": HttpResponse<string | Html>;
}

/** The second argument of `createRouter`. */
export interface RouterOptions {
  /** The largest request body, in bytes: 1 MiB by default. */
  bodyLimit?: number;
  /** How long a request may take to arrive and be answered, in milliseconds: 30,000 by default. */
  timeout?: number;
}

/** The argument of `router.serve`. */
export interface ServeOptions {
  /** 3000 by default. 0 picks a free port. */
  port?: number;
  /** `"127.0.0.1"` by default, which only this machine can reach. */
  hostname?: string;
}

/** A router that is listening on `node:http`. */
export interface Server {
  /** Such as `"http://127.0.0.1:3000"`. */
  readonly url: string;
  readonly hostname: string;
  readonly port: number;
  /** Stops listening, lets the requests under way finish, and resolves once all have. */
  close(): Promise<void>;
}

type ParameterNames<Pattern> = Pattern extends `${infer Segment}/${infer Rest}`
  ? ParameterNames<Segment> | ParameterNames<Rest>
  : Pattern extends `${":" | "*"}${infer Name}`
    ? Name extends ""
      ? "*"
      : Name
    : never;

/** The events that take no payload, or whose payload the pattern's parameters satisfy. */
type EventsFor<Events, Pattern> = {
  [Event in keyof Events & string]: [Events[Event]] extends [void]
    ? Event
    : Record<string extends Pattern ? never : ParameterNames<Pattern>, string> extends Events[Event]
      ? Event
      : never;
}[keyof Events & string];

/**
 * Adds a route that dispatches `event`. In the pattern, `:name` takes one segment, and a last
 * `*name` takes the rest. The first route that matches wins.
 */
type AddRoute<Events> = <Pattern extends string>(
  pattern: Pattern,
  event: EventsFor<Events, Pattern>,
) => Router<Events>;

/** Turns requests into the events of a store. Every method works when detached. */
export interface Router<Events = Record<string, unknown>> {
  /** Adds a GET route, which also answers HEAD. */
  get: AddRoute<Events>;
  /** Adds a HEAD route, which goes before any GET route. */
  head: AddRoute<Events>;
  /** Adds a POST route. */
  post: AddRoute<Events>;
  /** Adds a PUT route. */
  put: AddRoute<Events>;
  /** Adds a PATCH route. */
  patch: AddRoute<Events>;
  /** Adds a DELETE route. */
  delete: AddRoute<Events>;
  /** Adds an OPTIONS route. */
  options: AddRoute<Events>;
  /** Answers a standard request. Give it to `Deno.serve`, `Bun.serve` or Hono's `mount`. */
  fetch(request: Request): Promise<Response>;
  /** Listens on `node:http`. Rejects if the address cannot be used. */
  serve(options?: ServeOptions): Promise<Server>;
}
