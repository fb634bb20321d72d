import {
  type Component,
  type ComponentClass,
  type ReactNode,
  createElement,
  useCallback,
  useEffect,
  useSyncExternalStore,
} from "react";
import { untracked } from "../index";
import { haveSameEntries, nameOf } from "./components";
import { createError } from "./errors";
import { isOnServer } from "./server";
import { isUsingStaticRendering } from "./static-rendering";
import { Tracker } from "./tracker";
import { warnOfUntrackedReads } from "./untracked-reads";
import { useCommit } from "./use-commit";

/** The tracking of one instance of an observer class. */
class InstanceTracker extends Tracker {
  isRendering_ = false;
  /** The last output, with all that it was made from. */
  last_: { inputs_: unknown[]; element_: ReactNode } | undefined = undefined;
  /** Whether a `forceUpdate` of ours is still queued for a change that is already rendered. */
  isAhead_ = false;
}

const trackers = new WeakMap<Component, InstanceTracker>();

/** Makes a class component an observer by replacing its `render`. */
export function observeClass<Class extends ComponentClass>(component: Class): Class {
  const { prototype } = component;
  const { render, forceUpdate } = prototype as Component;
  if (typeof render !== "function") {
    throw createError("observer-without-render", nameOf(component));
  }

  prototype.render = function (this: Component) {
    if (isUsingStaticRendering() || isOnServer(this)) return untracked(() => render.call(this));
    const tracker = trackers.get(this) ?? createTracker(this);
    // An observer's subclass that calls `super.render()` is tracked already.
    return tracker.isRendering_ ? render.call(this) : renderTracked(this, tracker, render);
  };
  prototype.forceUpdate = function (this: Component, callback?: () => void) {
    const tracker = trackers.get(this);
    if (tracker) tracker.last_ = undefined;
    forceUpdate.call(this, callback);
  };
  if (!prototype.isPureReactComponent) prototype.shouldComponentUpdate ??= shouldUpdate;
  return component;
}

function shouldUpdate(this: Component, props: object, state: object): boolean {
  return this.state !== state || !haveSameEntries(this.props, props);
}

function createTracker(instance: Component): InstanceTracker {
  const tracker = new InstanceTracker();
  trackers.set(instance, tracker);
  if (__DEV__) warnOfUntrackedReads(instance);
  return tracker;
}

function renderTracked(instance: Component, tracker: InstanceTracker, render: () => ReactNode) {
  tracker.isRendering_ = true;
  try {
    const version = tracker.version_;
    const inputs = [version, instance.props, instance.state, instance.context];
    const last = tracker.last_;
    if (tracker.isAhead_ && last && haveSameEntries(last.inputs_, inputs)) return last.element_;

    const reaction = tracker.begin_(nameOf(instance.constructor) || "observer");
    const output = tracker.render_(reaction, instance, () => render.call(instance));
    const props = { instance, tracker, version, effect: tracker.effect_ };
    const element = createElement(Subscription, props, output);
    tracker.last_ = { inputs_: inputs, element_: element };
    return element;
  } finally {
    tracker.isRendering_ = false;
  }
}

interface SubscriptionProps {
  instance: Component;
  tracker: InstanceTracker;
  version: number;
  effect: [() => void];
  children?: ReactNode;
}

/**
 * Holds the hooks that a class cannot, around the class's output.
 *
 * A change calls `forceUpdate`, so that the class goes through its lifecycle, in the same pass as
 * the components around it. But React may put that update off, as it does within a transition,
 * while function components show the change at once. This component is one of those, and makes the
 * class catch up before the browser paints.
 */
function Subscription({ instance, tracker, version, effect, children }: SubscriptionProps) {
  const update = () => instance.forceUpdate(() => (tracker.isAhead_ = false));
  const subscribe = useCallback(
    (listener: () => void) =>
      tracker.subscribe_(() => {
        listener();
        update();
      }),
    [instance, tracker],
  );
  useSyncExternalStore(subscribe, tracker.getSnapshot_, tracker.getSnapshot_);
  useEffect(effect[0], effect);
  useCommit(() => {
    // React subscribes after painting, too late for what `componentDidMount` writes.
    tracker.listener_ ??= update;
    if (tracker.version_ === version) return;
    tracker.isAhead_ = true;
    instance.forceUpdate();
  });
  return children;
}
