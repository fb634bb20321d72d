// An action is a batch that is untracked, may write, and is announced to listeners.
import { addHandler, type Lambda } from "../../support/handlers";
import type { Task } from "../../support/values";
import { createError } from "../runtime/errors";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";
import { openBatch, settle } from "./batch";
import { active, type Engine } from "./engine";
import { probe } from "./inspection";
import type { ActionEnd, ActionListener } from "./nodes";
import { untracked } from "./tracking";

/**
 * Runs `task` as an action. If `mayTrack` is set and a derivation is the caller, it only batches: so
 * a method that merely reads works inside a derivation.
 */
export function runAction<Result>(
  name: string,
  mayTrack: boolean,
  task: Task<Result>,
  scope?: unknown,
  args?: ArrayLike<unknown>,
): Result {
  const engine = active.engine_;
  const observer = engine.observer_;
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const allowWrites = __DEV__ && engine.allowWrites;
  const allowReads = __DEV__ && engine.allowReads;
  let failed = false;

  const depth = openBatch();
  if (!mayTrack) engine.observer_ = undefined;
  if (__DEV__) engine.allowWrites = allowWrites || !engine.observer_;
  if (__DEV__) engine.allowReads = true;
  try {
    if (engine.announce_ !== undefined) return engine.announce_(name, task, scope, args);
    return args === undefined ? task() : task.apply(scope, args as unknown[]);
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    engine.batchDepth_ = depth;
    engine.observer_ = observer;
    if (__DEV__) engine.allowWrites = allowWrites;
    if (__DEV__) engine.allowReads = allowReads;
    if (__DEV__) probe((tool) => tool.acted_?.(scope));
    if (failed) settleQuietly();
    else settle();
    if (__DEV__ && startTime) reportEnd(startTime);
  }
}

/** Tells the spies of an action, and returns the time. */
function spyOnAction(name: string, object: unknown, args?: ArrayLike<unknown>): number {
  if (!isSpying() || !name) return 0;
  reportStart({ type: "action", name, object, arguments: Array.from(args ?? []) });
  return Date.now();
}

/** Settles the graph after an action that threw, whose error would otherwise drown in echoes. */
function settleQuietly(): void {
  const engine = active.engine_;
  const muted = engine.muteErrors_;
  engine.muteErrors_ = true;
  try {
    settle();
  } finally {
    engine.muteErrors_ = muted;
  }
}

/** Calls a listener untracked. It only watches, so if it throws, that is logged. */
export function tell<Result>(listener: () => Result): Result | void {
  try {
    return untracked(listener);
  } catch (error) {
    console.error(error);
  }
}

function announce(name: string, object: unknown, args?: ArrayLike<unknown>): ActionEnd | undefined {
  const listeners = active.engine_.onAction;
  if (!listeners) return undefined;
  const action = { name, object, arguments: args ? Array.prototype.slice.call(args) : [] };
  const ends = [...listeners].map((listener) => tell(() => listener(action))).reverse();
  return (failed, error) =>
    ends.forEach((end) => typeof end === "function" && tell(() => end(failed, error)));
}

const runAnnounced: Engine["announce_"] = (name, task, scope, args) => {
  const end = announce(name, scope, args);
  let result;
  try {
    result = task.apply(scope, args as unknown[]);
  } catch (error) {
    end?.(true, error);
    throw error;
  }
  end?.(false, undefined);
  return result;
};

export const areActionsObserved = (): boolean => active.engine_.onAction !== undefined;

/** Adds a listener of actions. One that `isOutermost` is the first to start and the last to end. */
export function addActionListener(listener: ActionListener, isOutermost?: boolean): Lambda {
  const engine = active.engine_;
  const remove = addHandler(engine, "onAction", listener);
  engine.announce_ = runAnnounced;
  if (__DEV__ && isOutermost) {
    const others = [...engine.onAction!];
    engine.onAction = [others.pop()!, ...others];
  }
  return remove;
}

/** An action that `_startAction` has started. */
export interface IActionRunInfo {
  /** Set it before `_endAction` if the action failed. */
  error_?: unknown;
  /** @internal */ end_(error: unknown): void;
}

/** Starts an action that lasts until `_endAction`, for code that cannot wrap its work in a function. */
export function startAction(
  name: string,
  canRunAsDerivation: boolean,
  scope: unknown,
  args?: IArguments,
): IActionRunInfo {
  const engine = active.engine_;
  const observer = engine.observer_;
  const allowWrites = __DEV__ && engine.allowWrites;
  const allowReads = __DEV__ && engine.allowReads;
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const end = announce(name, scope, args);
  let depth = openBatch() + 1;
  if (!canRunAsDerivation) engine.observer_ = undefined;
  if (__DEV__) engine.allowWrites ||= !engine.observer_;
  if (__DEV__) engine.allowReads = true;

  function finish(error: unknown): void {
    if (depth !== engine.batchDepth_) throw createError("action-order", name);
    end?.(error !== undefined, error);
    depth = -1;
    engine.batchDepth_--;
    engine.observer_ = observer;
    if (__DEV__) Object.assign(engine, { allowWrites, allowReads });
    if (error !== undefined) settleQuietly();
    else settle();
    if (__DEV__ && startTime) reportEnd(startTime);
  }
  return { error_: undefined, end_: finish };
}

/** Ends the innermost action that `_startAction` has started. */
export const endAction = (info: IActionRunInfo): void => info.end_(info.error_);
