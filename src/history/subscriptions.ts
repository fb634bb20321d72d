// Shares one mirror among all who follow a root, and cuts its changes into steps: one for each
// outermost action, or for each batch of writes outside any action.
import { _getGlobalState, autorun, observeActions } from "../index";
import { checkRoot, peek } from "./containers";
import { deliver, enqueue } from "./delivery";
import { Mirror } from "./mirror";
import type { Change, MirrorOwner } from "./mirror";
import type { Node } from "./nodes";

import type { ActionRecord } from "./types";

export type FinishedAction = Omit<ActionRecord, "patches" | "inversePatches">;

/** The first two methods run while the mirror is at work, so they `enqueue` users' code. */
export interface Subscriber {
  change_?(change: Change, root: Node): void;
  /** A step that changed something has ended. */
  endStep_?(root: Node, action: FinishedAction | undefined): void;
  /** With this, the subscriber would rather end than have a write refused for its sake. */
  giveUp_?(error: unknown): void;
}

const trees = /*#__PURE__*/ new WeakMap<object, Tree>();
/** The trees that have changed in this step. */
const changedTrees: Tree[] = [];
let treeCount = 0;
let stopObservingActions: () => void;
/** Identifies the outermost action while it runs. */
let running: object | undefined;
let isEndScheduled = false;

class Tree implements MirrorOwner {
  /** Each subscriber, and how many changes there had been when it came. */
  readonly subscribers_ = new Map<Subscriber, number>();
  changes_ = 0;
  private isListed_ = false;
  private readonly mirror_: Mirror;

  constructor(private readonly root_: object) {
    this.mirror_ = new Mirror(root_, this);
    trees.set(root_, this);
    if (treeCount++ === 0) followActions();
  }

  willChange_(change: Change): void {
    this.changes_++;
    if (!this.isListed_) changedTrees.push(this);
    this.isListed_ = true;
    for (const subscriber of this.subscribers_.keys()) {
      subscriber.change_?.(change, this.mirror_.root_);
    }
  }

  didChange_(): void {
    deliver();
    if (running || isEndScheduled) return;
    isEndScheduled = true;
    afterBatch(() => {
      isEndScheduled = false;
      endStep();
    });
  }

  refuse_(error: unknown): void {
    const subscribers = Array.from(this.subscribers_.keys());
    if (!subscribers.every((subscriber) => subscriber.giveUp_)) throw error;
    for (const subscriber of subscribers) {
      this.remove_(subscriber);
      enqueue(() => subscriber.giveUp_!(error));
    }
    deliver();
  }

  endStep_(action: FinishedAction | undefined): void {
    this.isListed_ = false;
    this.mirror_.sweep_();
    this.subscribers_.forEach((changes, subscriber) => {
      if (changes < this.changes_) subscriber.endStep_?.(this.mirror_.root_, action);
    });
  }

  remove_(subscriber: Subscriber): void {
    if (!this.subscribers_.delete(subscriber) || this.subscribers_.size > 0) return;
    this.mirror_.dispose_();
    trees.delete(this.root_);

    if (--treeCount > 0) return;
    stopObservingActions();
    running = undefined;
    changedTrees.length = 0;
  }
}

/** Runs `callback` when the current batch ends, or at once if there is none. */
function afterBatch(callback: () => void): void {
  autorun(
    (reaction) => {
      reaction.dispose();
      peek(callback);
    },
    { name: "history", requiresObservable: false },
  );
}

function endStep(action?: FinishedAction): void {
  while (changedTrees.length > 0) changedTrees.shift()!.endStep_(action);
  deliver();
}

/** Ends the step of writes outside actions ahead of their batch. Inside an action, returns false. */
export function endLooseStep(): boolean {
  if (running) return false;
  endStep();
  return true;
}

function followActions(): void {
  stopObservingActions = observeActions((call) => {
    if (running) return undefined;
    endStep();
    running = call;
    return (failed, error) => {
      if (running !== call) return;
      running = undefined;
      if (changedTrees.length === 0) return;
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

/** Follows the state under `root` until the returned function is called. */
export function subscribe(root: object, subscriber: Subscriber): () => void {
  checkRoot(root);
  let tree: Tree | undefined = trees.get(root) ?? peek(() => new Tree(root));
  tree.subscribers_.set(subscriber, tree.changes_);
  return () => {
    tree?.remove_(subscriber);
    tree = undefined;
  };
}
