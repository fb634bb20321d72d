// The pieces of an action, for packages that cannot wrap their work in one function.
import { settle } from "../graph/batch";
import { engine } from "../graph/engine";
import type { Observer } from "../graph/nodes";
import { announceAction, settleQuietly, spyOnAction } from "../reactivity/action";
import { allowingWrites } from "../reactivity/strict-mode";
import { createError } from "../runtime/errors";
import { settings } from "../runtime/settings";
import { reportEnd } from "../runtime/spy-channel";

/** An action that `_startAction` has started. */
export interface IActionRunInfo {
  /** Set it before `_endAction` if the action failed. */
  error_?: unknown;
}

interface ActionRun extends IActionRunInfo {
  name_: string;
  depth_: number;
  observer_: Observer | undefined;
  ends_: ReturnType<typeof announceAction> | undefined;
  startTime_?: number;
  allowWrites_?: boolean;
  allowReads_?: boolean;
}

/** Starts an action that lasts until `_endAction`. */
export function startAction(
  name: string,
  canRunAsDerivation: boolean,
  scope: unknown,
  args?: IArguments,
): IActionRunInfo {
  const startTime = __DEV__ ? spyOnAction(name, scope, args) : 0;
  const run: ActionRun = {
    name_: name,
    observer_: engine.observer_,
    ends_: engine.actionListeners_ && announceAction(name, scope, args),
    depth_: ++engine.batchDepth_,
  };
  if (!canRunAsDerivation) engine.observer_ = undefined;
  if (__DEV__) {
    Object.assign(run, {
      startTime_: startTime,
      allowWrites_: engine.allowWrites_,
      allowReads_: engine.allowReads_,
    });
    engine.allowWrites_ ||= !engine.observer_;
    engine.allowReads_ = true;
  }
  return run;
}

/** Ends the innermost action that `_startAction` has started. */
export function endAction(info: IActionRunInfo): void {
  const run = info as ActionRun;
  if (run.depth_ !== engine.batchDepth_) throw createError("action-order", run.name_);
  const failed = run.error_ !== undefined;
  run.ends_?.forEach((end) => end?.(failed, run.error_));
  run.depth_ = -1;
  engine.batchDepth_--;
  engine.observer_ = run.observer_;
  if (__DEV__) engine.allowWrites_ = run.allowWrites_;
  if (__DEV__) engine.allowReads_ = run.allowReads_;
  if (failed) settleQuietly();
  else settle();
  if (__DEV__ && run.startTime_) reportEnd(run.startTime_);
}

/** Runs `task` with the warnings of strict mode about writes off or on, and returns its result. */
export function allowStateChanges<T>(allowed: boolean, task: () => T): T {
  return __DEV__ ? allowingWrites(allowed, task) : task();
}

/** Turns the warnings of `observableRequiresReaction` off or on. Returns what to restore. */
export function allowStateReadsStart(allowed: boolean): boolean {
  const before = engine.allowReads_ ?? !settings.observableRequiresReaction;
  engine.allowReads_ = allowed;
  return before;
}

export function allowStateReadsEnd(before: boolean): void {
  // Reads are allowed outside derivations by the setting alone, which may yet change.
  engine.allowReads_ = before && (settings.observableRequiresReaction || undefined);
}
