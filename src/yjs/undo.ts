import { type Item, type Transaction, UndoManager as YUndoManager } from "yjs";
import { _allowStateChanges, action, observable } from "../index";
import { Episodes } from "../state/following/episodes";
import { isGenerator } from "../state/following/flow-parts";
import { runningAction } from "../state/following/steps";
import { isObject } from "../support/values";
import { Connection, type Recorder } from "./connection";
import { checkArgument, createError } from "./errors";
import { isDefaultText } from "./flat/default-texts";
import { isLayerKey } from "./flat/layers";
import type { Binding, UndoManager, UndoOptions } from "./types";

/** An editor's changes are one step while they follow each other within this many milliseconds. */
const typingPause = 500;

class SharedHistory implements UndoManager, Recorder {
  private readonly manager_: YUndoManager;
  private readonly episodes_: Episodes;
  private readonly canUndo_ = observable.box(false, { name: "UndoManager.canUndo" });
  private readonly canRedo_ = observable.box(false, { name: "UndoManager.canRedo" });
  /** What began the current episode. Reactions to anything but an edit make no step. */
  private cause_: "edit" | "other" | undefined = undefined;
  /** The transactions to record. Those with the same object here are one step. */
  private readonly steps_ = new WeakMap<Transaction, object>();
  /** The transactions that other code made inside an action, with the step of that if it is one. */
  private readonly enclosing_ = new WeakMap<Transaction, object | undefined>();
  private step_: object = {};
  private lastStep_: object | undefined = undefined;
  private typedAt_ = 0;
  private groups_ = 0;
  private pauses_ = 0;
  /** The parts of a flow have its generator as their `this`. */
  private readonly flows_ = new WeakMap<object, object>();
  private readonly publish_ = action("yjs.status", () => {
    _allowStateChanges(true, () => {
      this.canUndo_.set(this.manager_.canUndo());
      this.canRedo_.set(this.manager_.canRedo());
    });
  });

  constructor(
    private readonly connection_: Connection,
    private readonly limit_: number,
  ) {
    const { table_: table, plainRoot_: plainRoot } = connection_.document_;
    const births = (table.births_ ??= new Set());
    this.manager_ = new YUndoManager([table.map_, plainRoot.type_], {
      captureTimeout: Infinity,
      trackedOrigins: new Set(),
      captureTransaction: (transaction) => this.captures_(transaction),
      // Taking back an addition removes the item from its place. Its content stays, as others may
      // have linked to it, and so do defaults, which are everyone's.
      deleteFilter: (item: Item) => {
        const key = item.parent === table.map_ ? item.parentSub : null;
        return !isDefaultText(item) && !(key !== null && (isLayerKey(key) || births.has(key)));
      },
    });
    this.manager_.on("stack-item-added", ({ stackItem }) => this.keep_(stackItem.meta));
    this.manager_.on("stack-item-updated", ({ stackItem }) => this.keep_(stackItem.meta));
    this.episodes_ = new Episodes({
      action_: ({ object }, isFirst) => this.noteAction_(object, isFirst),
      end_: () => {
        this.cause_ = undefined;
        if (this.groups_ === 0) this.step_ = {};
      },
    });
    connection_.recorders_.add(this);
    connection_.store_.willEdit_ = connection_.keepDefault_;
    table.doc_.on("beforeTransaction", this.noteStart_);
  }

  /** Makes this no part of the state, so that a store may keep its own history in a field. */
  get [Symbol.toStringTag](): string {
    return "derivant.UndoManager";
  }

  get canUndo(): boolean {
    return this.canUndo_.get();
  }

  get canRedo(): boolean {
    return this.canRedo_.get();
  }

  readonly undo = action("yjs.undo", () => this.move_(() => this.manager_.undo()));
  readonly redo = action("yjs.redo", () => this.move_(() => this.manager_.redo()));

  readonly group = <Result>(run: () => Result): Result => {
    checkArgument(typeof run === "function", "argument of group", "a function");
    const end = this.startGroup();
    try {
      return run();
    } finally {
      end();
    }
  };

  readonly startGroup = (): (() => void) => {
    let isOpen = true;
    this.groups_++;
    return () => {
      if (!isOpen) return;
      isOpen = false;
      if (--this.groups_ === 0 && !this.cause_) this.step_ = {};
    };
  };

  readonly withoutUndo = <Result>(run: () => Result): Result => {
    checkArgument(typeof run === "function", "argument of withoutUndo", "a function");
    this.connection_.flush_();
    this.pauses_++;
    try {
      return run();
    } finally {
      this.connection_.flush_();
      this.pauses_--;
    }
  };

  readonly clear = (): void => {
    this.connection_.flush_();
    this.manager_.clear();
    this.publish_();
  };

  readonly dispose = (): void => {
    const { recorders_: recorders, document_: document, store_: store } = this.connection_;
    if (!recorders.has(this)) return;
    this.clear();
    recorders.delete(this);
    if (recorders.size === 0) document.table_.births_ = store.willEdit_ = undefined;
    document.doc_.off("beforeTransaction", this.noteStart_);
    this.manager_.destroy();
    this.episodes_.dispose_();
  };

  /** What a step has removed, kept so that undo brings back the same instances. */
  private removed_: unknown[] = [];

  didWrite_(transaction: Transaction): void {
    if (this.pauses_ > 0) return;
    if (this.cause_ !== "other") {
      this.steps_.set(transaction, this.step_);
      this.removed_ = this.connection_.store_.departed_();
    }
    this.begin_("edit");
  }

  didPull_(): void {
    if (this.manager_.undoing || this.manager_.redoing) {
      this.removed_ = this.connection_.store_.departed_();
    }
    this.begin_("other");
  }

  private begin_(cause: "edit" | "other"): void {
    this.cause_ ??= cause;
    this.episodes_.open_();
  }

  private noteAction_(self: unknown, isFirst: boolean): void {
    if (!isGenerator(self)) return;
    const step = this.flows_.get(self);
    if (isFirst && step && step === this.lastStep_) this.step_ = step;
    else if (isFirst && this.groups_ === 0) this.step_ = {};
    this.flows_.set(self, this.step_);
    this.episodes_.open_();
  }

  /** Whether a transaction is this user's, and made by neither the binding nor an undo manager. */
  private isDirect_({ origin, local }: Transaction): boolean {
    return local && origin !== this.connection_ && !(origin instanceof YUndoManager);
  }

  /** By the time that Yjs tells what a transaction has changed, its action may be over. */
  private readonly noteStart_ = (transaction: Transaction): void => {
    if (!runningAction() || !this.isDirect_(transaction)) return;
    const isStep = this.pauses_ === 0 && this.cause_ !== "other";
    this.enclosing_.set(transaction, isStep ? this.step_ : undefined);
    if (isStep) this.begin_("edit");
  };

  /** The step of a transaction that changes nothing but the texts of editors. */
  private stepOfTyping_(transaction: Transaction): object | undefined {
    const texts = Array.from(transaction.changed.keys());
    const isTyping =
      texts.length > 0 && texts.every((text) => this.connection_.editors_.has_(text));
    if (!isTyping || this.pauses_ > 0) return undefined;
    if (this.enclosing_.has(transaction)) return this.enclosing_.get(transaction);
    if (this.groups_ > 0) return this.step_;
    if (Date.now() - this.typedAt_ >= typingPause) this.lastStep_ = undefined;
    this.typedAt_ = Date.now();
    return texts[0];
  }

  private captures_(transaction: Transaction): boolean {
    const { manager_: manager } = this;
    const { origin, changed } = transaction;
    if (origin === manager) return true;
    let step = this.steps_.get(transaction);
    if (!step && this.isDirect_(transaction)) step = this.stepOfTyping_(transaction);
    if (!step || changed.size === 0) return false;
    if (step !== this.lastStep_) manager.stopCapturing();
    this.lastStep_ = step;
    manager.trackedOrigins = new Set([origin, manager]);
    return true;
  }

  private keep_(meta: Map<unknown, unknown>): void {
    if (this.removed_.length > 0) meta.set(this.removed_, true);
    this.removed_ = [];
    const { undoStack: steps } = this.manager_;
    if (steps.length > this.limit_) {
      // Only `clear` lets Yjs collect what the steps had deleted.
      const kept = steps.splice(steps.length - this.limit_);
      this.manager_.clear(true, false);
      this.manager_.undoStack = kept;
    }
    this.publish_();
  }

  private move_(move: () => unknown): void {
    if (!this.connection_.recorders_.has(this)) return;
    this.connection_.flush_();
    this.cause_ = "other";
    this.lastStep_ = undefined;
    this.episodes_.open_();
    move();
    this.publish_();
  }
}

/**
 * Records the local user's steps in a bound store. Undo takes back those alone, and leaves what
 * others have done since. It ends when the binding does.
 */
export function createUndoManager(binding: Binding, options: UndoOptions = {}): UndoManager {
  checkArgument(binding instanceof Connection, "binding", "what bindYjs returned");
  checkArgument(isObject(options), "options", "an object");
  const { limit = 100 } = options;
  const isLimit = limit === Infinity || (Number.isInteger(limit) && limit >= 0);
  checkArgument(isLimit, "option limit", "a whole number that is not negative, or Infinity");
  const connection = binding as Connection;
  if (connection.isDisposed_) throw createError("binding-disposed");
  connection.flush_();
  return new SharedHistory(connection, limit);
}
