import type { Component } from "react";
import { haveSameEntries, nameOf } from "../components";
import {
  addLateClass,
  hurryLateClasses,
  type LateClass,
  lateClasses,
} from "../tracking/late-classes";
import { Tracker } from "../tracking/tracker";

/**
 * The tracking of one instance of an observer class, driven by its lifecycle methods. It holds the
 * instance only from the first mount on, so that one which React abandons can be collected.
 */
export class InstanceTracker extends Tracker implements LateClass {
  private instance_: Component | undefined = undefined;
  private isRendering_ = false;
  private isUncommitted_ = false;
  /** Whether it was hurried, so that React may still come to the first request afterwards. */
  private isAhead_ = false;
  /** What to answer that request with, and all that it was made from. */
  last_: { inputs_: unknown[]; output_: unknown } | undefined = undefined;

  renderInstance_(instance: Component, render: () => unknown): unknown {
    // An observer's subclass that calls `super.render()` is tracked already.
    if (this.isRendering_) return render();
    lateClasses.delete(this);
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
    this.didUpdate_();
    this.subscribe_(() => this.update_());
    hurryLateClasses();
  }

  didUpdate_(): void {
    if (!this.isUncommitted_) return;
    this.isUncommitted_ = false;
    this.effect_[0]();
  }

  willUnmount_(): void {
    const listener = this.listener_;
    this.release_();
    lateClasses.delete(this);
    if (!this.isUncommitted_) return;
    // React also unmounts a class that a Suspense fallback hides. Only such a one renders again
    // now, which keeps what it waits for observed and lets a change end the wait.
    this.listener_ = listener;
    this.instance_?.forceUpdate();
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
