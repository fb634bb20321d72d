import type { EventError } from "./types";

/** What an event hands on to all it leads to, through effects and timers too. */
export interface Chain {
  readonly values_: object | undefined;
  readonly onError_: ((error: EventError) => void) | undefined;
}

export interface QueuedEvent {
  readonly name_: string;
  readonly payload_: unknown;
  readonly chain_: Chain;
  /** The event that was running when this one was raised. */
  readonly cause_: QueuedEvent | undefined;
  /** Whether a name occurs twice among this event and its causes. */
  readonly looping_: boolean;
  next_: QueuedEvent | undefined;
}

/** A first-in, first-out list, linked through its events. */
class Lane {
  private first_: QueuedEvent | undefined = undefined;
  private last_: QueuedEvent | undefined = undefined;

  push_(event: QueuedEvent): void {
    if (this.first_) this.last_!.next_ = event;
    else this.first_ = event;
    this.last_ = event;
  }

  shift_(): QueuedEvent | undefined {
    const event = this.first_;
    this.first_ = event?.next_;
    if (!this.first_) this.last_ = undefined;
    return event;
  }
}

/** The names of the events that form a loop among the causes of `last`, earliest first. */
function namesInLoop(last: QueuedEvent): string[] {
  const history: string[] = [];
  for (let event: QueuedEvent | undefined = last; event; event = event.cause_) {
    history.push(event.name_);
  }
  // One turn of the loop is the stretch between two occurrences of a name.
  const positions = new Map<string, number>();
  const members = new Set<string>();
  let covered = 0;
  history.reverse().forEach((name, position) => {
    const previous = positions.get(name);
    positions.set(name, position);
    if (previous === undefined) return;
    for (covered = Math.max(covered, previous); covered < position; covered++) {
      members.add(history[covered]);
    }
  });
  return [...members];
}

/**
 * Runs events one at a time. Only events that descend from a repetition count towards the limit:
 * one event may raise any number of others, and a loop that branches is stopped as early as one
 * that does not.
 */
export class Queue {
  private current_: QueuedEvent | undefined = undefined;
  /** Path subscriptions go first, so that they see the state as their event left it. */
  private readonly paths_ = new Lane();
  private readonly events_ = new Lane();
  private loopEvents_ = 0;
  /** The first event that was refused for being past the limit. */
  private stopped_: QueuedEvent | undefined = undefined;

  constructor(
    private readonly limit_: number,
    private readonly run_: (event: QueuedEvent) => void,
    private readonly onLoop_: (event: QueuedEvent, names: string[]) => void,
  ) {}

  add_(name: string, payload: unknown, chain: Chain, urgent: boolean): void {
    const cause = this.current_;
    let looping = cause?.looping_ ?? false;
    for (let earlier = cause; earlier && !looping; earlier = earlier.cause_) {
      looping = earlier.name_ === name;
    }
    const event: QueuedEvent = {
      name_: name,
      payload_: payload,
      chain_: chain,
      cause_: cause,
      looping_: looping,
      next_: undefined,
    };
    if (looping && this.loopEvents_++ >= this.limit_) {
      if (this.loopEvents_ === this.limit_ + 1) this.stopped_ = event;
      return;
    }
    (urgent ? this.paths_ : this.events_).push_(event);
    if (!cause) this.drain_();
  }

  private drain_(): void {
    let stopped;
    try {
      while ((this.current_ = this.paths_.shift_() ?? this.events_.shift_())) {
        this.run_(this.current_);
      }
    } finally {
      stopped = this.stopped_;
      this.current_ = this.stopped_ = undefined;
      this.loopEvents_ = 0;
    }
    // Reported last, so that an event which the report dispatches is not taken for part of the loop.
    if (stopped) this.onLoop_(stopped, namesInLoop(stopped));
  }
}
