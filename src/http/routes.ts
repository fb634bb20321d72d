import { createError } from "./errors";
import { Refusal } from "./refusal";
import { decodeSegment } from "./urlencoded";

/** A decoded text that the path must have, or a parameter. */
type Segment = string | { readonly name_: string; readonly takesRest_: boolean };

export interface Route {
  readonly method_: string;
  readonly segments_: readonly Segment[];
  readonly event_: string;
}

interface Match {
  readonly route_: Route;
  readonly params_: Record<string, string>;
}

const isParameter = (segment: string): boolean => /^[:*]/.test(segment);
const parameterName = (segment: string): string => segment.slice(1) || "*";

/** Reads a pattern as a URL's path is read: decoded, and with `.` and `..` resolved. */
function parseSegments(written: string[]): Segment[] {
  const segments: Segment[] = [];
  written.forEach((text, index) => {
    const segment = isParameter(text)
      ? { name_: parameterName(text), takesRest_: text[0] === "*" }
      : (decodeSegment(text) ?? text);
    if (segment === ".." && segments.length > 1) segments.pop();
    if (segment !== "." && segment !== "..") segments.push(segment);
    else if (index === written.length - 1) segments.push("");
  });
  return segments;
}

export function createRoute(method: string, pattern: string, event: string): Route {
  const segments = typeof pattern === "string" ? pattern.split("/") : [];
  const parameters = segments.filter(isParameter);
  const valid =
    segments.length > 1 &&
    segments[0] === "" &&
    !/[?#]/.test(pattern) &&
    parameters.every((segment) => /^(\*|[:*][\p{L}\p{N}_$-]+)$/u.test(segment)) &&
    new Set(parameters.map(parameterName)).size === parameters.length &&
    !segments.slice(0, -1).some((segment) => segment[0] === "*") &&
    typeof event === "string" &&
    event !== "";
  if (!valid) throw createError("invalid-route", `${method} ${String(pattern)}`);
  return { method_: method, segments_: parseSegments(segments), event_: event };
}

function match(route: Route, path: readonly string[]): Match[] {
  const { segments_: segments } = route;
  const last = segments[segments.length - 1];
  const takesRest = typeof last !== "string" && last.takesRest_;
  if (takesRest ? path.length < segments.length : path.length !== segments.length) return [];
  const params: [string, string][] = [];
  for (const [index, segment] of segments.entries()) {
    if (typeof segment === "string") {
      if (segment !== path[index]) return [];
    } else if (segment.takesRest_) params.push([segment.name_, path.slice(index).join("/")]);
    else if (path[index]) params.push([segment.name_, path[index]]);
    else return [];
  }
  return [{ route_: route, params_: Object.fromEntries(params) }];
}

/** The value of the `Allow` header for a path with these matches. */
function allowedMethods(matches: readonly Match[]): string {
  const methods = matches.flatMap(({ route_: { method_: method } }) =>
    method === "GET" ? [method, "HEAD"] : [method],
  );
  return [...new Set(methods)].join(", ");
}

/** The first route for a request, with its parameters. Throws a `Refusal` if there is none. */
export function findRoute(routes: readonly Route[], method: string, url: URL): Match {
  // Split first, so that an encoded slash stays inside its segment.
  const path = url.pathname.split("/").map(decodeSegment);
  if (path.includes(undefined)) throw new Refusal(400, "Bad Request: the path is not UTF-8");
  const matches = routes.flatMap((route) => match(route, path as string[]));
  if (matches.length === 0) throw new Refusal(404, "Not Found");
  const found =
    matches.find(({ route_ }) => route_.method_ === method) ??
    matches.find(({ route_ }) => route_.method_ === "GET" && method === "HEAD");
  if (!found) throw new Refusal(405, "Method Not Allowed", { allow: allowedMethods(matches) });
  return found;
}
