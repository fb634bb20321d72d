import type { Component, ComponentClass } from "react";
import { untracked } from "../../index";
import { haveSameEntries, nameOf } from "../components";
import { createError } from "../errors";
import { isOnServer } from "../tracking/server";
import { isUsingStaticRendering } from "../tracking/static-rendering";
import { InstanceTracker } from "./instance-tracker";
import { type Around, wrapMethod } from "./methods";
import { warnOfUntrackedReads } from "./untracked-reads";

const trackers = /* @__PURE__ */ new WeakMap<Component, InstanceTracker>();

/** Makes a class component an observer by wrapping its methods. */
export function observeClass<Class extends ComponentClass>(component: Class): Class {
  const { prototype } = component;
  if (typeof prototype.render !== "function") {
    throw createError("observer-without-render", nameOf(component));
  }
  wrapMethod(prototype, "render", render);
  wrapMethod(prototype, "forceUpdate", forceUpdate);
  // React decides which lifecycle methods to call before the first render.
  wrapLifecycle(prototype);
  if (!prototype.isPureReactComponent) prototype.shouldComponentUpdate ??= shouldUpdate;
  return component;
}

function wrapLifecycle(target: object): void {
  wrapMethod(target, "componentDidMount", didMount);
  wrapMethod(target, "componentDidUpdate", didUpdate);
  wrapMethod(target, "componentWillUnmount", willUnmount);
}

function createTracker(instance: Component): InstanceTracker {
  const tracker = new InstanceTracker();
  trackers.set(instance, tracker);
  wrapLifecycle(instance);
  if (__DEV__) warnOfUntrackedReads(instance);
  return tracker;
}

function shouldUpdate(this: Component, props: object, state: object): boolean {
  return this.state !== state || !haveSameEntries(this.props, props);
}

const render: Around = (instance, proceed) =>
  isUsingStaticRendering() || isOnServer(instance)
    ? untracked(proceed)
    : (trackers.get(instance) ?? createTracker(instance)).renderInstance_(instance, proceed);

const forceUpdate: Around = (instance, proceed) => {
  const tracker = trackers.get(instance);
  if (tracker) tracker.last_ = undefined;
  return proceed();
};

const didMount: Around = (instance, proceed) => {
  trackers.get(instance)?.didMount_(instance);
  return proceed();
};

const didUpdate: Around = (instance, proceed) => {
  trackers.get(instance)?.didUpdate_();
  return proceed();
};

const willUnmount: Around = (instance, proceed) => {
  try {
    return proceed();
  } finally {
    trackers.get(instance)?.willUnmount_();
  }
};
