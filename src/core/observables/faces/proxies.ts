import { currentObserver } from "../../graph/tracking";
import { warn } from "../../../support/errors";
import { createError } from "../../runtime/errors";
import { settings } from "../../runtime/settings";

export function createProxy<Target extends object>(
  target: Target,
  handler: ProxyHandler<Target>,
): Target {
  if (typeof Proxy !== "function") throw createError("no-proxy");
  return new Proxy(target, handler);
}

/** Warns of a pattern that needs a proxy, if `useProxies` is "ifavailable". Call it under `if (__DEV__)`. */
export function checkPortability(pattern: string, remedy: string, isRead = false): void {
  if (!settings.verifyProxies || (isRead && !currentObserver())) return;
  warn(
    `${pattern} is observable only with proxies, which "ifavailable" may lack. Use ${remedy} instead.`,
  );
}
