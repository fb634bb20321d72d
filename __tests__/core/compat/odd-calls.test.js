import * as derivant from "derivant";
import { takeErrors, takeWarnings } from "../../harness/console.js";
import { oddCalls } from "./odd-calls.js";
import { oracles } from "./oracles.js";

function passes(library, call) {
  library._resetGlobalState();
  library.configure({ useProxies: __PROXIES__ ? "always" : "never", enforceActions: "never" });
  try {
    call(library);
    return true;
  } catch {
    return false;
  }
}

test("a call that either MobX lets pass in this build passes", () => {
  const peers = __PROXIES__ ? [oracles[6], oracles[7]] : [oracles[6]];
  const passing = oddCalls.filter(([, call]) => peers.some((peer) => passes(peer, call)));
  const refused = passing.filter(([, call]) => !passes(derivant, call));
  takeWarnings();
  takeErrors();
  expect(passing.length).toBeGreaterThan(300);
  expect(refused.map(([name]) => name)).toEqual([]);
});

test.each([
  "observe(list, undefined)",
  "intercept(list, null)",
  "onBecomeObserved(box, 5)",
  "onReactionError({})",
  "when(true, g)",
  "flow({})",
  "action(name, {})",
  "computed(f, true)",
  "computed(f, 5)",
  "observable.array(set)",
  "list.map(undefined)",
  "remove(list, undefined)",
  "observe(atom, f)",
])("%s is warned of in development", (name) => {
  expect(passes(derivant, new Map(oddCalls).get(name))).toBe(true);
  takeErrors();
  expect(takeWarnings()).toHaveLength(__DEV__ ? 1 : 0);
});

test("a listener that is no function does not break later writes", () => {
  const list = derivant.observable([]);
  derivant.observe(list, undefined);
  takeWarnings();
  expect(list.push(1)).toBe(1);
});
