import { settle } from "../graph/batch";
import { engine } from "../graph/engine";
import { expectFunction } from "../runtime/errors";
import { addHandler, type Lambda } from "../../support/handlers";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";

export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;

/** An action that is starting. */
export interface IActionEvent {
  name: string;
  /** Its `this`. */
  object: unknown;
  arguments: unknown[];
}

type ActionEnd = (failed: boolean, error: unknown) => void;
type ActionListener = (action: IActionEvent) => ActionEnd | void;

export const UNNAMED_ACTION = "<unnamed action>";

/**
 * Calls `listener` at the start of every action, nested ones and the steps of flows included. A
 * function that it returns is called when that action ends, before any reaction runs. Unlike `spy`
 * it works in production too.
 */
export function observeActions(listener: ActionListener): Lambda {
  expectFunction(listener, "observeActions");
  // The listener's errors are caught here, where only programs that listen pay for the code.
  const guard =
    <Args extends unknown[], Result>(callback: (...args: Args) => Result) =>
    (...args: Args): Result | void => {
      const observer = engine.observer_;
      engine.observer_ = undefined;
      try {
        return callback(...args);
      } catch (error) {
        console.error(error);
      } finally {
        engine.observer_ = observer;
      }
    };
  const guarded = guard((action: IActionEvent) => {
    const end = listener(action);
    return typeof end === "function" ? guard(end) : undefined;
  });
  return addHandler<(action: never) => unknown>(
    guarded,
    (change) => (engine.actionListeners_ = change(engine.actionListeners_)),
  );
}

/** Tells the listeners of an action. Returns what to call at its end, in the order to call it. */
export function announceAction(
  name: string,
  object: unknown,
  args?: ArrayLike<unknown>,
): (ActionEnd | void)[] {
  const event = { name, object, arguments: args ? Array.prototype.slice.call(args) : [] };
  return (engine.actionListeners_ as ActionListener[]).map((listener) => listener(event)).reverse();
}

/** Tells the spies of an action, and returns the time. Call it under `if (__DEV__)`. */
export function spyOnAction(name: string, object: unknown, args?: ArrayLike<unknown>): number {
  if (!isSpying() || !name) return 0;
  reportStart({ type: "action", name, object, arguments: Array.from(args ?? []) });
  return Date.now();
}

/** Settles the graph after an action that threw, whose error would otherwise drown in echoes. */
export function settleQuietly(): void {
  const muted = engine.muteErrors_;
  engine.muteErrors_ = true;
  try {
    settle();
  } finally {
    engine.muteErrors_ = muted;
  }
}

/**
 * Runs `task` in a batch, untracked, with writes allowed. If `mayTrack` is set and a derivation is
 * the caller, it only batches: so a method that merely reads works inside a derivation.
 */
export function runAction(
  name: string,
  mayTrack: boolean,
  task: AnyFunction,
  scope?: unknown,
  args?: ArrayLike<unknown>,
): unknown {
  const observer = engine.observer_;
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const allowWrites = __DEV__ && engine.allowWrites_;
  const allowReads = __DEV__ && engine.allowReads_;
  let ends;
  let failed = false;
  let thrown;

  if (!mayTrack) engine.observer_ = undefined;
  if (__DEV__) engine.allowWrites_ = allowWrites || !engine.observer_;
  if (__DEV__) engine.allowReads_ = true;
  engine.batchDepth_++;
  try {
    if (engine.actionListeners_ !== undefined) ends = announceAction(name, scope, args);
    return args === undefined ? task.call(scope) : task.apply(scope, args as unknown[]);
  } catch (error) {
    failed = true;
    throw (thrown = error);
  } finally {
    try {
      if (ends !== undefined) for (const end of ends) end?.(failed, thrown);
    } finally {
      engine.batchDepth_--;
      engine.observer_ = observer;
      if (__DEV__) engine.allowWrites_ = allowWrites;
      if (__DEV__) engine.allowReads_ = allowReads;
    }
    if (failed) settleQuietly();
    else settle();
    if (__DEV__ && startTime) reportEnd(startTime);
  }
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
  const name = __DEV__ || engine.actionListeners_ ? task.name || UNNAMED_ACTION : "";
  return runAction(name, false, task) as T;
}

/** Whether `thing` is a function that was wrapped as an action. */
export function isAction(thing: unknown): boolean {
  return typeof thing === "function" && (thing as { isMobxAction?: boolean }).isMobxAction === true;
}
