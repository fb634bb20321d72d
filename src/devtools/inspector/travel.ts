// Time travel: a snapshot of the stores after each entry that changed them.
import { applySnapshot, getSnapshot, onSnapshot } from "../../history/index";
import { now } from "../clock";
import { peek } from "../graph";
import type { Activity } from "./activity";

/**
 * A snapshot copies each list that changed, so one for each of many quick changes to a long list
 * would take quadratic time. So snapshots may run this far ahead of one every `PACE_MILLISECONDS`,
 * and after that only the state at the next quiet moment is kept.
 */
const BURST = 200;
const PACE_MILLISECONDS = 20;
const RESUME_MILLISECONDS = 300;

interface Stop {
  episode: number;
  snapshot: unknown;
}

export class Travel {
  /** The oldest first. */
  stops: Stop[] = [];
  /** The stop that the stores are at, if that is not the last. */
  private visited: Stop | undefined = undefined;
  /** Why there is no travelling, or why the last journey failed. */
  problem: string | undefined = undefined;
  private unsubscribe: (() => void) | undefined = undefined;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private burst = 0;
  private lastTime = 0;

  constructor(
    private readonly stores: object,
    private readonly activity: Activity,
    private readonly capacity: number,
    private readonly onChange: () => void,
  ) {
    this.subscribe();
  }

  get position(): number {
    return this.visited ? this.stops.indexOf(this.visited) : this.stops.length - 1;
  }

  /** Entries after this episode have been undone. */
  get horizon(): number {
    return this.visited?.episode ?? Infinity;
  }

  goTo(position: number): void {
    const stop = this.stops[position];
    // The end of a burst must be kept, or there would be no way back to it.
    if (this.timer !== undefined) this.subscribe();
    if (!stop || !this.stops.includes(stop)) return;
    this.activity.isMuted = true;
    try {
      applySnapshot(this.stores, stop.snapshot);
      this.visited = stop === this.stops[this.stops.length - 1] ? undefined : stop;
      this.problem = undefined;
    } catch (error) {
      this.problem = `The state was not restored. ${(error as Error)?.message}`;
    } finally {
      this.activity.isMuted = false;
    }
  }

  /** Forgets all but the present state. */
  clear(): void {
    this.stops = [];
    this.subscribe();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.unsubscribe?.();
    this.timer = this.unsubscribe = undefined;
  }

  private subscribe(): void {
    this.dispose();
    this.problem = undefined;
    this.burst = 0;
    // With `onError`, no write of the program is ever refused for the sake of a snapshot.
    const onError = (error: unknown) => this.giveUp(error);
    try {
      this.add(peek(() => getSnapshot(this.stores)));
      this.unsubscribe = onSnapshot(this.stores, (state) => this.follow(state), { onError });
    } catch (error) {
      onError(error);
    }
  }

  private follow(snapshot: unknown): void {
    if (this.activity.isMuted) return;
    this.add(snapshot);
    const time = now();
    this.burst = Math.max(this.burst - (time - this.lastTime) / PACE_MILLISECONDS, 0) + 1;
    this.lastTime = time;
    if (this.burst < BURST) return;
    this.dispose();
    this.resumeWhenQuiet();
  }

  private resumeWhenQuiet(): void {
    const { lastWritten } = this.activity;
    this.timer = setTimeout(() => {
      if (this.activity.lastWritten === lastWritten) this.subscribe();
      else this.resumeWhenQuiet();
    }, RESUME_MILLISECONDS);
  }

  private add(snapshot: unknown): void {
    const { stops, activity } = this;
    const episode = activity.lastWritten;
    // While the timeline is paused, one stop follows the present.
    const last = stops[stops.length - 1]?.episode;
    const isUnlisted = activity.isPaused && !activity.entries.has(last);
    if (stops.length > 1 && (last === episode || isUnlisted)) stops.pop();
    if (stops.push({ episode, snapshot }) > this.capacity + 1) stops.shift();
    this.visited = undefined;
    this.onChange();
  }

  private giveUp(error: unknown): void {
    this.dispose();
    this.stops = [];
    this.visited = undefined;
    this.problem = `Time travel is off. ${(error as Error)?.message}`;
    this.onChange();
  }
}
