import type { Component } from "react";
import { haveSameEntries, nameOf } from "../components";
import {
  addLateClass,
  hurryLateClasses,
  type LateClass,
  lateClasses,
} from "../tracking/late-classes";
import { Tracker } from "../tracking/tracker";

/** Kept apart from the trackers, since props can lead back to the instance. */
const firstProps = /* @__PURE__ */ new WeakMap<Component, object>();

/**
 * The tracking of one instance of an observer class, driven by its lifecycle methods. It holds the
 * instance only from the first mount on, so that one which React abandons can be collected.
 */
export class InstanceTracker extends Tracker implements LateClass {
  private instance_: Component | undefined = undefined;
  private isRendering_ = false;
  private isUncommitted_ = false;
  /**
   * Whether `componentDidMount` can only mean the latest render. React also calls it when it shows
   * output that was hidden, and may have thrown later renders away.
   */
  private isFirstOutput_ = true;
  /** Whether it was hurried, so that React may still come to the first request afterwards. */
  private isAhead_ = false;
  /** What to answer that request with, and all that it was made from. */
  last_: { inputs_: unknown[]; output_: unknown } | undefined = undefined;

  renderInstance_(instance: Component, render: () => unknown): unknown {
    // An observer's subclass that calls `super.render()` is tracked already.
    if (this.isRendering_) return render();
    lateClasses.delete(this);
    if (this.isFirstOutput_) {
      const first = firstProps.get(instance);
      if (first) this.isFirstOutput_ = haveSameEntries(first, instance.props);
      else firstProps.set(instance, instance.props);
    }
    this.isRendering_ = this.isUncommitted_ = true;
    try {
      const inputs = this.isAhead_ && [
        this.version_,
        instance.props,
        instance.state,
        instance.context,
      ];
      const last = this.last_;
      if (inputs && last && haveSameEntries(last.inputs_, inputs)) return last.output_;
      const reaction = this.begin_(nameOf(instance.constructor) || "observer");
      const output = this.render_(reaction, instance, render);
      if (inputs) this.last_ = { inputs_: inputs, output_: output };
      return output;
    } finally {
      this.isRendering_ = false;
    }
  }

  didMount_(instance: Component): void {
    this.instance_ = instance;
    if (this.isFirstOutput_) this.didUpdate_();
    this.isFirstOutput_ = false;
    firstProps.delete(instance);
    // Without a committed render, this asks for one.
    this.subscribe_(() => this.update_());
    hurryLateClasses();
  }

  didUpdate_(): void {
    if (!this.isUncommitted_) return;
    this.isUncommitted_ = false;
    this.effect_[0]();
  }

  /**
   * React also unmounts a class that a Suspense fallback hides. It must not ask for a render until
   * it is shown again: if that suspends beside another boundary, React 19 retries both without end.
   */
  willUnmount_(): void {
    this.release_();
    lateClasses.delete(this);
  }

  hurry_(): void {
    this.isAhead_ = true;
    this.instance_!.forceUpdate();
  }

  private update_(): void {
    addLateClass(this);
    this.instance_!.forceUpdate(() => {
      this.isAhead_ = false;
      this.last_ = undefined;
    });
  }
}
