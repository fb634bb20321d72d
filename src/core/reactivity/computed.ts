import { settle, transaction } from "../graph/batch";
import { extendCycle, startCycle } from "../graph/cycles";
import { engine } from "../graph/engine";
import { checkSources, evaluate } from "../graph/evaluation";
import { requestRelease } from "../graph/links";
import { type Extras, extrasOf, Flag, type Link } from "../graph/nodes";
import { attach } from "../graph/release";
import { track } from "../graph/tracking";
import { compareStructural, type IEqualsComparer } from "../../support/comparers";
import { warn } from "../../support/errors";
import { createError, expectFunction, invalidArgument } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { defaultName } from "../runtime/spy-channel";
import { $inspect, $node } from "../runtime/symbols";
import { type AnyFunction, runAction } from "./action";
import { checkRead } from "./strict-mode";

/** A value that is derived from observables, and kept up to date while something observes it. */
export interface IComputedValue<T> {
  get(): T;
  /** Calls the setter, and throws if there is none. */
  set(value: T): void;
}

/** A computed value that was given a setter. */
export type IWritableComputedValue<T> = IComputedValue<T>;

export interface IComputedValueOptions<T> {
  get?: () => T;
  /** Runs as an action when the value is assigned. */
  set?: (value: T) => void;
  name?: string;
  /** Decides whether a new result counts as a change. */
  equals?: IEqualsComparer<T>;
  /** The `this` of the getter and the setter. */
  context?: unknown;
  /** Warns when the value is read outside a reaction, where it is not cached. */
  requiresReaction?: boolean;
  /** Stays subscribed and cached for good, even when nothing observes it. */
  keepAlive?: boolean;
  /** Stays cached when nothing observes it, and can still be garbage collected. */
  cache?: boolean;
}

interface ComputedExtras extends Extras {
  setter_?: AnyFunction;
  isSetting_?: boolean;
  requiresReaction_?: boolean;
}

/** From this many nested evaluations on, old sources are refreshed first, to spare the stack. */
const DEEP_NESTING = 300;

export class ComputedValue<T = unknown> implements IComputedValue<T> {
  /** @internal */ declare flags_: number;
  /** @internal */ declare firstObserver_: Link | undefined;
  /** @internal */ declare readInRun_: number;
  /** @internal */ declare extras_: ComputedExtras | undefined;
  /** @internal */ declare firstSource_: Link | undefined;
  /** @internal */ declare cursor_: Link | undefined;
  /** @internal */ declare value_: unknown;
  /** @internal */ declare context_: unknown;
  /** The getter. */
  declare derivation: () => T;

  constructor(derivation: () => T, context?: unknown) {
    this.flags_ =
      Flag.Computed | Flag.Dirty | Flag.Empty | (settings.cacheComputeds ? Flag.Cached : 0);
    this.firstObserver_ = undefined;
    this.readInRun_ = 0;
    this.extras_ = undefined;
    this.firstSource_ = undefined;
    this.cursor_ = undefined;
    this.value_ = undefined;
    this.context_ = context;
    this.derivation = derivation;
  }

  get(): T {
    if (__DEV__ && engine.batchDepth_ > 0) checkRead(() => this.name_);
    if (this.flags_ & (Flag.Stale | Flag.Busy | Flag.Detached | Flag.Failed)) {
      return readUnsettled(this) as T;
    }
    track(this);
    return this.value_ as T;
  }

  set(value: T): void {
    const extras = this.extras_;
    if (!extras?.setter_) throw createError("no-setter", this.name_);
    if (extras.isSetting_) throw createError("setter-loop", this.name_);
    extras.isSetting_ = true;
    try {
      runAction(`${this.name_}-setter`, false, extras.setter_, this.context_, [value]);
    } finally {
      extras.isSetting_ = false;
    }
  }

  get name_(): string {
    return this.extras_?.name_ || this.derivation.name || "ComputedValue";
  }

  /** @internal mobx-utils reads it. */
  get setter_(): AnyFunction | undefined {
    return this.extras_?.setter_;
  }

  /**
   * @internal mobx-state-tree calls it when something that the getter reads is not observable and
   * has changed. It evaluates at once, tells no observer, and stays cached until a source changes.
   */
  trackAndCompute(): void {
    if (this.flags_ & Flag.Checking) this.flags_ |= Flag.Dirty;
    if (this.flags_ & Flag.Busy) return;
    transaction(() => {
      if (this.flags_ & Flag.Detached) attach(this);
      // Keeping a snapshot does not count as observing what it holds.
      const held = this.flags_ & (Flag.Live | Flag.KeepAlive);
      this.flags_ = (this.flags_ & ~held) | Flag.Opaque;
      try {
        evaluate(this);
      } finally {
        this.flags_ |= held;
      }
    });
  }

  get isBeingObserved(): boolean {
    return !!(this.flags_ & Flag.Live);
  }

  toString(): string {
    return `${this.name_}[${this.derivation}]`;
  }

  valueOf(): T {
    return toPrimitive(this.get());
  }

  [Symbol.toPrimitive](): T {
    return this.valueOf();
  }

  /** @internal Printing runs no getter, so it shows a value only if one is at hand. */
  [$inspect](): object {
    const isAtHand = !(this.flags_ & (Flag.Stale | Flag.Busy | Flag.Detached | Flag.Failed));
    return isAtHand ? { name: this.name_, value: this.value_ } : { name: this.name_ };
  }

  /** @internal */
  get [$node](): true {
    return true;
  }
}

export function toPrimitive<T>(value: T): T {
  return (value !== null && typeof value === "object" ? `${value}` : value) as T;
}

/** Reads a computed whose stored value cannot simply be returned. */
function readUnsettled(node: ComputedValue): unknown {
  const flags = node.flags_;
  if (flags & Flag.Busy) {
    // The link lets the reader recover when the cycle is broken elsewhere.
    if (engine.observer_ !== node) track(node);
    throw startCycle(node);
  }

  const isTracked = engine.observer_ !== undefined;
  const isLoose = !isTracked && node.firstObserver_ === undefined;
  if (isLoose && engine.batchDepth_ === 0 && !(flags & (Flag.KeepAlive | Flag.Cached))) {
    return readOnce(node);
  }
  const isIntact =
    isLoose &&
    (flags & (Flag.Detached | Flag.Stale | Flag.Overflowed)) === Flag.Detached &&
    node.extras_!.detachedAt_ === engine.clock_;

  let value = node.value_;
  let failed = flags & Flag.Failed;
  if (!isIntact) {
    engine.batchDepth_++;
    try {
      if (isLoose) requestRelease(node);
      if (flags & Flag.Detached) attach(node);
      track(node);
      const isDeep = engine.batchDepth_ > DEEP_NESTING;
      if (isDeep || (node.flags_ & Flag.Stale) === Flag.Pending) checkSources(node, isDeep);
      if (node.flags_ & (Flag.Dirty | Flag.Overflowed)) evaluate(node);
      if (__DEV__ && flags & Flag.Empty) checkHasSources(node);
      value = node.value_;
      failed = node.flags_ & Flag.Failed;
    } finally {
      if (--engine.batchDepth_ === 0) settle();
    }
  }
  if (failed) throw value;
  return value;
}

/** Runs the getter of a computed that nothing holds, and stores nothing. */
function readOnce(node: ComputedValue): unknown {
  if (__DEV__ && (node.extras_?.requiresReaction_ ?? settings.computedRequiresReaction)) {
    warn(`The computed value '${node.name_}' was read outside a reaction, so it is not cached.`);
  }
  const allowWrites = __DEV__ && engine.allowWrites_;
  if (__DEV__) engine.allowWrites_ = false;
  node.flags_ |= Flag.Running;
  engine.batchDepth_++;
  try {
    return node.derivation.call(node.context_);
  } catch (error) {
    extendCycle(node, error);
    throw error;
  } finally {
    node.flags_ &= ~Flag.Running;
    engine.batchDepth_--;
    if (__DEV__) engine.allowWrites_ = allowWrites;
    settle();
  }
}

function checkHasSources(node: ComputedValue): void {
  if (settings.reactionRequiresObservable && !node.firstSource_) {
    warn(`The computed value '${node.name_}' read no observable, so it will never change.`);
  }
}

/** Applies the options of `computed`, other than the getter and its context. */
function configureComputed<T>(node: ComputedValue<T>, options: IComputedValueOptions<T>): void {
  const { name, set, equals, keepAlive, cache, requiresReaction } = options;
  const legacy = options as { compareStructural?: boolean; struct?: boolean };
  const comparer = equals ?? ((legacy.compareStructural || legacy.struct) && compareStructural);
  if (name) extrasOf(node).name_ = name;
  if (set) extrasOf(node).setter_ = set as AnyFunction;
  if (comparer) extrasOf(node).equals_ = comparer;
  if (keepAlive) node.flags_ |= Flag.KeepAlive;
  if (cache !== undefined) node.flags_ = (node.flags_ & ~Flag.Cached) | (cache ? Flag.Cached : 0);
  if (__DEV__) extrasOf(node).requiresReaction_ = requiresReaction;
}

export function createComputed<T>(
  getter: () => T,
  options?: IComputedValueOptions<T>,
): ComputedValue<T> {
  if (typeof getter !== "function") expectFunction(getter, "computed");
  const node = new ComputedValue(getter, options?.context);
  if (__DEV__ && !options?.name) extrasOf(node).name_ = getter.name || defaultName("ComputedValue");
  if (options) {
    if (typeof options !== "object") throw invalidArgument("computed", "options");
    configureComputed(node, options);
  }
  return node;
}
