// What packages written for MobX read of its internal state.
import { batchDepth } from "../graph/batch";
import { allowWrites, areWritesAllowed } from "../graph/strict-mode";
import { currentObserver } from "../graph/tracking";
import { switches } from "../reactivity/configure";
import { settings } from "../runtime/settings";

let view: object | undefined;

/** A live view of the settings and the engine, in the shape that MobX's ecosystem expects. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- This is MobX's signature.
export function getGlobalState(): any {
  if (view) return view;
  const live = {
    // A string: mobx-react-lite refuses less than 7, and mobx-keystone gives up legacy decorators
    // when it finds the number.
    version: "7",
    get trackingDerivation() {
      return currentObserver() ?? null;
    },
    get inBatch() {
      return batchDepth();
    },
    get allowStateChanges() {
      return areWritesAllowed();
    },
    set allowStateChanges(allowed) {
      allowWrites(allowed);
    },
  };
  for (const name of ["enforceActions", "useProxies", ...switches] as const) {
    Object.defineProperty(live, name, {
      get: () => settings[name] ?? false,
      set: (value) => (settings[name] = value),
      enumerable: true,
    });
  }
  return (view = live);
}

/** Whether a computed value or a reaction is tracking what is read right now. */
export const isComputingDerivation = (): boolean => currentObserver() !== undefined;
