import { settle } from "../graph/batch";
import { markChanged } from "../graph/marking";
import { extrasOf, Flag } from "../graph/nodes";
import { track } from "../graph/tracking";
import { Atom } from "../reactivity/atom";
import { toPrimitive } from "../reactivity/computed";
import { checkRead, checkWrite } from "../reactivity/strict-mode";
import type { IEqualsComparer } from "../../support/comparers";
import { defaultName, isSpying, reportToSpies } from "../runtime/spy-channel";
import { isSame } from "../../support/values";
import type { Dehancer, Enhancer, ObservableExtras } from "./administration";
import {
  describeChange,
  hasInterceptors,
  intercepted,
  isWatched,
  probeWrite,
  publish,
} from "./changes";
import type { IObservableValue } from "./types";

/** An atom with a value. */
export class Box<T = unknown> extends Atom implements IObservableValue<T> {
  declare extras_: ObservableExtras | undefined;
  declare value_: unknown;
  declare enhancer_: Enhancer;

  constructor(value: T, enhancer: Enhancer, name?: string, equals?: IEqualsComparer<T>) {
    if (__DEV__) name ??= defaultName("ObservableValue");
    super(Flag.Valued, name || equals ? { name_: name, equals_: equals } : undefined);
    this.value_ = enhancer(value, undefined, name);
    this.enhancer_ = enhancer;
    if (__DEV__ && isSpying())
      reportToSpies(describeChange(this, { type: "create", newValue: this.value_ }));
  }

  override get name_(): string {
    return this.extras_?.name_ ?? "ObservableValue";
  }

  get dehancer(): Dehancer | undefined {
    return this.extras_?.dehancer_;
  }

  set dehancer(dehancer: Dehancer | undefined) {
    extrasOf(this).dehancer_ = dehancer;
  }

  get(): T {
    if (__DEV__) checkRead(() => this.name_);
    track(this);
    const dehancer = this.extras_?.dehancer_;
    return (dehancer === undefined ? this.value_ : dehancer(this.value_)) as T;
  }

  set(value: T): void {
    if (__DEV__) checkWrite(!!this.firstObserver_, () => this.name_);
    if (hasInterceptors(this)) {
      const change = intercepted(this, { type: "update", newValue: value });
      if (!change) return;
      value = change.newValue as T;
    }
    const oldValue = this.value_;
    const newValue = this.enhancer_(value, oldValue, this.extras_?.name_);
    const equals = this.extras_?.equals_;
    if (equals ? equals(oldValue as never, newValue as never) : isSame(oldValue, newValue)) return;
    this.value_ = newValue;
    if (__DEV__) probeWrite(this, "update", undefined, oldValue, newValue);
    markChanged(this);
    if (isWatched(this)) publish(this, { type: "update", oldValue, newValue }, settle);
    else settle();
  }

  /** The stored value, untracked and not dehanced. */
  override raw(): unknown {
    return this.value_;
  }

  toJSON(): T {
    return this.get();
  }

  override toString(): string {
    return `${this.name_}[${String(this.value_)}]`;
  }

  override valueOf(): T {
    return toPrimitive(this.get());
  }

  [Symbol.toPrimitive](): T {
    return this.valueOf();
  }
}
