import { createError } from "../../runtime/errors";
import { settings } from "../../runtime/settings";

export type CopyOptions = { name?: string; proxy?: boolean };

export const wantsProxy = (options?: CopyOptions): boolean =>
  settings.useProxies && options?.proxy !== false;

export function createProxy<T extends object>(target: T, handler: ProxyHandler<T>): T {
  if (typeof Proxy !== "function") throw createError("no-proxy");
  return new Proxy(target, handler);
}
