import { share, unshare } from "./registry";

/** What `configure` has set. The names are those that `_getGlobalState` shows. */
export interface Settings {
  enforceActions: boolean | "always";
  useProxies: boolean;
  /** Warn about patterns that work only with proxies. */
  verifyProxies?: boolean;
  computedRequiresReaction?: boolean;
  reactionRequiresObservable?: boolean;
  observableRequiresReaction?: boolean;
  disableErrorBoundaries?: boolean;
  safeDescriptors?: boolean;
  cacheComputeds?: boolean;
}

export let settings: Settings = share("settings", { enforceActions: true, useProxies: true });

/** Gives this copy settings of its own. */
export function isolateSettings(): void {
  unshare("settings");
  settings = { ...settings };
}
