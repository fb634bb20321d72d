/**
 * Reactions that each show a number, as components would. `shown` is the sum of what they show now,
 * so it is equal in libraries that are all up to date, however often each ran a reaction.
 */
export class Views {
  shown = 0;
  #disposers = [];
  #autorun;

  constructor({ autorun }) {
    this.#autorun = autorun;
  }

  /** Adds a reaction that shows `read(item)`. */
  add(read, item) {
    let last = 0;
    this.#disposers.push(
      this.#autorun(() => {
        const value = read(item);
        this.shown += value - last;
        last = value;
      }),
    );
    return this;
  }

  /** Adds a reaction for each of `items`. */
  addEach(read, items) {
    items.forEach((item) => this.add(read, item));
    return this;
  }

  /** Disposes the reactions, and returns what they showed last. */
  close() {
    for (const dispose of this.#disposers) dispose();
    return this.shown;
  }
}

/** A row whose run calls `step` `count` times, with a number that keeps rising. */
export function inSteps(count, views, step) {
  let tick = 0;
  return {
    run() {
      let shown = 0;
      for (let i = 0; i < count; i++) {
        tick = (tick + 1) % 1_000_000;
        step(tick);
        shown += views.shown;
      }
      return shown;
    },
  };
}

/** Like `inSteps`, with each step in an action. */
export const inActions = (library, count, views, change) =>
  inSteps(count, views, (tick) => library.runInAction(() => change(tick)));
