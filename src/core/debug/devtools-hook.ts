import { globalObject } from "../runtime/registry";
import { $mobx } from "../runtime/symbols";
import { spy } from "./spy";
import { getDebugName } from "./trees";

/** Introduces the library to MobX's browser extension, if the page has it. */
export function registerWithExtension(): void {
  const hook = globalObject.__MOBX_DEVTOOLS_GLOBAL_HOOK__ as
    { injectMobx?(library: object): void } | undefined;
  hook?.injectMobx?.({ spy, extras: { getDebugName }, $mobx });
}
