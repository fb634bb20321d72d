import type { IEqualsComparer } from "../../support/comparers";
import { isSame } from "../../support/values";
import { Flag } from "../graph/nodes";
import { checkRead } from "../graph/strict-mode";
import { track } from "../graph/tracking";
import { Atom } from "../reactivity/atom";
import { primitiveOf } from "../reactivity/computed";
import { defaultName, isSpying, reportToSpies } from "../runtime/spy-channel";
import type { Dehancer, Edit, Enhancer, ObservableExtras } from "./administration";
import type { IObservableValue } from "./types";
import { UNCHANGED, write } from "./write";

const update: Edit<Box> = {
  type_: "update",
  load_: (box) => box.value_,
  convert_(box, _key, value, oldValue) {
    const extras = box.extras_;
    const newValue = box.enhancer_(value, oldValue, extras?.name_);
    return (extras?.equals_ ?? isSame)(oldValue, newValue) ? UNCHANGED : newValue;
  },
  store_: (box, _key, newValue) => ((box.value_ = newValue), box),
};

/** An atom with a value. */
export class Box<T = unknown> extends Atom implements IObservableValue<T> {
  declare extras_: ObservableExtras | undefined;
  declare value_: unknown;
  declare enhancer_: Enhancer;
  declare dehancer?: Dehancer;

  constructor(value: T, enhancer: Enhancer, name?: string, equals?: IEqualsComparer<T>) {
    if (__DEV__) name ??= defaultName("ObservableValue");
    super(Flag.Valued, name || equals ? { name_: name, equals_: equals } : undefined);
    this.value_ = enhancer(value, undefined, name);
    this.enhancer_ = enhancer;
    if (__DEV__ && isSpying()) {
      const about = { observableKind: "value", debugObjectName: name, object: this };
      reportToSpies({ type: "create", newValue: this.value_, ...about });
    }
  }

  override get name_(): string {
    return this.extras_?.name_ ?? "ObservableValue";
  }

  get(): T {
    if (__DEV__) checkRead(() => this.name_);
    track(this);
    const dehancer = this.dehancer;
    return (dehancer === undefined ? this.value_ : dehancer(this.value_)) as T;
  }

  set(value: T): void {
    write(this, update, undefined, value);
  }

  /** The stored value, untracked and not dehanced. */
  override raw(): unknown {
    return this.value_;
  }

  toJSON(): T {
    return this.get();
  }

  /** Shows the stored value after the name, and subscribes to nothing. */
  override toString(): string {
    return `${super.toString()}[${String(this.raw())}]`;
  }

  override valueOf(): object {
    return primitiveOf(this) as object;
  }

  [Symbol.toPrimitive](): unknown {
    return primitiveOf(this);
  }
}
