import type { Handlers } from "../../support/handlers";
import type { Task } from "../../support/values";
import { share, unshare } from "../runtime/registry";
import { settings } from "../runtime/settings";
import type { ActionListener, FailureHandler, Link, Observer, Probe } from "./nodes";
import { Flag, type ReactionNode, type Source } from "./nodes";

/**
 * All mutable state of the graph, which only this folder touches.
 *
 * After a stack overflow any call can overflow again, in JavaScriptCore so can an assignment to a
 * node, and SpiderMonkey may skip a `finally`. So code that changes the engine around a call first
 * of all restores it, with plain assignments of saved values, which also mends what an inner frame
 * could not. Work lists stay here until they are done, rather than in a frame.
 */
export interface Engine {
  /** Who subscribes to what is read now. */
  observer_: Observer | undefined;
  runId_: number;
  lastRunId_: number;
  /** Counts writes. `openedAt_` is its value at the start of the outermost batch. */
  clock_: number;
  openedAt_: number;
  /** Open batches. Every run and every check holds one. */
  batchDepth_: number;
  /** Tells the outermost batches apart. It counts down from -1, so that it equals no run. */
  era_: number;
  /** The reactions to run, from `queueStart_` to `queueEnd_`. Each stays until its run has ended. */
  queue_: (ReactionNode | undefined)[];
  queueStart_: number;
  queueEnd_: number;
  /** Sources that may have lost their last observer. */
  releases_: (Source | undefined)[];
  /** How much of that list is in use. Pushing and popping would keep resizing it. */
  releaseCount_: number;
  /** Where marking resumes. It is kept between writes so that they allocate nothing. */
  branches_: (Link | undefined)[];
  /** How many of them a stack overflow has left unmarked. */
  branchesLeft_: number;
  /** Settles the graph in place of `settle`, if the program has a scheduler. */
  scheduler_?: { (): void; schedule_(flush: () => void): void };
  /** The cycle error that is on its way out, and the computeds it has passed. */
  cycle_?: { thrown_: Error; members_: Source[] };
  /** Set while the reactions of an action that threw run, since their errors are mostly echoes. */
  muteErrors_?: boolean;
  onError?: Handlers<FailureHandler>;
  onAction?: Handlers<ActionListener>;
  /** Runs an action's task amid those listeners. Programs that add none do without its code. */
  announce_?<T>(name: string, task: Task<T>, scope: unknown, args?: ArrayLike<unknown>): T;
  /** The innermost running `effect`, which owns those created now. */
  effect?: Observer;
  /** Strict mode, in the development build. */
  allowWrites?: boolean;
  allowReads?: boolean;
  probes_?: Probe[];
  /** Lets probes tell the first contents of an observable from a change. */
  isInitialising?: boolean;
}

const fresh: Engine = {
  observer_: undefined,
  runId_: 0,
  lastRunId_: 0,
  clock_: 0,
  openedAt_: 0,
  batchDepth_: 0,
  era_: -1,
  queue_: [],
  queueStart_: 0,
  queueEnd_: 0,
  releases_: [],
  releaseCount_: 0,
  branches_: [],
  branchesLeft_: 0,
};

/**
 * Holds the engine of this copy. V8 takes a field for a constant until it is first assigned, while it
 * would reload and check a variable at each use, which slows every graph operation by a sixth.
 */
export const active = { engine_: share("engine", fresh) };

/** Runs `task` with a field of the engine set to `value`. */
export function during<K extends keyof Engine, T>(name: K, value: Engine[K], task: () => T): T {
  const engine = active.engine_;
  const before = engine[name];
  engine[name] = value;
  try {
    return task();
  } finally {
    engine[name] = before;
  }
}

const lastRunIdAtLoad = /*#__PURE__*/ (() => active.engine_.lastRunId_)();

/**
 * Gives this copy a graph of its own. If anything has run since it was loaded, its nodes may be
 * linked into the shared graph, so it stays there.
 */
export function isolateEngine(): void {
  const engine = active.engine_;
  unshare("engine");
  if (engine.lastRunId_ !== lastRunIdAtLoad || engine.batchDepth_ || engine.queueEnd_) return;
  active.engine_ = { ...engine, queue_: [], releases_: [], releaseCount_: 0, branches_: [] };
}

/** Abandons any open batch and all queued reactions. It is meant for tests. */
export function resetGlobalState(): void {
  const engine = active.engine_;
  for (const reaction of engine.queue_.splice(0)) if (reaction) reaction.flags_ &= ~Flag.Queued;
  // Nodes remember run numbers and times, so those go on counting.
  engine.batchDepth_ = engine.queueStart_ = engine.queueEnd_ = 0;
  engine.observer_ = engine.onError = engine.allowReads = undefined;
  if (__DEV__) engine.allowWrites = !settings.enforceActions;
}
