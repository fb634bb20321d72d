import { registerWithExtension } from "./debug/devtools-hook";

export {
  compareDefault,
  compareIdentity,
  comparer,
  compareShallow,
  compareStructural,
  type IEqualsComparer,
} from "./support/comparers";
export type { Lambda } from "./support/handlers";
export { $mobx } from "./support/symbols";

export { transaction } from "./graph/batch";
export { untracked } from "./graph/tracking";

export {
  type IActionEvent,
  isAction,
  observeActions,
  runInAction,
  runInAction as _allowStateChangesInsideComputed,
} from "./reactivity/action";
export { createAtom, type IAtom, type IDepTreeNode, type IObservable } from "./reactivity/atom";
export {
  autorun,
  type IAutorunOptions,
  type IReactionOptions,
  reaction,
} from "./reactivity/autorun";
export type {
  IComputedValue,
  IComputedValueOptions,
  IWritableComputedValue,
} from "./reactivity/computed";
export { computedFn, type IComputedFnOptions } from "./reactivity/computed-fn";
export { configure } from "./reactivity/configure";
export { effect } from "./reactivity/effect";
export {
  type CancellablePromise,
  FlowCancellationError,
  flowResult,
  isFlow,
  isFlowCancellationError,
} from "./reactivity/flow";
export {
  type IReactionDisposer,
  type IReactionPublic,
  onReactionError,
  Reaction,
} from "./reactivity/reaction";
export { type IWhenOptions, when } from "./reactivity/when";

export {
  defineProperty,
  entries,
  get,
  has,
  keys,
  observableKeys,
  ownKeys,
  remove,
  set,
  values,
} from "./observables/collection-api";
export { ObservableMap, ObservableSet } from "./observables/conversion";
export { getAdministration as _getAdministration, getAtom } from "./observables/lookup";
export { intercept, observe, onBecomeObserved, onBecomeUnobserved } from "./observables/observe";
export { createWatcher, type IWatcher, type IWatcherHandlers } from "./observables/watcher";
export {
  isBoxedObservable,
  isComputed,
  isComputedProp,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableObject,
  isObservableProp,
  isObservableSet,
} from "./observables/predicates";
export { toJS } from "./observables/to-js";
export type {
  IArrayDidChange,
  IArraySplice,
  IArrayUpdate,
  IArrayWillChange,
  IArrayWillSplice,
  IEnhancer,
  IInterceptable,
  IInterceptor,
  IKeyValueMap,
  IListenable,
  IMapDidChange,
  IMapEntries,
  IMapEntry,
  IMapWillChange,
  IObjectDidChange,
  IObjectWillChange,
  IObservableArray,
  IObservableMapInitialValues,
  IObservableSetInitialValues,
  IObservableValue,
  ISetDidChange,
  ISetWillChange,
  IValueDidChange,
  IValueWillChange,
} from "./observables/types";

export {
  action,
  actionBound,
  autoAction as _autoAction,
  autoActionBound as _autoActionBound,
  flow,
  flowBound,
  type IActionFactory,
  override,
} from "./annotations/action";
export type { AnnotationMapEntry, AnnotationsMap } from "./annotations/annotation";
export { computed, computedStruct, type IComputedFactory } from "./annotations/computed";
export { extendObservable } from "./annotations/extend-observable";
export {
  observableDeep,
  observableRef,
  observableShallow,
  observableStruct,
} from "./annotations/field";
export type { CreateObservableOptions } from "./annotations/inference";
export { makeAutoObservable, makeObservable } from "./annotations/make-observable";
export { type IObservableFactory, observable } from "./annotations/observable";

export {
  getGlobalState as _getGlobalState,
  isComputingDerivation as _isComputingDerivation,
  resetGlobalState as _resetGlobalState,
} from "./compat/global-state";
export { interceptReads as _interceptReads } from "./compat/intercept-reads";
export {
  allowStateChanges as _allowStateChanges,
  allowStateReadsEnd as _allowStateReadsEnd,
  allowStateReadsStart as _allowStateReadsStart,
  endAction as _endAction,
  type IActionRunInfo,
  startAction as _startAction,
} from "./compat/manual-actions";
export { trackTentatively as _trackTentatively } from "./reactivity/tentative";

export { spy } from "./debug/spy";
export { trace } from "./debug/trace";
export {
  getDebugName,
  getDependencyTree,
  getObserverTree,
  type IDependencyTree,
  type IObserverTree,
} from "./debug/trees";
// Last, because its `sampleStack` marks where the library's code ends in a bundle.
export { graphAccess as _graphAccess, type IGraphAccess } from "./debug/graph-access";

// The extension shows what `spy` reports, which in production is nothing.
if (__DEV__) registerWithExtension();
