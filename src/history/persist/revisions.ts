// What this tab has seen in the storage and put there. Without a lock, two tabs can each write
// without having seen the other's write. Each text lists the writes that it takes in, so the tab
// whose write was lost can tell, and merges from the last text that both have seen.
import type { Envelope } from "./envelope";
import { seal } from "./envelope";

interface Revision {
  /** Missing for the state that a tab starts with if nothing is stored. */
  readonly text_: string | undefined;
  /** The state as JSON, in the shape of this version. */
  readonly state_: string;
  /** The keys that it lists as made. `null` if it has to be written again whatever they are. */
  readonly defaults_: string | undefined | null;
  readonly writes_: string[];
  readonly isOwn_: boolean;
  /** When the next one came. */
  replacedAt_?: number;
}

/** A race is over within moments, so old revisions are kept only so long, and within these limits. */
const keptMilliseconds = 5000;
const keptCount = 32;
const keptCharacters = 8_000_000;

const lastOf = <Item>(list: Item[]): Item => list[list.length - 1];

export class Revisions {
  /** The oldest first. */
  private list_: Revision[] = [];

  /** Starts anew from a state that is not stored. */
  reset_(state = lastOf(this.list_).state_): void {
    this.list_ = [{ text_: undefined, state_: state, defaults_: null, writes_: [], isOwn_: false }];
  }

  get isStored_(): boolean {
    return lastOf(this.list_)?.text_ !== undefined;
  }

  isLatest_(text: unknown): boolean {
    return this.isStored_ && text === lastOf(this.list_).text_;
  }

  /** Whether a text has nothing new: it is the latest, or one that our own write should replace. */
  knows_(text: unknown): boolean {
    if (this.isLatest_(text)) return true;
    return lastOf(this.list_).isOwn_ && this.list_.some((each) => each.text_ === text);
  }

  /** Whether the latest text has this state. */
  holds_(state: string, defaults: string): boolean {
    const latest = lastOf(this.list_);
    return (
      latest.state_ === state && (latest.defaults_ === undefined || latest.defaults_ === defaults)
    );
  }

  /** The state that a text has started from, and whether it lacks a later write of this tab. */
  baseOf_({ writes }: Envelope): [state: string, isBehind: boolean] {
    const list = this.list_;
    let index = list.length - 1;
    while (index >= 0 && !writes.includes(lastOf(list[index].writes_))) index--;
    if (index < 0) {
      // Two tabs that both found the storage empty have only their defaults in common.
      const { text_: text, replacedAt_: replacedAt = 0 } = list[0];
      const isRace = text === undefined && Date.now() - replacedAt < keptMilliseconds;
      index = isRace && writes.length > 0 && writes.length < keptCount ? 0 : list.length - 1;
    }
    return [list[index].state_, list.slice(index + 1).some((each) => each.isOwn_)];
  }

  /** @param isCurrent Whether the text has the version of this program. */
  noteRead_(text: string, envelope: Envelope, state: string, isCurrent: boolean): void {
    const defaults = isCurrent ? JSON.stringify(envelope.defaults) : null;
    this.add_({
      text_: text,
      state_: state,
      defaults_: defaults,
      writes_: envelope.writes,
      isOwn_: false,
    });
  }

  /** Returns the text to write, and a function to call once the storage has it. */
  compose_(version: number, state: string, defaults: string): [string, () => void] {
    const seen = new Set(this.list_.flatMap((each) => each.writes_));
    const writes = [...seen, Math.random().toString(36).slice(2, 8)].slice(-keptCount);
    const text = seal(version, state, defaults, writes);
    const revision = {
      text_: text,
      state_: state,
      defaults_: defaults,
      writes_: writes,
      isOwn_: true,
    };
    return [text, () => this.add_(revision)];
  }

  private add_(revision: Revision): void {
    const list = this.list_;
    const now = Date.now();
    if (list.length > 0) lastOf(list).replacedAt_ = now;
    list.push(revision);
    const limit = Math.min(keptCount, keptCharacters / revision.state_.length);
    while (
      list.length > 2 &&
      (list.length > limit || now - list[0].replacedAt_! > keptMilliseconds)
    ) {
      list.shift();
    }
  }
}
