// Cuts writes into steps: one for each outermost action, or for each batch of writes outside any
// action. Each entry point that bundles this counts for itself, from what the engine tells it.
import { _getGlobalState, autorun, type IActionEvent, observeActions } from "../../index";
import { peek } from "../reading/containers";

export interface FinishedAction extends IActionEvent {
  readonly failed: boolean;
  readonly error: unknown;
}

/** Gets the action if the step was one. */
export type StepListener = (action: FinishedAction | undefined) => void;

const waiting: StepListener[] = [];
/** Called as each outermost action starts and ends, to find the changes that have no event. */
const polls = /*#__PURE__*/ new Set<(isStart: boolean) => void>();
let followers = 0;
let stopObservingActions: () => void;
/** The outermost action while it runs. */
let running: Partial<IActionEvent> | undefined;
let isEndScheduled = false;

/** The outermost action that is running. If it began before anyone followed, it has no name. */
export const runningAction = (): Partial<IActionEvent> | undefined => running;

/** Runs `callback` when the current batch ends, or at once if there is none. */
export function afterBatch(callback: () => void): void {
  autorun(
    (reaction) => {
      reaction.dispose();
      peek(callback);
    },
    { name: "history", requiresObservable: false },
  );
}

function endStep(action?: FinishedAction): void {
  while (waiting.length > 0) waiting.shift()!(action);
}

/** Ends the step of writes outside actions ahead of their batch. Inside an action, returns false. */
export function endLooseStep(): boolean {
  if (running) return false;
  endStep();
  return true;
}

/** Calls `listener` once, when the current step ends. For an action that is before its reactions. */
export function atStepEnd(listener: StepListener): void {
  waiting.push(listener);
  if (running || isEndScheduled) return;
  isEndScheduled = true;
  afterBatch(() => {
    isEndScheduled = false;
    endLooseStep();
  });
}

/** Calls `poll` just before each outermost action starts and ends. Returns a disposer. */
export function pollAroundActions(poll: (isStart: boolean) => void): () => void {
  polls.add(poll);
  return () => void polls.delete(poll);
}

const runPolls = (isStart: boolean): void => {
  for (const poll of polls) poll(isStart);
};

function followActions(): void {
  let isPolling = false;
  stopObservingActions = observeActions((call) => {
    if (running) return undefined;
    if (!isPolling) {
      // A poll may run an action of its own, which is then a step before this one.
      isPolling = true;
      try {
        runPolls(true);
      } finally {
        isPolling = false;
      }
    }
    endStep();
    running = call;
    return (failed, error) => {
      if (running !== call) return;
      try {
        runPolls(false);
      } finally {
        running = undefined;
      }
      if (waiting.length === 0) return;
      endStep({ name: call.name, object: call.object, arguments: call.arguments, failed, error });
    };
  });
  // An action may be under way whose start was missed. Those that it calls are not outermost.
  if (_getGlobalState().inBatch > 0) {
    const missed = (running = {});
    afterBatch(() => {
      if (running === missed) running = undefined;
      endLooseStep();
    });
  }
}

/** Keeps track of actions, which `atStepEnd` needs, until the returned function is called. */
export function followSteps(): () => void {
  if (followers++ === 0) followActions();
  let isFollowing = true;
  return () => {
    if (!isFollowing) return;
    isFollowing = false;
    if (--followers > 0) return;
    stopObservingActions();
    running = undefined;
    waiting.length = 0;
  };
}
