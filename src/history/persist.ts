import { _allowStateChanges, observable, transaction } from "../index";
import { isObject, peek } from "./containers";
import { callAlone, enqueue } from "./delivery";
import { isVersion, seal, unseal } from "./envelope";
import type { Envelope } from "./envelope";
import { checkArgument, checkFunction } from "./errors";
import type { HistoryError } from "./errors";
import { onPageHidden } from "./page";
import type { Persistence, PersistOptions, PersistStatus } from "./persist-types";
import { checkOptions } from "./reconciler";
import { Encoder } from "./snapshot";
import { attempt, load, loadError, readError, upgrade, writeError } from "./storage";
import type { Settings } from "./storage";
import { subscribe } from "./subscriptions";

/**
 * loading → idle ⇄ checking → writing → idle. `blocked` is final, and follows from `loading` or
 * `checking` when the stored data must not be overwritten.
 */
type Phase = "loading" | "idle" | "checking" | "writing" | "blocked";

class Saver implements Persistence {
  readonly ready: Promise<void>;
  private endLoading_!: () => void;
  private phase_: Phase = "loading";
  private isDisposed_ = false;
  private failure_: HistoryError | undefined = undefined;
  /** Counts of changes: all so far, those that a write has been tried for, and those stored. */
  private changes_ = 0;
  private tried_ = 0;
  private saved_ = 0;
  /** Whether the storage has had a state of this version. */
  private isStored_ = false;
  /** The text that was last read or written. */
  private known_: unknown = undefined;
  /** The state at disposal. Its write may have to wait, and must not pick up later changes. */
  private final_: string | undefined = undefined;
  /** Identifies the read whose answer still matters. */
  private reading_: object | undefined = undefined;
  /** The page may not live through a read, so the next write waits for none. */
  private isUrgent_ = false;
  private timer_: ReturnType<typeof setTimeout> | undefined = undefined;
  /** The calls of `flush`, each with the count of changes that it waits for. */
  private flushes_: [changes: number, resolve: (isStored: boolean) => void][] = [];
  private readonly disposers_: (() => void)[];
  private readonly status_ = observable.box<PersistStatus>("loading", { name: "persist.status" });
  private readonly error_ = observable.box<HistoryError | undefined>(undefined, {
    name: "persist.error",
  });

  constructor(
    private readonly root_: object,
    private readonly settings_: Settings,
  ) {
    this.ready = new Promise((resolve) => (this.endLoading_ = resolve));
    this.disposers_ = [
      subscribe(root_, {
        change_: () => void this.changes_++,
        endStep_: () => enqueue(() => this.proceed_()),
      }),
      onPageHidden(() => this.hurry_()),
    ];
    this.read_(
      (envelope) => (envelope ? this.load_(envelope) : this.enter_("idle")),
      (cause) => this.enter_("blocked", readError(settings_.key, cause)),
    );
  }

  /** Makes this opaque, so that a store may keep it in a field. */
  get [Symbol.toStringTag](): string {
    return "Persistence";
  }

  get status(): PersistStatus {
    return this.status_.get();
  }

  get error(): HistoryError | undefined {
    return this.error_.get();
  }

  readonly flush = async (): Promise<boolean> => {
    if (this.phase_ === "loading") await this.ready;
    // A state that has never changed is written only on request.
    if (!this.isStored_ && this.changes_ === this.saved_) {
      if (this.isDisposed_) return false;
      this.changes_++;
    }
    return this.writeNow_();
  };

  readonly dispose = (): void => {
    if (this.isDisposed_) return;
    this.isDisposed_ = true;
    if (this.phase_ === "loading") return this.enter_("blocked");
    this.detach_();
    if (this.phase_ !== "blocked" && this.changes_ > this.saved_) {
      callAlone(() => (this.final_ = this.serialize_()));
    }
    void this.writeNow_();
  };

  /** Reads the storage. `onRead` gets no envelope if there is none, or if it is the known one. */
  private read_(onRead: (envelope?: Envelope) => void, onFailure: (cause: unknown) => void): void {
    const { key, storage, version } = this.settings_;
    const reading = (this.reading_ = {});
    attempt(
      () => storage.getItem(key),
      (text) => {
        if (this.reading_ !== reading) return;
        if (text === null || text === undefined || text === this.known_) return onRead();
        let envelope;
        try {
          envelope = unseal(text, key, version);
        } catch (error) {
          return this.enter_("blocked", error as HistoryError);
        }
        this.known_ = text;
        onRead(envelope);
      },
      (cause) => this.reading_ === reading && onFailure(cause),
    );
  }

  private load_(envelope: Envelope): void {
    const settings = this.settings_;
    const fail = (cause: unknown): void => {
      if (!this.isDisposed_) this.enter_("blocked", loadError(settings, envelope.version, cause));
    };
    const onLoaded = (): void => {
      this.tried_ = this.saved_ = this.changes_;
      this.isStored_ = envelope.version === settings.version;
    };
    attempt(
      () => upgrade(envelope, settings),
      (state) => {
        if (this.isDisposed_) return;
        attempt(
          () => load(this.root_, state, settings, onLoaded),
          () => this.isDisposed_ || this.enter_("idle"),
          fail,
        );
      },
      fail,
    );
  }

  /** Ends a load or a write. */
  private enter_(phase: "idle" | "blocked", failure?: HistoryError): void {
    this.phase_ = phase;
    this.failure_ = failure;
    this.reading_ = undefined;
    if (phase === "blocked") this.detach_();
    this.endLoading_();
    this.flushes_ = this.flushes_.filter(([changes, resolve]) => {
      if (phase === "idle" && changes > this.tried_) return true;
      resolve(phase === "idle" && !failure);
      return false;
    });
    this.publish_();
    if (failure) callAlone(() => (this.settings_.onError ?? console.error)(failure));
    this.proceed_();
  }

  private writeNow_(): Promise<boolean> {
    return new Promise((resolve) => {
      if (this.phase_ === "blocked") resolve(false);
      else if (this.changes_ === this.saved_) resolve(true);
      else this.flushes_.push([this.changes_, resolve]);
      this.proceed_();
    });
  }

  private hurry_(): void {
    if (this.phase_ === "loading" || this.changes_ === this.saved_) return;
    this.isUrgent_ = true;
    void this.writeNow_();
    if (this.phase_ === "checking") this.write_();
  }

  /** Starts or schedules a write if one is due. */
  private proceed_(): void {
    if (this.phase_ === "idle") {
      if (this.flushes_.length > 0) this.check_();
      else if (this.changes_ > this.tried_) {
        this.timer_ ??= setTimeout(() => this.check_(), this.settings_.delay);
      }
    }
    this.publish_();
  }

  /** Another tab may run a newer program, and may have stored its data since the last look. */
  private check_(): void {
    clearTimeout(this.timer_);
    this.timer_ = undefined;
    this.phase_ = "checking";
    this.tried_ = this.changes_;
    this.read_(
      () => this.write_(),
      (cause) => this.enter_("idle", writeError(this.settings_.key, cause)),
    );
    if (this.isUrgent_ && this.phase_ === "checking") this.write_();
  }

  private write_(): void {
    const { key, storage } = this.settings_;
    this.phase_ = "writing";
    this.reading_ = undefined;
    this.isUrgent_ = false;
    this.tried_ = this.changes_;
    let text: string;
    attempt(
      () => storage.setItem(key, (text = this.final_ ?? this.serialize_())),
      () => {
        this.known_ = text;
        this.saved_ = this.tried_;
        this.isStored_ = true;
        this.enter_("idle");
      },
      (cause) => this.enter_("idle", writeError(key, cause)),
    );
  }

  /** Reads the state afresh, which also catches a date or plain data that was changed in place. */
  private serialize_(): string {
    return peek(() => seal(new Encoder().encode_(this.root_), this.settings_.version));
  }

  private detach_(): void {
    for (const dispose of this.disposers_.splice(0)) dispose();
  }

  private currentStatus_(): PersistStatus {
    if (this.phase_ === "loading") return "loading";
    if (this.phase_ === "blocked") return "stopped";
    if (this.phase_ !== "idle" || this.changes_ > this.tried_) return "saving";
    return this.isDisposed_ ? "stopped" : this.failure_ ? "failed" : "saved";
  }

  /** Not an action, which would show up between the user's own. */
  private publish_(): void {
    _allowStateChanges(true, () =>
      transaction(() => {
        this.status_.set(this.currentStatus_());
        this.error_.set(this.failure_);
      }),
    );
  }
}

/**
 * Loads the state under `root` from a storage, and saves it after changes. Stored data that it
 * cannot load is reported and never overwritten.
 */
export function persist(root: object, options: PersistOptions): Persistence {
  checkArgument(isObject(options), "options of persist", "an object with key and storage");
  const { key, storage, version = 1, delay = 100, migrate, onError } = options;
  checkArgument(typeof key === "string" && key !== "", "option key", "a non-empty string");
  checkFunction(storage?.getItem, "getItem of the option storage");
  checkFunction(storage.setItem, "setItem of the option storage");
  checkArgument(isVersion(version), "option version", "a whole number, 0 or more");
  // Timers take 32 bits, and fire at once if given more.
  const isDelay = typeof delay === "number" && delay >= 0 && delay < 2 ** 31;
  checkArgument(isDelay, "option delay", "a number of milliseconds");
  if (migrate !== undefined) checkFunction(migrate, "option migrate");
  if (onError !== undefined) checkFunction(onError, "option onError");
  checkOptions(options);
  return new Saver(root, { ...options, version, delay });
}
