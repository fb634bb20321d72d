import { registerWithExtension } from "./core/debug/spy";

export * from "./support/comparers";
export type { Lambda } from "./support/handlers";
export { $mobx } from "./core/runtime/registry";

export {
  endAction as _endAction,
  type IActionRunInfo,
  startAction as _startAction,
} from "./core/graph/action";
export { transaction } from "./core/graph/batch";
export { createParts as _createParts, type IParts } from "./core/graph/parts";
export type { IActionEvent } from "./core/graph/nodes";
export { resetGlobalState as _resetGlobalState } from "./core/graph/engine";
export {
  allowStateChanges as _allowStateChanges,
  allowStateReadsEnd as _allowStateReadsEnd,
  allowStateReadsStart as _allowStateReadsStart,
} from "./core/graph/strict-mode";
export { untracked } from "./core/graph/tracking";

export {
  isAction,
  observeActions,
  runInAction,
  runInAction as _allowStateChangesInsideComputed,
} from "./core/reactivity/action";
export {
  createAtom,
  type IAtom,
  type IDepTreeNode,
  type IObservable,
} from "./core/reactivity/atom";
export * from "./core/reactivity/autorun";
export type {
  IComputedValue,
  IComputedValueOptions,
  IWritableComputedValue,
} from "./core/reactivity/computed";
export * from "./core/reactivity/computed-fn";
export { configure } from "./core/reactivity/configure";
export * from "./core/reactivity/effect";
export {
  type CancellablePromise,
  FlowCancellationError,
  flowResult,
  isFlow,
  isFlowCancellationError,
} from "./core/reactivity/flow";
export {
  type IReactionDisposer,
  type IReactionPublic,
  onReactionError,
  Reaction,
  trackTentatively as _trackTentatively,
} from "./core/reactivity/reaction";
export * from "./core/reactivity/when";

export * from "./core/observables/api/collection-api";
export { ObservableMap, ObservableSet } from "./core/observables/conversion/enhancers";
export { getAdministration as _getAdministration, getAtom } from "./core/observables/api/lookup";
export * from "./core/observables/api/observe";
export * from "./core/observables/api/watcher";
export * from "./core/observables/api/predicates";
export { toJS } from "./core/observables/conversion/to-js";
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
} from "./core/observables/types";

export {
  action,
  actionBound,
  autoAction as _autoAction,
  autoActionBound as _autoActionBound,
  flow,
  flowBound,
  type IActionFactory,
  override,
} from "./core/annotations/action";
export type { AnnotationMapEntry, AnnotationsMap } from "./core/annotations/annotation";
export { computed, computedStruct, type IComputedFactory } from "./core/annotations/computed";
export { extendObservable } from "./core/annotations/extend-observable";
export {
  observableDeep,
  observableRef,
  observableShallow,
  observableStruct,
} from "./core/annotations/field";
export type { CreateObservableOptions } from "./core/annotations/inference";
export * from "./core/annotations/make-observable";
export { type IObservableFactory, observable } from "./core/annotations/observable";

export {
  getGlobalState as _getGlobalState,
  isComputingDerivation as _isComputingDerivation,
} from "./core/compat/global-state";
export { interceptReads as _interceptReads } from "./core/compat/intercept-reads";

export { spy } from "./core/debug/spy";
export { trace } from "./core/debug/trace";
export * from "./core/debug/trees";
// Last, because its `sampleStack` marks where the library's code ends in a bundle.
export { graphAccess as _graphAccess, type IGraphAccess } from "./core/debug/graph-access";

// The extension shows what `spy` reports, which in production is nothing.
if (__DEV__) registerWithExtension();
