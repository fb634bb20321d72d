import type * as types from "../observables/types";
import { addHandler, type Lambda } from "../../support/handlers";
import { spyChannel } from "../runtime/spy-channel";

/** Everything that `spy` reports. An event with `spyReportStart` lasts until its `report-end`. */
export type SpyEvent = { spyReportStart?: true } & (
  | { type: "action"; name: string; object: unknown; arguments: unknown[] }
  | { type: "scheduled-reaction"; name: string }
  | { type: "reaction"; name: string }
  | { type: "error"; name: string; message: string; error: string }
  | {
      type: "update";
      observableKind: "computed";
      object: unknown;
      debugObjectName: string;
      newValue: unknown;
      oldValue: unknown;
    }
  | {
      type: "create";
      observableKind: "value";
      object: types.IObservableValue<unknown>;
      debugObjectName: string;
      newValue: unknown;
    }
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
