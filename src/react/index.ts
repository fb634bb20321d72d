export { observer } from "./observer";
export { inject, MobXProviderContext, Provider } from "./provider";
export type { IWrappedComponent, ProviderProps } from "./provider";
export { enableStaticRendering, isUsingStaticRendering } from "./static-rendering";
export { useLocalObservable } from "./use-local-observable";
export { Observer, useObserver } from "./use-observer";
export { useViewModel, ViewModel } from "./view-model";
