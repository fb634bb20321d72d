import { createError } from "./errors";
import type { Timing } from "./types";

type Timer = ReturnType<typeof setTimeout>;

/** A longer timeout overflows and fires at once. */
const longestTimeout = 2 ** 31 - 1;

/** Whether a dispatch involves a timer. Throws if its durations make no sense. */
export function isTimed(name: string, { delay, debounce, throttle }: Timing): boolean {
  if (delay === undefined && debounce === undefined && throttle === undefined) return false;
  const [duration, another] = [delay, debounce, throttle].filter((given) => given !== undefined);
  const valid = typeof duration === "number" && duration >= 0 && duration <= longestTimeout;
  if (valid && another === undefined) return true;
  throw createError(
    "invalid-store-argument",
    `timing of "${name}"`,
    `one of delay, debounce and throttle, from 0 to ${longestTimeout} ms`,
  );
}

/** The delayed, debounced and throttled dispatches of one store. */
export class Timers {
  private readonly running_ = new Map<unknown, Timer>();

  schedule_(name: string, { delay, debounce, throttle, key }: Timing, send: () => void): void {
    const throttled = throttle !== undefined;
    const slot = delay === undefined ? JSON.stringify([throttled, name, key]) : {};
    if (throttled && this.running_.has(slot)) return;
    clearTimeout(this.running_.get(slot));
    const expire = (): void => {
      this.running_.delete(slot);
      if (!throttled) send();
    };
    this.running_.set(slot, setTimeout(expire, delay ?? debounce ?? throttle));
    if (throttled) send();
  }

  cancel_(): void {
    for (const timer of this.running_.values()) clearTimeout(timer);
    this.running_.clear();
  }
}
