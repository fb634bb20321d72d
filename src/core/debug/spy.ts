import { addHandler, type Lambda } from "../../support/handlers";
import type { Properties, Task } from "../../support/values";
import type * as types from "../observables/types";
import { $mobx, globalObject } from "../runtime/registry";
import { spyChannel } from "../runtime/spy-channel";
import { getDebugName } from "./trees";

type About<Kind, Observable> = types.Changed<Kind, Observable> & { newValue: unknown };

/** Everything that `spy` reports. An event with `spyReportStart` lasts until its `report-end`. */
export type SpyEvent = { spyReportStart?: true } & (
  | { type: "action"; name: string; object: unknown; arguments: unknown[] }
  | { type: "scheduled-reaction"; name: string }
  | { type: "reaction"; name: string }
  | { type: "error"; name: string; message: string; error: string }
  | (About<"computed", unknown> & { type: "update"; oldValue: unknown })
  | (About<"value", types.IObservableValue<unknown>> & { type: "create" })
  | types.IObjectDidChange<unknown>
  | types.IArrayDidChange<unknown>
  | types.IMapDidChange<unknown, unknown>
  | types.ISetDidChange<unknown>
  | types.IValueDidChange<unknown>
  | { type: "report-end"; spyReportEnd: true; time?: number }
);

/** Calls `listener` with every action, change and reaction. It does nothing in production. */
export function spy(listener: (event: SpyEvent) => void): Lambda {
  return __DEV__ ? addHandler(spyChannel, "spies", listener as (event: never) => void) : () => {};
}

/** Introduces the library to MobX's browser extension, if the page has it. */
export function registerWithExtension(): void {
  const hook = globalObject.__MOBX_DEVTOOLS_GLOBAL_HOOK__ as Properties<Task | undefined>;
  hook?.injectMobx?.({ spy, extras: { getDebugName }, $mobx });
}
