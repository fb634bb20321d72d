import type { Lambda } from "../../support/handlers";
import type { Task } from "../../support/values";
import { addActionListener, areActionsObserved, runAction } from "../graph/action";
import type { ActionListener } from "../graph/nodes";
import { expectFunction } from "../runtime/errors";

export const UNNAMED_ACTION = "<unnamed action>";

/**
 * Calls `listener` at the start of every action, nested ones and the steps of flows included. A
 * function that it returns is called when that action ends, before any reaction runs. Unlike `spy`
 * it works in production too.
 */
export function observeActions(listener: ActionListener): Lambda {
  expectFunction(listener, "observeActions");
  return addActionListener(listener);
}

/** Wraps `task` as an action, bound to `scope` if one is given. */
export function createAction(name: string, task: Task, mayTrack = false, scope?: object): Task {
  // The literal names the function at a third of the cost of redefining its name.
  const action: Task & { isMobxAction?: boolean } = {
    [name]: function (this: unknown): unknown {
      return runAction(name, mayTrack, task, scope ?? this, arguments);
    },
  }[name];
  action.isMobxAction = true;
  // V8 would allocate a closure here as long-lived, which keeps a short-lived store for longer.
  action.toString = String.bind(undefined, task);
  return action.name === name ? action : nameFunction(action, name);
}

/** Names a function for stack traces, where the engine lets it. */
export function nameFunction<T extends object>(task: T, value: string): T {
  try {
    Object.defineProperty(task, "name", { value });
  } catch {
    // Before ES2015 the name is fixed.
  }
  return task;
}

/** Runs `task` as an action, right away, and returns its result. */
export function runInAction<T>(task: () => T): T {
  if (typeof task !== "function") expectFunction(task, "runInAction");
  // Reading a function's name is slow, and only listeners see it.
  const name = __DEV__ || areActionsObserved() ? task.name || UNNAMED_ACTION : "";
  return runAction(name, false, task);
}

/** Whether `thing` is a function that was wrapped as an action. */
export const isAction = (thing: unknown): boolean =>
  typeof thing === "function" && (thing as { isMobxAction?: boolean }).isMobxAction === true;
