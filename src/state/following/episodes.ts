// An episode is one cause with all its effects: an outermost action or a write outside any action,
// the reactions that answer it, and those that answer them.
import { _getGlobalState, createAtom, type IActionEvent, observeActions } from "../../index";
import { Reaction } from "../../index";

/**
 * The engine does not say when its last reaction has run. So a reaction of ours queues itself behind
 * the others, until this many rounds have passed without an action or a change to the state.
 */
const quietRounds = 4;

const batchDepth = (): number => _getGlobalState().inBatch;

export interface EpisodeOwner {
  /** Told of every action, nested ones included, once the episode before it has ended. */
  action_?(action: IActionEvent, isFirst: boolean): void;
  end_(): void;
}

export class Episodes {
  private isOpen_ = false;
  private quiet_ = 0;
  private readonly stop_: () => void;
  private readonly round_ = createAtom("history.round");
  private readonly sentinel_ = new Reaction("history.episode", () => this.wait_());
  private readonly observeRound_ = (): void => void this.round_.reportObserved();

  constructor(private owner_: EpisodeOwner | undefined) {
    this.stop_ = observeActions((action) => {
      const isFirst = batchDepth() === 1;
      if (isFirst) this.end_();
      this.quiet_ = 0;
      this.owner_?.action_?.(action, isFirst);
    });
  }

  /** Asks to hear of the end of the current episode. Call it after each change to the state. */
  open_(): void {
    const wasOpen = this.isOpen_;
    this.isOpen_ = true;
    this.quiet_ = 0;
    if (batchDepth() === 0) this.end_();
    else if (!wasOpen) this.queue_();
  }

  end_(): void {
    if (!this.isOpen_) return;
    this.isOpen_ = false;
    this.owner_?.end_();
  }

  dispose_(): void {
    this.stop_();
    this.sentinel_.dispose();
    // A scheduler may keep the sentinel in its queue for long.
    this.owner_ = undefined;
    this.isOpen_ = false;
  }

  private queue_(): void {
    if (this.sentinel_.isScheduled) return;
    this.sentinel_.track(this.observeRound_);
    this.round_.reportChanged();
  }

  private wait_(): void {
    if (!this.isOpen_) return;
    if (this.quiet_++ < quietRounds) this.queue_();
    else this.end_();
  }
}
