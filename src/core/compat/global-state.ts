// What packages written for MobX read of its internal state.
import { createEngine, engine } from "../graph/engine";
import { Flag } from "../graph/nodes";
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
      return engine.observer_ ?? null;
    },
    get inBatch() {
      return engine.batchDepth_;
    },
    get allowStateChanges() {
      return !__DEV__ || !!engine.allowWrites_;
    },
    set allowStateChanges(allowed) {
      if (__DEV__) engine.allowWrites_ = allowed;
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

/** Abandons any open batch and all queued reactions. It is meant for tests. */
export function resetGlobalState(): void {
  for (let reaction = engine.firstQueued_; reaction;) {
    const next = reaction.nextQueued_;
    reaction.nextQueued_ = undefined;
    reaction.flags_ &= ~Flag.Queued;
    reaction = next;
  }
  // Nodes remember run numbers and times, so those go on counting.
  const { lastRunId_, clock_, releases_, releaseCount_, scheduler_, actionListeners_ } = engine;
  Object.assign(engine, createEngine(), {
    lastRunId_,
    clock_,
    releases_,
    releaseCount_,
    scheduler_,
    actionListeners_,
  });
  if (__DEV__) engine.allowWrites_ = !settings.enforceActions;
  if (__DEV__) engine.allowReads_ = undefined;
}

/** Whether a computed value or a reaction is tracking what is read right now. */
export const isComputingDerivation = (): boolean => engine.observer_ !== undefined;
