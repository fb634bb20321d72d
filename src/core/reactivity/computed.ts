import { compareStructural, type IEqualsComparer } from "../../support/comparers";
import { isObject, type Task } from "../../support/values";
import { runAction } from "../graph/action";
import { batchDepth } from "../graph/batch";
import { sourcesOf } from "../graph/inspection";
import { type Extras, extrasOf, Flag, type Link } from "../graph/nodes";
import { evaluateQuietly, readUnsettled } from "../graph/reading";
import { checkRead } from "../graph/strict-mode";
import { track } from "../graph/tracking";
import { createError, expectFunction, warnUnless } from "../runtime/errors";
import { $inspect, $node } from "../runtime/registry";
import { settings } from "../runtime/settings";
import { defaultName } from "../runtime/spy-channel";
import type { IObservable } from "./atom";
import { checkGetter } from "./blind-getters";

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
  setter_?: Task;
  isSetting_?: boolean;
}

export class ComputedValue<T = unknown> implements IComputedValue<T> {
  /** @internal */ declare flags_: number;
  /** @internal */ declare extras_: ComputedExtras | undefined;
  /** @internal */ declare firstObserver_: Link | undefined;
  /** @internal */ declare readInRun_: number;
  /** @internal */ declare firstSource_: Link | undefined;
  /** @internal */ declare cursor_: Link | undefined;
  /** @internal */ declare value_: unknown;
  /** @internal */ declare context_: unknown;
  /** The getter. */
  declare derivation: () => T;

  constructor(derivation: () => T, context?: unknown) {
    this.flags_ = Flag.Computed | Flag.Dirty | Flag.Empty;
    this.extras_ = undefined;
    this.firstObserver_ = undefined;
    this.readInRun_ = 0;
    this.firstSource_ = undefined;
    this.cursor_ = undefined;
    this.value_ = undefined;
    this.context_ = context;
    this.derivation = derivation;
  }

  get(): T {
    if (__DEV__ && batchDepth() > 0) checkRead(() => this.name_);
    const value = this.flags_ & Flag.Unsettled ? readUnsettled(this) : (track(this), this.value_);
    if (__DEV__ && !this.firstSource_) checkGetter(this);
    return value as T;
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
  get setter_(): Task | undefined {
    return this.extras_?.setter_;
  }

  /** @internal mobx-state-tree calls it when something that the getter reads, but cannot track, has changed. */
  trackAndCompute(): void {
    evaluateQuietly(this);
  }

  get isBeingObserved(): boolean {
    return !!(this.flags_ & Flag.Live);
  }

  /** @internal */
  get observing_(): IObservable[] | undefined {
    return __DEV__ ? (sourcesOf(this) as never) : undefined;
  }

  toString(): string {
    return `${this.name_}[${this.derivation}]`;
  }

  valueOf(): unknown {
    return primitiveOf(this);
  }

  [Symbol.toPrimitive](): unknown {
    return primitiveOf(this);
  }

  /** @internal Printing runs no getter, so it shows a value only if one is at hand. */
  [$inspect](): object {
    if (this.flags_ & Flag.Unsettled) return { name: this.name_ };
    return { name: this.name_, value: this.value_ };
  }

  /** @internal */
  get [$node](): true {
    return true;
  }
}

/** What a box or a computed stands for in arithmetic or in a template: its value, or that as text. */
export function primitiveOf(node: { get(): unknown }): unknown {
  const value = node.get();
  return isObject(value) ? `${value}` : value;
}

/** Older releases of MobX spell `equals: compareStructural` in two more ways. */
type Options<T> = IComputedValueOptions<T> & { compareStructural?: boolean; struct?: boolean };

export function createComputed<T>(getter: () => T, options?: Options<T>): ComputedValue<T> {
  if (__DEV__ || !getter) expectFunction(getter, "computed");
  const node = new ComputedValue(getter, options?.context);
  if (__DEV__) extrasOf(node).name_ = options?.name || getter.name || defaultName("ComputedValue");
  if (options?.cache ?? settings.cacheComputeds) node.flags_ |= Flag.Cached;
  if (!options) return node;
  const { name, set, equals, keepAlive } = options;
  const comparer = equals ?? ((options.compareStructural || options.struct) && compareStructural);
  if (name) extrasOf(node).name_ = name;
  if (set) extrasOf(node).setter_ = set as Task;
  if (comparer) extrasOf(node).equals_ = comparer;
  if (keepAlive) node.flags_ |= Flag.KeepAlive;
  if (__DEV__) extrasOf(node).requiresReaction_ = options.requiresReaction;
  if (__DEV__) warnUnless(isObject(options), "computed", "an object of options");
  return node;
}
