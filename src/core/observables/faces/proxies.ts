import { warn } from "../../../support/errors";
import { currentObserver } from "../../graph/tracking";
import { createError } from "../../runtime/errors";
import { settings } from "../../runtime/settings";

export type CopyOptions = { name?: string; proxy?: boolean };

export const wantsProxy = (options?: CopyOptions): boolean =>
  settings.useProxies && options?.proxy !== false;

export function createProxy<T extends object>(target: T, handler: ProxyHandler<T>): T {
  if (typeof Proxy !== "function") throw createError("no-proxy");
  return new Proxy(target, handler);
}

/** Warns of a pattern that needs a proxy, if `useProxies` is "ifavailable". Call it under `if (__DEV__)`. */
export function checkPortability(pattern: string, remedy: string, isRead = false): void {
  if (!settings.verifyProxies || (isRead && !currentObserver())) return;
  const reason = `${pattern} is observable only with proxies, which "ifavailable" may lack.`;
  warn(`${reason} Use ${remedy} instead.`);
}
