import type { EventError } from "./types";

/** What an event hands on to all it leads to, through effects and timers too. */
export interface Chain {
  readonly values_?: object;
  readonly onError_?: (error: EventError) => void;
}

export interface QueuedEvent {
  readonly name_: string;
  readonly payload_: unknown;
  readonly chain_: Chain;
  /** The event that was running when this one was raised. */
  readonly cause_: QueuedEvent | undefined;
  /** Whether a name occurs twice among this event and its causes. */
  readonly looping_: boolean;
}

/** One turn of the latest loop that led to `last`: the stretch between two events of one name. */
function namesInLoop(last: QueuedEvent): string[] {
  const names: string[] = [];
  for (; !names.includes(last.name_); last = last.cause_!) names.unshift(last.name_);
  return names.slice(0, names.indexOf(last.name_) + 1);
}

/**
 * Runs events one at a time. Only events that descend from a repetition count towards the limit:
 * one event may raise any number of others, and a loop that branches is stopped as early as one
 * that does not.
 */
export class Queue {
  private current_: QueuedEvent | undefined = undefined;
  /** Path subscriptions go first, so that they see the state as their event left it. */
  private readonly paths_: QueuedEvent[] = [];
  private readonly events_: QueuedEvent[] = [];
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
    const event = {
      name_: name,
      payload_: payload,
      chain_: chain,
      cause_: cause,
      looping_: looping,
    };
    if (looping && this.loopEvents_++ >= this.limit_) this.stopped_ ??= event;
    else (urgent ? this.paths_ : this.events_).push(event);
    if (!cause) this.drain_();
  }

  private drain_(): void {
    const { paths_: paths, events_: events } = this;
    let stopped;
    try {
      // The lists are read by index, since `shift` moves every item of a long one.
      for (let path = 0, next = 0; path < paths.length || next < events.length;) {
        this.run_((this.current_ = path < paths.length ? paths[path++] : events[next++]));
      }
    } finally {
      stopped = this.stopped_;
      this.current_ = this.stopped_ = undefined;
      this.loopEvents_ = paths.length = events.length = 0;
    }
    // Reported last, so that an event which the report dispatches is not taken for part of the loop.
    if (stopped) this.onLoop_(stopped, namesInLoop(stopped));
  }
}
