import {
  compareStructural,
  isComputedProp,
  isObservableMap,
  isObservableObject,
  isObservableProp,
  untracked,
} from "../index";
import { hasOwn, isObject, kindOf, type Properties } from "../support/values";
import { isContainer } from "./rules";
import { createError } from "./errors";
import type { Journal } from "./journal";

/** One key of a subscribed path. Paths with a common start share its steps. */
export interface Step {
  readonly path_: string;
  readonly key_: string;
  readonly parent_: Step | undefined;
  readonly children_: Map<string, Step>;
  /** What was here after the last write that became final. */
  value_: unknown;
  /** The rank of its subscription, or 0 if it is only on the way to others. */
  subscribed_: number;
}

export const isPath = (name: string): boolean => name === "$" || name.startsWith("$.");

const isGetter = (holder: unknown, key: string): boolean =>
  isObservableObject(holder) && isComputedProp(holder, key);

function memberOf(holder: unknown, key: string): unknown {
  if (!isObject(holder) || isGetter(holder, key)) return undefined;
  if (isObservableMap(holder)) {
    return holder.get(holder.has(key) || String(Number(key)) !== key ? key : Number(key));
  }
  if (kindOf(holder) === "Array") {
    const array = holder as object as unknown[];
    return key === "length" ? array.length : Number(key) < array.length ? array[+key] : undefined;
  }
  const stored =
    hasOwn(holder, key) || (isObservableObject(holder) && isObservableProp(holder, key));
  return stored ? (holder as Properties)[key] : undefined;
}

/**
 * The subscribed paths, as a tree that remembers the value at each step. A write leads straight to
 * the steps that hold its container, so the other subscriptions cost an event nothing.
 */
export class Paths {
  private readonly root_: Step;
  private readonly holders_ = new Map<unknown, Set<Step>>();
  /** Steps made since the last update, maybe from values that were then rolled back. */
  private readonly recent_ = new Set<Step>();
  private clock_ = 0;

  constructor(state: object) {
    this.root_ = this.createStep_(undefined, "$", state);
  }

  add_(path: string): void {
    const keys = path.split(".").slice(1);
    untracked(() => {
      let value = this.root_.value_;
      for (const key of keys) {
        if (/^$|\[/.test(key) || isGetter(value, key))
          throw createError("invalid-state-path", path);
        value = memberOf(value, key);
      }
      let step = this.root_;
      for (const key of keys) {
        step = step.children_.get(key) ?? this.createStep_(step, key, memberOf(step.value_, key));
      }
      step.subscribed_ = ++this.clock_;
    });
  }

  remove_(path: string): void {
    let step = this.root_;
    for (const key of path.split(".").slice(1)) step = step.children_.get(key)!;
    step.subscribed_ = 0;
    for (; step.parent_ && !step.subscribed_ && step.children_.size === 0; step = step.parent_) {
      step.parent_.children_.delete(step.key_);
      this.recent_.delete(step);
      this.hold_(step, undefined);
    }
  }

  /** Catches up with the journal, and returns the changed paths in the order of subscription. */
  update_(journal: Journal): Step[] {
    if (!this.root_.subscribed_ && this.root_.children_.size === 0) return [];
    const changed = new Set<Step>();
    const stale = new Set(this.recent_);
    this.recent_.clear();

    for (const container of journal.changedContainers_()) {
      this.holders_.get(container)?.forEach((step) => changed.add(step));
    }
    for (const { container_, key_, end_ } of journal.writes_) {
      for (const { children_: children } of this.holders_.get(container_) ?? []) {
        const suspect = (key: unknown): void => {
          const child = isObject(key) ? undefined : children.get(String(key));
          if (child) stale.add(child);
        };
        if (end_ === undefined) {
          suspect(key_);
        } else if (end_ - (key_ as number) > children.size) {
          children.forEach((child) => stale.add(child));
        } else {
          suspect("length");
          for (let index = key_ as number; index < end_; index++) suspect(index);
        }
      }
    }
    // Parents go first, or a step could be compared with a member of a value that has been replaced.
    const pending = [...stale].sort((a, b) => b.path_.length - a.path_.length);
    for (let step; (step = pending.pop());) {
      const value = step.parent_ ? memberOf(step.parent_.value_, step.key_) : step.value_;
      if (Object.is(value, step.value_)) continue;
      if (journal.open_ && step.subscribed_ && !compareStructural(value, step.value_)) {
        changed.add(step);
      }
      this.hold_(step, value);
      for (const child of step.children_.values()) pending.push(child);
    }
    return [...changed]
      .filter((step) => step.subscribed_)
      .sort((a, b) => a.subscribed_ - b.subscribed_);
  }

  private createStep_(parent: Step | undefined, key: string, value: unknown): Step {
    const step: Step = {
      path_: parent ? `${parent.path_}.${key}` : key,
      key_: key,
      parent_: parent,
      children_: new Map(),
      value_: undefined,
      subscribed_: 0,
    };
    parent?.children_.set(key, step);
    this.recent_.add(step);
    this.hold_(step, value);
    return step;
  }

  private hold_(step: Step, value: unknown): void {
    const former = this.holders_.get(step.value_);
    if (former?.delete(step) && former.size === 0) this.holders_.delete(step.value_);
    step.value_ = value;
    if (isContainer(value)) {
      this.holders_.set(value, (this.holders_.get(value) ?? new Set<Step>()).add(step));
    }
  }
}
