import { _allowStateChanges, observable, transaction } from "../../index";
import { reasonOf } from "../../support/errors";
import { checkFunction, createError, type HistoryError, withCause } from "../errors";
import { callAlone } from "../follow/delivery";
import { Copy, corruptError, Refusal, writeError } from "./copy";
import { followPage } from "./page";
import { StoredState } from "./stored-state";
import { meetNeighbours, type Neighbours, requestTurn } from "./tabs";
import { type Steps, Task } from "./task";
import type { Persistence, PersistStatus, Settings } from "./types";

type Job = "load" | "save" | "look" | "clear";

/** How often `flush` writes again if other tabs keep writing over it. */
const maximumRounds = 5;

/** Decides when the stored copy is read and written, and tells how that went. */
export class Saver implements Persistence {
  readonly ready: Promise<void>;
  private endLoading_!: () => void;
  private readonly state_: StoredState;
  private readonly copy_: Copy;
  private readonly neighbours_: Neighbours;
  private readonly stopFollowingPage_: () => void;
  private job_: Job | undefined = undefined;
  private task_: Task | undefined = undefined;
  private failure_: HistoryError | undefined = undefined;
  /** Set if the stored data must not be overwritten. */
  private isBlocked_ = false;
  private isDisposed_ = false;
  /** Counts of changes: all so far, those that a write has been tried for, and those stored. */
  private changes_ = 0;
  private tried_ = 0;
  private saved_ = 0;
  /** Why the next write does not wait for the delay. A page that is leaving waits for nothing. */
  private haste_: "time" | "now" | "leaving" | undefined = undefined;
  private isLookDue_ = false;
  private timer_: ReturnType<typeof setTimeout> | undefined = undefined;
  /** Runs until the event that said the page is leaving has reached all its listeners. */
  private leaving_: ReturnType<typeof setTimeout> | undefined = undefined;
  /** The calls of `flush` that wait for the next write, and those that the current one answers. */
  private flushes_: ((isStored: boolean) => void)[] = [];
  private answering_: ((isStored: boolean) => void)[] = [];
  private readonly clears_: [resolve: () => void, reject: (error: unknown) => void][] = [];
  private readonly status_ = observable.box<PersistStatus>("loading", { name: "persist.status" });
  private readonly error_ = observable.box<HistoryError | undefined>(undefined, {
    name: "persist.error",
  });

  constructor(
    root: object,
    private readonly settings_: Settings,
  ) {
    this.ready = new Promise((resolve) => (this.endLoading_ = resolve));
    this.state_ = new StoredState(root, settings_, {
      change_: () => void this.changes_++,
      endStep_: () => (this.leaving_ === undefined ? this.proceed_() : this.hurry_()),
      report_: (error) => this.report_(error),
      fail_: (cause) => this.fail_(new Refusal(corruptError(settings_.key, cause))),
    });
    const look = (): void => {
      this.isLookDue_ = true;
      this.proceed_();
    };
    this.neighbours_ = meetNeighbours(settings_.key, look);
    this.copy_ = new Copy(this.state_, settings_, () => this.neighbours_.tell_());
    this.stopFollowingPage_ = followPage({
      leave_: () => {
        this.leaving_ ??= setTimeout(() => (this.leaving_ = undefined));
        this.state_.review_();
        this.hurry_();
      },
      return_: look,
    });
    this.run_("load", this.load_());
  }

  /** Makes this no state, so that a store may keep it in a field. */
  get [Symbol.toStringTag](): string {
    return "derivant.Persistence";
  }

  get status(): PersistStatus {
    return this.status_.get();
  }

  get error(): HistoryError | undefined {
    return this.error_.get();
  }

  readonly flush = (): Promise<boolean> =>
    new Promise((resolve) => {
      this.state_.review_();
      if (this.isDisposed_ && !this.job_ && this.changes_ === this.saved_) {
        return resolve(!this.isBlocked_ && this.copy_.isStored_);
      }
      this.flushes_.push(resolve);
      this.writeNow_("now");
    });

  readonly clear = (): Promise<void> =>
    new Promise((resolve, reject) => {
      checkFunction(this.settings_.storage.removeItem, "removeItem of the option storage");
      this.state_.review_();
      this.clears_.push([resolve, reject]);
      this.tried_ = this.saved_ = this.changes_;
      this.haste_ = undefined;
      for (const answer of this.flushes_.splice(0).concat(this.answering_.splice(0))) answer(false);
      // A write that is under way is waited for by the removal.
      if (this.job_ !== "clear") this.task_?.cancel_();
      this.proceed_();
    });

  readonly dispose = (): void => {
    if (this.isDisposed_) return;
    this.state_.review_();
    this.isDisposed_ = true;
    this.stopFollowingPage_();
    clearTimeout(this.leaving_);
    if (this.job_ === "load") this.isBlocked_ = true;
    const isPending = !this.isBlocked_ && (this.changes_ > this.saved_ || this.job_ === "save");
    callAlone(() => this.state_.dispose_(isPending));
    if (this.job_ === "load" || this.job_ === "look") this.task_!.cancel_();
    if (isPending) this.writeNow_("now");
    else this.proceed_();
  };

  private hurry_(): void {
    if (this.job_ === "load" || this.isBlocked_ || this.changes_ === this.saved_)
      return this.publish_();
    if (!this.copy_.isWriting_ || this.clears_.length > 0) return this.writeNow_("leaving");
    if (this.changes_ === this.tried_) return;
    this.copy_.overtake_();
    // The two may land in either order.
    this.writeNow_("now");
  }

  private writeNow_(haste: "now" | "leaving"): void {
    if (this.haste_ !== "leaving") this.haste_ = haste;
    // A task that only waits for a lock or a read is in the way of a write that need not.
    const isWaiting = (this.job_ === "save" || this.job_ === "look") && !this.copy_.isWriting_;
    if (isWaiting && (haste === "leaving" || !this.copy_.isAsync_)) this.task_!.cancel_();
    this.proceed_();
  }

  /** Starts or schedules whatever is due. */
  private proceed_(): void {
    const isDue = !this.isBlocked_ && this.changes_ > this.tried_;
    if (this.job_) return this.publish_();
    if (this.clears_.length > 0) return this.run_("clear", this.clear_());
    if (this.isBlocked_) for (const answer of this.flushes_.splice(0)) answer(false);
    else if (this.haste_) return this.run_("save", this.save_());
    else if (this.isLookDue_ && !this.isDisposed_) return this.run_("look", this.look_());
    if (isDue && !this.isDisposed_) {
      this.timer_ ??= setTimeout(() => {
        this.timer_ = undefined;
        this.haste_ ??= "time";
        this.proceed_();
      }, this.settings_.delay);
    } else {
      this.stopTimer_();
    }
    if (this.isDisposed_) this.neighbours_.close_();
    this.publish_();
  }

  private stopTimer_(): void {
    clearTimeout(this.timer_);
    this.timer_ = undefined;
  }

  private run_(job: Job, steps: Steps): void {
    const task = new Task(steps, () => {
      this.job_ = this.task_ = undefined;
      this.endLoading_();
      this.proceed_();
    });
    this.job_ = job;
    this.task_ = task;
    task.start_();
    if (this.task_ === task) this.publish_();
  }

  private *load_(): Steps {
    const { key } = this.settings_;
    try {
      yield* this.copy_.load_(yield this.copy_.read_());
    } catch (cause) {
      const error = (): HistoryError => createError("storage-unreadable", key, reasonOf(cause));
      return this.fail_(cause instanceof Refusal ? cause : new Refusal(withCause(error(), cause)));
    }
    try {
      // A default may be random and a migration may not be repeatable, so both are stored at once.
      if (this.copy_.holdsState_()) return void (this.tried_ = this.saved_ = this.changes_);
    } catch {
      // The write meets the same error, and reports it.
    }
    this.changes_++;
    if (!this.state_.isUnsettled_) this.haste_ ??= "now";
    else void Promise.resolve().then(() => this.changes_ > this.tried_ && this.writeNow_("now"));
  }

  private *save_(): Steps {
    const { copy_: copy, haste_: haste, changes_: changes } = this;
    const answers = (this.answering_ = this.flushes_.splice(0));
    this.haste_ = undefined;
    this.isLookDue_ = false;
    this.stopTimer_();
    // Asking for a lock takes a moment, which a caller with a synchronous storage does not expect.
    const isLocked = haste === "time" || (haste === "now" && copy.isAsync_);
    const turn = isLocked ? requestTurn(this.settings_.key) : undefined;
    let isStored = false;
    let isOver = false;
    try {
      yield turn?.granted_;
      yield* this.writeAndCheck_(haste === "leaving", answers.length > 0);
      this.saved_ = Math.max(this.saved_, this.tried_);
      this.failure_ = undefined;
      isStored = isOver = true;
    } catch (cause) {
      isOver = true;
      this.tried_ = Math.max(this.tried_, changes);
      this.fail_(cause);
    } finally {
      turn?.end_();
      // If it was cancelled for a more urgent write, that one answers.
      if (isOver) for (const answer of answers.splice(0)) answer(isStored);
      else this.flushes_.push(...answers.splice(0));
    }
  }

  private *writeAndCheck_(isLeaving: boolean, isChecked: boolean): Steps {
    const { copy_: copy } = this;
    let answer = copy.read_();
    if (isLeaving && copy.isAsync_) {
      // The page may not live to hear the answer. If it does, it merges and writes again.
      Promise.resolve(answer).catch(() => {});
      this.tried_ = this.changes_;
      yield* copy.write_();
      const earlier = yield answer;
      if (!earlier || copy.knows_(earlier)) return;
      answer = earlier;
    }
    for (let round = 1; ; round++) {
      yield* copy.absorb_(yield answer);
      this.tried_ = this.changes_;
      const text = yield* copy.write_();
      if (text === undefined || !isChecked) return;
      answer = yield copy.read_();
      if (answer === text) return;
      if (!answer || round === maximumRounds) throw new Error("the storage did not keep the text");
    }
  }

  private *look_(): Steps {
    this.isLookDue_ = false;
    try {
      yield* this.copy_.absorb_(yield this.copy_.read_());
    } catch {
      // The next write meets the same obstacle, and reports it.
    }
    if (!this.copy_.isBehind_) return;
    this.changes_++;
    this.haste_ ??= "time";
  }

  private *clear_(): Steps {
    const calls = this.clears_.slice();
    const turn = this.copy_.isAsync_ ? requestTurn(this.settings_.key) : undefined;
    try {
      yield turn?.granted_;
      yield* this.copy_.remove_();
      this.isBlocked_ = false;
      this.failure_ = undefined;
      for (const [resolve] of calls) resolve();
    } catch (cause) {
      this.fail_(cause);
      // What is stored may never have been loaded.
      this.isBlocked_ ||= !this.copy_.isLoaded_;
      for (const [, reject] of calls) reject(this.failure_);
    } finally {
      this.clears_.splice(0, calls.length);
      turn?.end_();
    }
  }

  private fail_(cause: unknown): void {
    const isRefusal = cause instanceof Refusal;
    this.isBlocked_ ||= isRefusal;
    const error = (this.failure_ = isRefusal
      ? cause.error_
      : writeError(this.settings_.key, cause));
    this.publish_(true);
    this.report_(error);
  }

  private report_(error: HistoryError): void {
    callAlone(() => (this.settings_.onError ?? console.error)(error));
  }

  private currentStatus_(hasFailed?: boolean): PersistStatus {
    if (this.isBlocked_) return "stopped";
    if (this.job_ === "load") return "loading";
    const isBusy =
      !hasFailed &&
      (this.job_ === "clear" || (this.job_ === "save" && this.changes_ > this.saved_));
    if (isBusy || this.changes_ > this.tried_) return "saving";
    if (this.isDisposed_) return "stopped";
    return this.failure_ ? "failed" : this.copy_.isStored_ ? "saved" : "cleared";
  }

  /** Not an action, which would show up between the user's own. */
  private publish_(hasFailed?: boolean): void {
    _allowStateChanges(true, () =>
      transaction(() => {
        this.status_.set(this.currentStatus_(hasFailed));
        this.error_.set(this.failure_);
      }),
    );
  }
}
