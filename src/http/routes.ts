import { createError } from "./errors";

export interface Route {
  readonly method_: string;
  readonly segments_: readonly string[];
  readonly event_: string;
}

export interface Match {
  readonly route_: Route;
  readonly params_: Record<string, string>;
}

const isParameter = (segment: string): boolean => /^[:*]/.test(segment);
const parameterName = (segment: string): string => segment.slice(1) || "*";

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
  return { method_: method, segments_: segments, event_: event };
}

function match(route: Route, path: readonly string[]): Match[] {
  const { segments_: segments } = route;
  const takesRest = segments[segments.length - 1][0] === "*";
  if (takesRest ? path.length < segments.length : path.length !== segments.length) return [];
  const params: [string, string][] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment[0] === "*") params.push([parameterName(segment), path.slice(index).join("/")]);
    else if (segment[0] === ":" && path[index]) params.push([parameterName(segment), path[index]]);
    else if (segment !== path[index]) return [];
  }
  return [{ route_: route, params_: Object.fromEntries(params) }];
}

/** The routes of any method that match a URL. Throws if its percent-encoding is bad. */
export function matchRoutes(routes: readonly Route[], url: URL): Match[] {
  // Split first, so that an encoded slash stays inside its segment. The query is only checked, but
  // not by a call of its own, which a minifier drops as unused.
  const path = [url.search, ...url.pathname.split("/")].map(decodeURIComponent).slice(1);
  return routes.flatMap((route) => match(route, path));
}

/** The value of the `Allow` header for a path with these matches. */
export function allowedMethods(matches: readonly Match[]): string {
  const methods = matches.flatMap(({ route_: { method_: method } }) =>
    method === "GET" ? [method, "HEAD"] : [method],
  );
  return [...new Set(methods)].join(", ");
}
