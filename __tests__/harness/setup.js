import { _resetGlobalState, configure } from "derivant";
import { captureConsole, takeErrors, takeWarnings } from "./console.js";

function restoreDefaults() {
  _resetGlobalState();
  configure({
    useProxies: __PROXIES__ ? "always" : "never",
    enforceActions: "observed",
    computedRequiresReaction: false,
    reactionRequiresObservable: false,
    observableRequiresReaction: false,
    disableErrorBoundaries: false,
    safeDescriptors: false,
    cacheComputeds: false,
  });
}

captureConsole();
restoreDefaults();

afterEach(() => {
  restoreDefaults();
  const unasserted = [...takeWarnings(), ...takeErrors()];
  if (unasserted.length > 0) {
    throw new Error(`The test did not assert this console output:\n${unasserted.join("\n")}`);
  }
});
