// What the inspector has seen: the latest actions, and the runs of reactions. Both are bounded.
import { graph } from "../graph";
import { isFollower, isRelay, isStatus } from "../internals";
import { type ActionRecord, type Client, DEFAULT_LIMIT } from "../recorder";
import type { RunRecord, WriteRecord } from "../records";

/** How many writes, runs and unchanged computeds one entry lists. */
const ITEMS_PER_ENTRY = 50;
/** When there are twice as many names of reactions, those that matter least are dropped. */
const TALLIES_KEPT = 1000;

/** The first few of something, and how many there were. */
export interface Sample<Item> {
  items: Item[];
  total: number;
}

/** An outermost action or a write outside any, with what it caused. */
export interface Entry {
  episode: number;
  number: number;
  time: number;
  action: ActionRecord | undefined;
  writes: Sample<WriteRecord>;
  reactions: Sample<RunRecord>;
  /** The computeds that ran and came out the same, where its changes ended. */
  unchanged: Sample<RunRecord>;
}

/** The runs of all reactions with one name, such as the instances of a component. */
export interface Tally {
  name: string;
  runs: number;
  total: number;
  longest: number;
  last: RunRecord;
}

function addTo<Item>(sample: Sample<Item> | undefined, item: Item): void {
  if (sample && sample.total++ < ITEMS_PER_ENTRY) sample.items.push(item);
}

export class Activity implements Client {
  readonly limit = DEFAULT_LIMIT;
  readonly locations = true;
  /** By episode, the oldest first. */
  readonly entries = new Map<number, Entry>();
  readonly tallies = new Map<string, Tally>();
  isPaused = false;
  /** Set while the inspector itself changes the state. */
  isMuted = false;
  /** The episode of the latest write, paused or not. */
  lastWritten = 0;
  private lastMuted: number | undefined = undefined;
  private lastNumber = 0;

  constructor(
    private readonly capacity: number,
    private readonly onChange: () => void,
  ) {}

  clear(): void {
    this.entries.clear();
    this.tallies.clear();
    this.lastNumber = 0;
  }

  wrote(write: WriteRecord, action: ActionRecord | undefined): void {
    if (this.isMuted) {
      if (action?.name === "applySnapshot") this.lastMuted = write.episode;
      return;
    }
    if (isStatus(write.name) || isStatus(write.actions[write.actions.length - 1])) return;
    // What the history's listeners write in answer to a step is not that step.
    const isAnswer = write.madeBy === "history" || isFollower(write.madeBy);
    if (action || !isAnswer) this.lastWritten = write.episode;
    addTo(this.entryFor(write.episode, action)?.writes, write);
  }

  acted(action: ActionRecord): void {
    // Every method of an auto-observable class is an action, even one that a render calls to read.
    if (action.madeBy === undefined && !isStatus(action.name))
      this.entryFor(action.episode, action);
  }

  ran(run: RunRecord, node: object): void {
    if (this.isPaused || this.isMuted || run.isRepeat) return;
    if (isRelay(run.name) || isFollower(run.name)) return;
    // A component renders only after the journey that changed its data is over.
    if (run.causes.episodes.includes(this.lastMuted!)) return;
    const list = run.kind === "reaction" ? "reactions" : run.hasChanged ? undefined : "unchanged";
    if (list)
      for (const episode of run.causes.episodes) addTo(this.entries.get(episode)?.[list], run);
    // One that reads nothing and disposes itself only served to wait for the end of a batch.
    const isCallback = () =>
      run.isFirst && graph.describe(node).state === "disposed" && !graph.sources(node).length;
    if (run.kind === "reaction" && !isCallback()) this.count(run);
    this.onChange();
  }

  located(): void {
    this.onChange();
  }

  private entryFor(episode: number, action: ActionRecord | undefined): Entry | undefined {
    if (this.isPaused || this.isMuted) return undefined;
    this.onChange();
    let entry = this.entries.get(episode);
    if (entry) return entry;
    entry = {
      episode,
      number: ++this.lastNumber,
      time: Date.now(),
      action,
      writes: { items: [], total: 0 },
      reactions: { items: [], total: 0 },
      unchanged: { items: [], total: 0 },
    };
    this.entries.set(episode, entry);
    if (this.entries.size > this.capacity) this.entries.delete(this.entries.keys().next().value!);
    return entry;
  }

  private count(run: RunRecord): void {
    const { name, duration } = run;
    const tally = this.tallies.get(name) ?? { name, runs: 0, total: 0, longest: 0, last: run };
    tally.runs++;
    tally.total += duration;
    tally.longest = Math.max(tally.longest, duration);
    // A run with a cause has more to show.
    if (run.causes.arrivals.length > 0 || tally.last.causes.arrivals.length === 0) tally.last = run;
    if (this.tallies.set(name, tally).size < 2 * TALLIES_KEPT) return;

    const all = Array.from(this.tallies.values());
    this.tallies.clear();
    for (const measure of ["runs", "longest"] as const) {
      all.sort((a, b) => b[measure] - a[measure]);
      for (const kept of all.slice(0, TALLIES_KEPT / 2)) this.tallies.set(kept.name, kept);
    }
  }
}
