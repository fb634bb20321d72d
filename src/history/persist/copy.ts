import { reasonOf } from "../../support/errors";
import { isObject } from "../../support/values";
import { checkFunction, createError, type HistoryError, withCause } from "../errors";
import { unseal } from "./envelope";
import { Migrator } from "./migration";
import { Revisions } from "./revisions";
import type { StoredState } from "./stored-state";
import { isThenable, type Steps } from "./task";
import type { Settings } from "./types";

/** Stored data that cannot be loaded, and so must not be overwritten. */
export class Refusal {
  constructor(readonly error_: HistoryError) {}
}

export function writeError(key: string, cause: unknown): HistoryError {
  const { name, code } = (isObject(cause) ? cause : {}) as { name?: unknown; code?: unknown };
  const isFull = /quota/i.test(reasonOf(name)) || code === "ENOSPC" || code === "EDQUOT";
  const error = createError(isFull ? "storage-full" : "save-failed", key, reasonOf(cause));
  return withCause(error, cause);
}

export const corruptError = (key: string, cause: unknown): HistoryError =>
  withCause(createError("stored-data-corrupt", key, reasonOf(cause)), cause);

const isNothing = (text: unknown): boolean => text === null || text === undefined;

/** The stored copy of a state. Its methods are the steps of tasks, of which one runs at a time. */
export class Copy {
  /** Whether the storage answers with promises. */
  isAsync_ = false;
  /** Whether the storage had the latest revision at the last look. */
  private isCurrent_ = false;
  /** Set when another tab has written over a write of this one without having seen it. */
  isBehind_ = false;
  /** The writes that are under way. */
  private readonly writes_ = new Set<Promise<unknown>>();
  private readonly revisions_ = new Revisions();

  constructor(
    private readonly state_: StoredState,
    private readonly settings_: Settings,
    private readonly onWritten_: () => void,
  ) {}

  get isWriting_(): boolean {
    return this.writes_.size > 0;
  }

  get isStored_(): boolean {
    return this.revisions_.isStored_;
  }

  get isLoaded_(): boolean {
    return this.state_.isLoaded_;
  }

  knows_(text: unknown): boolean {
    return this.revisions_.knows_(text);
  }

  read_(): unknown {
    const answer = this.settings_.storage.getItem(this.settings_.key);
    this.isAsync_ = isThenable(answer);
    return answer;
  }

  *load_(text: unknown): Steps {
    if (isNothing(text)) this.revisions_.reset_(this.state_.start_());
    else yield* this.takeIn_(text, true);
  }

  /** Merges what another tab has stored into the state. */
  *absorb_(text: unknown): Steps {
    const { revisions_: revisions } = this;
    this.isCurrent_ = revisions.isLatest_(text);
    if (isNothing(text)) {
      if (revisions.isStored_) revisions.reset_();
    } else if (!revisions.knows_(text)) {
      yield* this.takeIn_(text, false);
    } else if (!this.isCurrent_) {
      this.isBehind_ = true;
    }
  }

  /** Whether the storage had the present state at the last look. */
  holdsState_(): boolean {
    return this.isCurrent_ && this.revisions_.holds_(...this.state_.serialize_());
  }

  /** Writes the state, unless the storage has it. Returns the text that was written. */
  *write_(): Generator<unknown, string | undefined> {
    yield* this.drain_();
    const [state, defaults] = this.state_.serialize_();
    this.isBehind_ = false;
    if (this.isCurrent_ && this.revisions_.holds_(state, defaults)) return undefined;
    const [text, answer] = this.send_(state, defaults);
    yield answer;
    yield* this.drain_();
    return text;
  }

  /** Starts a write without waiting for the one before, since the page may not live that long. */
  overtake_(): void {
    try {
      this.send_(...this.state_.serialize_());
    } catch {
      // If the page lives, the write that follows reports it.
    }
  }

  *remove_(): Steps {
    const { storage, key } = this.settings_;
    yield* this.drain_();
    yield storage.removeItem!(key);
    this.state_.forget_();
    this.isCurrent_ = this.isBehind_ = false;
    this.revisions_.reset_(this.state_.start_());
    this.onWritten_();
  }

  private *drain_(): Steps {
    while (this.isWriting_) yield Promise.all(this.writes_);
  }

  private send_(state: string, defaults: string): [text: string, answer: unknown] {
    const { storage, key, version } = this.settings_;
    const [text, note] = this.revisions_.compose_(version, state, defaults);
    const onStored = (): void => {
      note();
      this.isCurrent_ = true;
      this.onWritten_();
    };
    const answer = storage.setItem(key, text);
    if (!isThenable(answer)) return [text, onStored()];
    const forget = (): unknown => this.writes_.delete(ended);
    const stored = Promise.resolve(answer).then(onStored);
    const ended: Promise<unknown> = stored.then(forget, forget);
    this.writes_.add(ended);
    return [text, stored];
  }

  private *takeIn_(text: unknown, isLoading: boolean): Steps {
    const { settings_: settings, revisions_: revisions } = this;
    let envelope;
    try {
      envelope = unseal(text, settings);
    } catch (error) {
      throw new Refusal(error as HistoryError);
    }
    const { version } = envelope;
    const isCurrent = version === settings.version;
    try {
      let data = envelope.state;
      if (!isCurrent) {
        checkFunction(settings.migrate, "option migrate");
        // `migrate` may change what it gets.
        const old = unseal(text, settings).state;
        const migrator = new Migrator(envelope.format > 1 ? old : null);
        data = migrator.finish_(yield settings.migrate!(old, version), this.state_.scope_);
      }
      const state = JSON.stringify(data);
      const [base, isBehind] = isLoading ? [] : revisions.baseOf_(envelope);
      this.state_.takeIn_(data, envelope, base, () => {
        revisions.noteRead_(text as string, envelope, state, isCurrent);
        this.isCurrent_ = true;
        this.isBehind_ ||= !!isBehind;
      });
    } catch (cause) {
      if (isCurrent) throw new Refusal(corruptError(settings.key, cause));
      const error = createError("migration-failed", settings.key, String(version), reasonOf(cause));
      throw new Refusal(withCause(error, cause));
    }
    // A reaction to the new state may have cancelled the task.
    yield;
  }
}
