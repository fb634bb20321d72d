import { _allowStateChanges, action, observable, transaction } from "../../index";
import { Episodes } from "../../state/following/episodes";
import type { Change } from "../../state/following/follower";
import { endLooseStep, runningAction } from "../../state/following/steps";
import { peek } from "../../state/reading/containers";
import { DataScope } from "../../state/reading/data-scope";
import { checkArgument, checkFunction, checkRootAndOptions } from "../errors";
import { currentCause } from "../follow/causes";
import { enqueue } from "../follow/delivery";
import { Subscriptions } from "../follow/subscriptions";
import { Flows } from "./flows";
import { Recorder } from "./recorder";
import { Step } from "./step";
import type { UndoManager, UndoOptions } from "./types";

class History implements UndoManager {
  private readonly past_: Step[] = [];
  private readonly future_: Step[] = [];
  /** The step being recorded. */
  private open_: Step | undefined = undefined;
  /** How many of its edits were made before the outermost action that is running. */
  private earlier_ = 0;
  private groups_ = 0;
  private pauses_ = 0;
  /** Set for the rest of an episode that undoes, redoes or loads: its effects are no new step. */
  private isEpisodeLeftOut_ = false;
  private isDisposed_ = false;
  private readonly canUndo_ = observable.box(false, { name: "UndoManager.canUndo" });
  private readonly canRedo_ = observable.box(false, { name: "UndoManager.canRedo" });
  private readonly undo_ = action("undo", () => this.move_(this.past_, this.future_));
  private readonly redo_ = action("redo", () => this.move_(this.future_, this.past_));
  private readonly flows_ = new Flows();
  private readonly subscriptions_: Subscriptions;
  private readonly recorder_: Recorder;
  private readonly episodes_: Episodes;
  private readonly unsubscribe_: () => void;

  constructor(
    scope: DataScope,
    private readonly limit_: number,
  ) {
    this.subscriptions_ = new Subscriptions(scope, false);
    this.recorder_ = new Recorder(scope, this.subscriptions_.follower_);
    const episodes = (this.episodes_ = new Episodes({
      action_: (call, isFirst) => {
        if (runningAction() === call) this.earlier_ = this.open_?.edits_.length ?? 0;
        this.flows_.noteAction_(call, isFirst, this.last_());
      },
      end_: () => this.endEpisode_(),
    }));
    this.unsubscribe_ = this.subscriptions_.add_({
      willChange_: (change) => this.willChange_(change),
      didChange_: (change) => {
        const edit = this.recorder_.didChange_(change);
        if (edit) (this.open_ ??= this.openStep_()).edits_.push(edit);
        episodes.open_();
      },
      endStep_: () => enqueue(() => this.publish_()),
    });
  }

  /** Makes this no state, so that a store may keep its own history in a field. */
  get [Symbol.toStringTag](): string {
    return "derivant.UndoManager";
  }

  get canUndo(): boolean {
    return this.canUndo_.get();
  }

  get canRedo(): boolean {
    return this.canRedo_.get();
  }

  readonly undo = (): void => this.withoutUndo(this.undo_);
  readonly redo = (): void => this.withoutUndo(this.redo_);

  readonly group = <Result>(run: () => Result): Result => {
    checkFunction(run, "argument of group");
    const end = this.startGroup();
    try {
      return run();
    } finally {
      end();
    }
  };

  readonly startGroup = (): (() => void) => {
    if (endLooseStep()) this.episodes_.end_();
    this.groups_++;
    let isOpen = true;
    return () => {
      if (!isOpen) return;
      isOpen = false;
      // Inside an action or a batch, the step goes on until its reactions have run.
      if (--this.groups_ === 0 && !this.isDisposed_) this.episodes_.open_();
    };
  };

  readonly withoutUndo = <Result>(run: () => Result): Result => {
    checkFunction(run, "argument of withoutUndo");
    // A change behind a getter is noticed only on a look, and must be on the right side of this.
    this.subscriptions_.poll_();
    this.pauses_++;
    try {
      return run();
    } finally {
      this.subscriptions_.poll_();
      this.pauses_--;
    }
  };

  readonly clear = (): void => {
    this.forget_();
    this.publish_();
  };

  readonly dispose = (): void => {
    this.isDisposed_ = true;
    this.unsubscribe_();
    this.episodes_.dispose_();
    this.clear();
  };

  private last_(): Step | undefined {
    return this.past_[this.past_.length - 1];
  }

  private willChange_(change: Change): void {
    const cause = currentCause();
    if (cause === "load") this.forget_();
    if (cause && runningAction()?.name === `persist.${cause}`) this.isEpisodeLeftOut_ = true;
    const isLeftOut = cause || this.pauses_ > 0 || this.isEpisodeLeftOut_;
    if (!isLeftOut && !this.subscriptions_.isConstruction_(change)) {
      this.recorder_.willChange_(change);
    }
  }

  /** The next part of a flow joins its step, unless another step or an undo has come between. */
  private openStep_(): Step {
    const { continued_: run } = this.flows_;
    const isJoined = run && this.future_.length === 0 && this.last_()?.flows_.has(run);
    const step = isJoined ? this.past_.pop()! : new Step();
    this.earlier_ = step.edits_.length;
    return step;
  }

  private endEpisode_(): void {
    this.isEpisodeLeftOut_ = false;
    if (this.groups_ === 0) this.close_();
    this.flows_.reset_();
    this.publish_();
  }

  private hasOpenChanges_(): boolean {
    const { open_: step } = this;
    return !!step && !peek(() => step.isEmpty_(this.subscriptions_.follower_));
  }

  private close_(): void {
    const step = this.hasOpenChanges_() && this.open_;
    this.open_ = undefined;
    if (!step) return;
    for (const run of this.flows_.current_) step.flows_.add(run);
    this.future_.length = 0;
    if (this.past_.push(step) > this.limit_) this.past_.shift();
  }

  private forget_(): void {
    this.open_ = undefined;
    this.past_.length = this.future_.length = 0;
  }

  private move_(from: Step[], to: Step[]): void {
    // A store's own `undo` or `redo` may write before it calls ours, and means the step before.
    const isPreamble = from === this.future_ || /undo/i.test(runningAction()?.name ?? "");
    if (isPreamble && this.open_) this.open_ = new Step(this.open_.edits_.slice(0, this.earlier_));
    this.close_();
    if (from.length > 0) {
      to.push(this.recorder_.play_(from[from.length - 1]));
      from.pop();
    }
    this.isEpisodeLeftOut_ = true;
    this.episodes_.open_();
    this.publish_();
  }

  /** Not an action, which would show up between the user's own. */
  private publish_(): void {
    const isFull = this.past_.length === this.limit_;
    const isKnown = this.past_.length > 0 && this.future_.length === 0 && !isFull;
    const hasChanges = !isKnown && this.hasOpenChanges_();
    // The open step counts towards the limit, however long its reactions are put off.
    if (isFull && hasChanges) this.past_.shift();
    _allowStateChanges(true, () =>
      transaction(() => {
        this.canUndo_.set(this.past_.length > 0 || hasChanges);
        this.canRedo_.set(this.future_.length > 0 && !hasChanges);
      }),
    );
  }
}

/**
 * Records the changes under `root`, to undo and redo them. A step is an outermost action, with what
 * reactions write in answer to it.
 */
export function createUndoManager(root: object, options: UndoOptions = {}): UndoManager {
  checkRootAndOptions(root, options);
  const { limit = 100 } = options;
  const isCount = limit === Infinity || (Number.isInteger(limit) && limit > 0);
  checkArgument(isCount, "option limit", "a whole number above 0, or Infinity");
  return new History(new DataScope(root, options), limit);
}
