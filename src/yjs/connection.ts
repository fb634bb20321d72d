import { type Doc, Text, type Transaction } from "yjs";
import { action } from "../index";
import { afterBatch, atStepEnd, followSteps, pollAroundActions } from "../state/following/steps";
import { isList, peek } from "../state/reading/containers";
import { Editors } from "./editors";
import { createError } from "./errors";
import type { Tie } from "./model";
import { Reader } from "./pull/reader";
import { SharedDocument } from "./shared-document";
import { placeIn } from "./store/place";
import { SharingScope } from "./store/sharing-scope";
import { Store } from "./store/store";
import type { Binding, BindOptions } from "./types";

/** How an undo manager hears of what a binding does. */
export interface Recorder {
  /** Called inside each transaction that holds edits of the store. */
  didWrite_(transaction: Transaction): void;
  /** Called inside each action that applies someone else's changes. */
  didPull_(): void;
  dispose(): void;
}

/** Decides when a store and a document are brought up to each other. */
export class Connection implements Binding {
  readonly store_: Store;
  readonly document_: SharedDocument;
  readonly recorders_ = new Set<Recorder>();
  readonly editors_ = new Editors();
  isDisposed_ = false;
  private readonly scope_: SharingScope;
  private readonly reader_: Reader;
  private readonly stops_: (() => void)[] = [];
  /** The last transaction that held nothing but our own writes. Reading another does no harm. */
  private own_: Transaction | undefined = undefined;
  private isScheduled_ = false;
  private isBusy_ = false;
  /** The transactions that ended while the binding was busy. */
  private readonly missed_: Transaction[] = [];
  private readonly remote_ = action("yjs.remote", () => this.pull_());

  constructor(
    root: object,
    private readonly doc_: Doc,
    private readonly name_: string,
    options: BindOptions,
  ) {
    this.scope_ = new SharingScope(root, options);
    const store = (this.store_ = new Store(this.scope_, () => this.schedule_()));
    try {
      peek(() => store.build_());
      this.document_ = new SharedDocument(doc_, name_, store);
    } catch (error) {
      store.dispose_();
      throw error;
    }
    store.isBinding_ = false;
    this.reader_ = new Reader(store, this.document_.texts_, this.document_.rootPartFor_);
  }

  /** Makes this no part of the state, so that a store may keep its own binding in a field. */
  get [Symbol.toStringTag](): string {
    return "derivant.Binding";
  }

  start_(onStop: () => void): void {
    const { doc_: doc, store_: store } = this;
    let isYoung = true;
    const poll = (): void => {
      if (this.isBusy_ || this.isDisposed_) return;
      const waiting = store.edits_.size + store.late_.size;
      if (isYoung && !store.root_.isObservable_) peek(() => store.review_());
      if (store.hasAccessors_) store.pollAccessors_();
      if (store.edits_.size + store.late_.size > waiting) this.schedule_();
    };
    doc.on("afterTransaction", this.receive_);
    doc.on("destroy", this.dispose);
    this.stops_.push(onStop, followSteps(), pollAroundActions(poll), () => {
      doc.off("afterTransaction", this.receive_);
      doc.off("destroy", this.dispose);
    });
    action("yjs.load", () => this.pull_(true))();
    // The call may have come from a constructor, which has more fields to add.
    void Promise.resolve().then(() => {
      isYoung = false;
      if (this.isDisposed_) return;
      peek(() => store.review_());
      this.flush_();
    });
  }

  readonly text = (object: object, field: string): Text => {
    if (this.isDisposed_) throw createError("binding-disposed");
    this.flush_();
    const { document_: document } = this;
    const tie = this.store_.tieOf_(object);
    const isString = (): boolean =>
      !!tie?.attached_ &&
      !isList(tie.kind_) &&
      typeof this.store_.valueAt_(tie, field) === "string";
    if (!tie || !isString()) throw createError("not-shared-text", String(field));
    let text = document.textOf_(tie, field);
    if (!text && peek(() => this.scope_.isText_(placeIn(tie, field)))) {
      this.transact_((transaction) => (text = document.textAt_(transaction, tie, field)));
    }
    if (!(text instanceof Text)) throw createError("not-shared-text", String(field));
    return this.editors_.give_(text, () => isString() && document.textOf_(tie, field) !== text);
  };

  readonly dispose = (): void => {
    if (this.isDisposed_) return;
    this.flush_();
    this.stop_();
  };

  /** Writes the edits that are waiting, as one transaction. */
  flush_(): void {
    const { store_: store } = this;
    if (this.isBusy_ || this.isDisposed_) return;
    if (store.edits_.size > 0) {
      this.transact_((transaction) => {
        const { edits_: edits } = store;
        store.edits_ = new Map();
        this.document_.write_(transaction, edits);
        for (const tie of edits.keys()) tie.isStale_ = !tie.attached_;
        for (const recorder of this.recorders_) recorder.didWrite_(transaction);
        if (!store.hasTraffic_) return;
        for (const tie of store.entered_) if (tie.attached_) tie.isStale_ = false;
        store.sweep_();
      });
    }
    if (this.hasNews_) this.remote_();
    this.editors_.review_();
    this.scope_.deliver_();
  }

  /**
   * A plain document has no layer of defaults for an undo to uncover. So a default that is about to
   * be edited goes in first, in a transaction that is no step.
   */
  readonly keepDefault_ = (tie: Tie, key: unknown): void => {
    const write = !this.isBusy_ && this.document_.defaultWriter_(tie, key);
    if (!write) return;
    // The store is in the midst of a write, so whatever answers the transaction has to wait.
    this.isBusy_ = true;
    try {
      this.transact_(write);
    } finally {
      this.isBusy_ = false;
    }
  };

  private get hasNews_(): boolean {
    const { table_: table, layers_: layers } = this.document_;
    const isWaiting =
      table.values_.length + table.changes_.size + this.store_.late_.size + this.missed_.length > 0;
    return !this.isDisposed_ && (isWaiting || table.isShaken_ || !!layers.newerVersion_);
  }

  private schedule_(): void {
    if (this.isScheduled_) return;
    this.isScheduled_ = true;
    atStepEnd(() => {
      this.isScheduled_ = false;
      // A reviver or a listener may end a step of its own in the midst of a pull.
      if (this.isBusy_) afterBatch(() => this.flush_());
      else this.flush_();
    });
  }

  private readonly transact_ = (write: (transaction: Transaction) => void): void => {
    const isNested = this.doc_._transaction !== null;
    this.doc_.transact((transaction) => {
      const wasBusy = this.isBusy_;
      if (!isNested) this.own_ = transaction;
      this.isBusy_ = true;
      try {
        peek(() => write(transaction));
      } finally {
        this.isBusy_ = wasBusy;
      }
    }, this);
  };

  private readonly receive_ = (transaction: Transaction): void => {
    if (transaction.changed.size === 0 || transaction === this.own_) return;
    if (this.isBusy_) return void this.missed_.push(transaction);
    // Edits that are waiting were made without knowing of this, and are written that way.
    if (this.store_.edits_.size > 0) {
      this.document_.noteArrays_(transaction);
      this.flush_();
    }
    this.document_.take_(transaction);
    if (this.hasNews_) this.remote_();
  };

  private pull_(isFirst = false): void {
    const { store_: store, document_: document } = this;
    this.isBusy_ = true;
    try {
      do {
        while (this.missed_.length > 0) document.take_(this.missed_.shift()!);
        if (document.layers_.newerVersion_) return this.giveUp_(document.layers_.newerVersion_);
        this.pullOnce_(isFirst);
      } while (this.hasNews_);
      for (const recorder of this.recorders_) recorder.didPull_();
    } finally {
      this.isBusy_ = false;
      this.scope_.deliver_();
    }
    if (store.edits_.size > 0) return this.schedule_();
    if (store.hasTraffic_) store.sweep_();
    this.editors_.review_();
  }

  private pullOnce_(isFirst: boolean): void {
    const { store_: store, document_: document } = this;
    document.offerValues_(this.reader_.pullValue_);
    if (isFirst || this.hasNews_) this.pullChanges_(isFirst);
    if (store.entered_.size === 0) return;
    for (const tie of store.entered_) {
      const isEdited = store.edits_.size > 0 && (!tie.isBound_ || store.edits_.has(tie));
      if (!isEdited) tie.isStale_ = false;
    }
  }

  private pullChanges_(isFirst: boolean): void {
    const { store_: store, document_: document } = this;
    const changes = document.changes_(this.transact_);
    const isNew = isFirst && changes.size === 0;
    const hasLate = store.late_.size > 0;
    if (hasLate) {
      for (const tie of store.late_) {
        for (const part of [tie.part_, ...tie.copies_]) if (part) changes.note_(part);
      }
      store.late_.clear();
    }
    const visited = this.reader_.pull_(changes);
    if (document.table_.moves_.size > 0) document.rescue_(this.transact_);
    document.table_.forgetMoves_();
    if (isNew) visited.push(store.rootTie_);
    if (visited.length > 0) this.addDefaults_(visited, isFirst || hasLate);
  }

  /** The defaults of a store go into the document at once, and those of its items when they matter. */
  private addDefaults_(ties: Tie[], isStarting: boolean): void {
    const { document_: document } = this;
    const isEager = (tie: Tie): boolean => isStarting && tie.isInitial_;
    const layer = document.addDefaults_(ties.filter(isEager));
    if (layer) this.transact_(() => document.layers_.publish_(layer));
    for (const tie of ties) if (!isEager(tie)) document.addDefaults_([tie]);
  }

  private giveUp_(version: string): void {
    this.scope_.report_(createError("layout-newer", this.name_, version), "");
    this.stop_();
  }

  private stop_(): void {
    this.isDisposed_ = true;
    for (const recorder of this.recorders_) recorder.dispose();
    for (const stop of this.stops_.splice(0)) stop();
    this.store_.dispose_();
  }
}
