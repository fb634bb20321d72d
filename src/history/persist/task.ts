export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

export type Steps = Generator<unknown, void, unknown>;

/**
 * Runs a generator as `await` would run a function, but without a pause unless there is a promise
 * to wait for: `localStorage` is loaded before `persist` returns, and written before a page goes.
 */
export class Task {
  private isRunning_ = false;
  private isCancelled_ = false;

  /** @param onEnd_ Called once, also after `cancel_`. The steps handle their own errors. */
  constructor(
    private readonly steps_: Steps,
    private readonly onEnd_: () => void,
  ) {}

  start_(): void {
    this.resume_("next", undefined);
  }

  /** Ends the steps at their current `yield`, or at their next if they are running. */
  cancel_(): void {
    if (this.isCancelled_) return;
    this.isCancelled_ = true;
    if (!this.isRunning_) this.resume_("return", undefined);
  }

  private resume_(method: "next" | "throw" | "return", input: unknown): void {
    for (;;) {
      this.isRunning_ = true;
      const { done, value } = this.steps_[method](input as never);
      this.isRunning_ = false;
      if (done) {
        this.isCancelled_ = true;
        return this.onEnd_();
      }
      if (isThenable(value)) {
        Promise.resolve(value).then(
          (result) => this.isCancelled_ || this.resume_("next", result),
          (error) => this.isCancelled_ || this.resume_("throw", error),
        );
        if (!this.isCancelled_) return;
      }
      method = this.isCancelled_ ? "return" : "next";
      input = value;
    }
  }
}
