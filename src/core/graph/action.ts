// An action is a batch that is untracked, may write, and is announced to listeners.
import { addHandler, type Lambda } from "../../support/handlers";
import type { AnyFunction } from "../../support/values";
import { createError } from "../runtime/errors";
import { isSpying, reportEnd, reportStart } from "../runtime/spy-channel";
import { openBatch, settle } from "./batch";
import { active, type Engine } from "./engine";
import type { ActionEnd, ActionListener, Observer } from "./nodes";
import { probe } from "./probes";
import { untracked } from "./tracking";

export type { AnyFunction };

/**
 * Runs `task` as an action. If `mayTrack` is set and a derivation is the caller, it only batches: so
 * a method that merely reads works inside a derivation.
 */
export function runAction(
  name: string,
  mayTrack: boolean,
  task: AnyFunction,
  scope?: unknown,
  args?: ArrayLike<unknown>,
): unknown {
  const engine = active.engine_;
  const observer = engine.observer_;
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const allowWrites = __DEV__ && engine.allowWrites_;
  const allowReads = __DEV__ && engine.allowReads_;
  let failed = false;

  const depth = openBatch();
  if (!mayTrack) engine.observer_ = undefined;
  if (__DEV__) engine.allowWrites_ = allowWrites || !engine.observer_;
  if (__DEV__) engine.allowReads_ = true;
  try {
    if (engine.announce_ !== undefined) return engine.announce_(name, task, scope, args);
    return args === undefined ? task() : task.apply(scope, args as unknown[]);
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    engine.batchDepth_ = depth;
    engine.observer_ = observer;
    if (__DEV__) engine.allowWrites_ = allowWrites;
    if (__DEV__) engine.allowReads_ = allowReads;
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
  const listeners = active.engine_.actionListeners;
  if (!listeners) return undefined;
  const action = { name, object, arguments: args ? [].slice.call(args) : [] };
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

export const areActionsObserved = (): boolean => active.engine_.actionListeners !== undefined;

/** Adds a listener of actions. One that `isOutermost` is the first to start and the last to end. */
export function addActionListener(listener: ActionListener, isOutermost?: boolean): Lambda {
  const engine = active.engine_;
  const remove = addHandler(engine, "actionListeners", listener);
  engine.announce_ = runAnnounced;
  if (__DEV__ && isOutermost) {
    const others = [...engine.actionListeners!];
    engine.actionListeners = [others.pop()!, ...others];
  }
  return remove;
}

/** An action that `_startAction` has started. */
export interface IActionRunInfo {
  /** Set it before `_endAction` if the action failed. */
  error_?: unknown;
}

interface OpenAction extends IActionRunInfo {
  name_: string;
  depth_: number;
  observer_: Observer | undefined;
  end_: ActionEnd | undefined;
  /** Takes back what only the development build does. */
  restore_?(): void;
  startTime_?: number;
}

/** Starts an action that lasts until `_endAction`, for code that cannot wrap its work in a function. */
export function startAction(
  name: string,
  canRunAsDerivation: boolean,
  scope: unknown,
  args?: IArguments,
): IActionRunInfo {
  const engine = active.engine_;
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const action: OpenAction = {
    name_: name,
    error_: undefined,
    observer_: engine.observer_,
    end_: announce(name, scope, args),
    depth_: openBatch() + 1,
  };
  if (!canRunAsDerivation) engine.observer_ = undefined;
  if (__DEV__) {
    const { allowWrites_, allowReads_ } = engine;
    action.restore_ = () => Object.assign(engine, { allowWrites_, allowReads_ });
    action.startTime_ = startTime;
    engine.allowWrites_ ||= !engine.observer_;
    engine.allowReads_ = true;
  }
  return action;
}

/** Ends the innermost action that `_startAction` has started. */
export function endAction(info: IActionRunInfo): void {
  const engine = active.engine_;
  const action = info as OpenAction;
  if (action.depth_ !== engine.batchDepth_) throw createError("action-order", action.name_);
  const failed = action.error_ !== undefined;
  action.end_?.(failed, action.error_);
  action.depth_ = -1;
  engine.batchDepth_--;
  engine.observer_ = action.observer_;
  if (__DEV__) action.restore_!();
  if (failed) settleQuietly();
  else settle();
  if (__DEV__ && action.startTime_) reportEnd(action.startTime_);
}
