export { useLocalObservable } from "./hooks/use-local-observable";
export { Observer, useObserver } from "./hooks/use-observer";
export { useViewModel, ViewModel } from "./hooks/view-model";
export { type IObserverOptions, observer } from "./observer";
export {
  enableStaticRendering,
  enableStaticRendering as useStaticRendering,
  isUsingStaticRendering,
} from "./tracking/static-rendering";

export { isObserverBatched, observerBatching } from "./compat/batching";
export { disposeOnUnmount } from "./compat/dispose-on-unmount";
export { finalizationRegistry as _observerFinalizationRegistry } from "./compat/finalization";
export { useAsObservableSource, useLocalStore } from "./compat/local-store";
export { PropTypes } from "./compat/prop-types";
export { inject, MobXProviderContext, Provider } from "./compat/provider";
export type { IWrappedComponent, ProviderProps } from "./compat/provider";
export { releaseDrafts as clearTimers } from "./tracking/drafts";
