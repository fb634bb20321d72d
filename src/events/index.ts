export { createStore } from "./store";
export type {
  Context,
  Dispatch,
  DispatchOptions,
  EffectTools,
  EventError,
  Handler,
  HandlerResult,
  Interceptor,
  Message,
  RunningEvent,
  Store,
  StoreOptions,
} from "./types";
