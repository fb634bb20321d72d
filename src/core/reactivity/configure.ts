import { warn } from "../../support/errors";
import { addScheduler } from "../graph/batch";
import { isolateEngine } from "../graph/engine";
import { allowWrites } from "../graph/strict-mode";
import { warnUnless } from "../runtime/errors";
import { isolateSettings, settings } from "../runtime/settings";

export interface IConfigureOptions {
  /** Which writes outside an action get a warning. The default is `"observed"`. */
  enforceActions?: "never" | "always" | "observed";
  /** Warns when a computed value is read where it is not cached. */
  computedRequiresReaction?: boolean;
  /** Warns when a derivation reads no observable. */
  reactionRequiresObservable?: boolean;
  /** Warns when an observable is read outside a reaction or an action. */
  observableRequiresReaction?: boolean;
  /** Keeps this copy of the library apart from other copies. Call it before anything else. */
  isolateGlobalState?: boolean;
  /** Lets the errors of reactions reach the code that wrote, instead of logging them. */
  disableErrorBoundaries?: boolean;
  /** Makes annotated members read-only and non-configurable, which also prevents stubbing them. */
  safeDescriptors?: boolean;
  /** Decides when queued reactions run, by calling `flush`. It wraps any earlier scheduler. */
  reactionScheduler?: (flush: () => void) => void;
  /** `"never"` works on engines without Proxy. `"ifavailable"` warns of what would not. */
  useProxies?: "always" | "never" | "ifavailable";
  /** Makes `cache: true` the default of computed values that are created from now on. */
  cacheComputeds?: boolean;
}

export const switches = [
  "computedRequiresReaction",
  "reactionRequiresObservable",
  "observableRequiresReaction",
  "disableErrorBoundaries",
  "safeDescriptors",
  "cacheComputeds",
] as const;

/** Changes the given settings, for the whole program. */
export function configure(options: IConfigureOptions): void {
  const { enforceActions, useProxies, reactionScheduler } = options;
  if (__DEV__) {
    const isKnown = [undefined, "always", "never", "ifavailable"].includes(useProxies);
    warnUnless(isKnown, "useProxies", `"always", "never" or "ifavailable"`);
    const isCallable = !reactionScheduler || typeof reactionScheduler === "function";
    warnUnless(isCallable, "reactionScheduler", "a function");
    if (options.disableErrorBoundaries)
      warn(
        "Error boundaries are off, so an error in a reaction is thrown at whoever wrote. Use this for debugging only.",
      );
  }
  if (options.isolateGlobalState === true) {
    isolateSettings();
    isolateEngine();
  }
  if (useProxies !== undefined) {
    if (__DEV__) settings.verifyProxies = useProxies === "ifavailable";
    settings.useProxies =
      useProxies === "always" || (useProxies !== "never" && typeof Proxy === "function");
  }
  if (enforceActions !== undefined) {
    settings.enforceActions =
      enforceActions === "always" ? "always" : enforceActions === "observed";
    if (__DEV__) allowWrites(!settings.enforceActions);
  }
  for (const name of switches) if (name in options) settings[name] = !!options[name];
  if (typeof reactionScheduler === "function") addScheduler(reactionScheduler);
}
