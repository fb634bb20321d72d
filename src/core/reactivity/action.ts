import type { Lambda } from "../../support/handlers";
import {
  addActionListener,
  type AnyFunction,
  areActionsObserved,
  runAction,
} from "../graph/action";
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
export function createAction(
  name: string,
  task: AnyFunction,
  mayTrack = false,
  scope?: object,
): AnyFunction {
  // The literal names the function at a third of the cost of redefining its name.
  const action: AnyFunction & { isMobxAction?: boolean } = {
    [name]: function (this: unknown): unknown {
      return runAction(name, mayTrack, task, scope ?? this, arguments);
    },
  }[name];
  // Declared apart, since V8 allocates a function that is written into an assignment as a long-lived
  // one, which would keep a short-lived store from being collected early.
  const toString = () => task.toString();
  action.isMobxAction = true;
  action.toString = toString;
  return action.name === name ? action : nameFunction(action, name);
}

/** Names a function for stack traces, where the engine lets it. */
export function nameFunction<Task extends object>(task: Task, value: string): Task {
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
  return runAction(name, false, task) as T;
}

/** Whether `thing` is a function that was wrapped as an action. */
export function isAction(thing: unknown): boolean {
  return typeof thing === "function" && (thing as { isMobxAction?: boolean }).isMobxAction === true;
}
