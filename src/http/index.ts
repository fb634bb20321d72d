export { html } from "./html";
export type { Html } from "./html";
export { createRouter } from "./router";
export type {
  HttpContext,
  HttpEvents,
  HttpRequest,
  HttpResponse,
  Router,
  RouterOptions,
  ServeOptions,
  Server,
} from "./types";
