import { _allowStateChanges, action, observable, transaction } from "../index";
import { absent } from "./containers";
import { enqueue } from "./delivery";
import { applyEdits } from "./edits";
import type { Edit } from "./edits";
import { checkArgument, checkFunction } from "./errors";
import { keyOf } from "./form";
import { isLoading } from "./loading";
import type { Change } from "./mirror";
import { valueOf } from "./nodes";
import type { Node } from "./nodes";
import { endLooseStep, subscribe } from "./subscriptions";

/** Options of `createUndoManager`. */
export interface UndoOptions {
  /** How many steps to keep, 100 by default. The oldest go first. */
  limit?: number;
}

/** The history of some state. Its methods are bound, so they can be passed as event handlers. */
export interface UndoManager {
  /** Whether there is a step to undo. Observable. */
  readonly canUndo: boolean;
  /** Whether there is a step to redo. Observable. */
  readonly canRedo: boolean;
  /** Takes the last step back, if there is one. What it removed returns as the same instances. */
  undo(): void;
  /** Repeats the last step that was undone, if there is one. */
  redo(): void;
  /** Makes one step of all that `run` changes before it returns. */
  group<Result>(run: () => Result): Result;
  /** Makes one step of all changes until the returned function is called, as during a drag. */
  startGroup(): () => void;
  /** Leaves out of the history all that `run` changes before it returns. */
  withoutUndo<Result>(run: () => Result): Result;
  /** Forgets every step. */
  clear(): void;
  /** Forgets every step, and stops recording. */
  dispose(): void;
}

class History implements UndoManager {
  /** A step is the edits that take it back. Making them gives the step for the other stack. */
  private readonly past_: Edit[][] = [];
  private readonly future_: Edit[][] = [];
  /** The step being recorded, with its last edit first to make. */
  private open_: Edit[] = [];
  /** The containers whose order the open step has noted. */
  private readonly sorted_ = new Set<object>();
  private groups_ = 0;
  private pauses_ = 0;
  private readonly canUndo_ = observable.box(false, { name: "UndoManager.canUndo" });
  private readonly canRedo_ = observable.box(false, { name: "UndoManager.canRedo" });
  private readonly unsubscribe_: () => void;
  private readonly undo_ = action("undo", () => this.move_(this.past_, this.future_));
  private readonly redo_ = action("redo", () => this.move_(this.future_, this.past_));

  constructor(
    root: object,
    private readonly limit_: number,
  ) {
    this.unsubscribe_ = subscribe(root, {
      change_: (change) => this.record_(change),
      endStep_: () => {
        if (this.groups_ === 0) this.close_();
        enqueue(() => this.publish_());
      },
    });
  }

  /** Makes this opaque, so that a store may keep its own history in a field. */
  get [Symbol.toStringTag](): string {
    return "UndoManager";
  }

  get canUndo(): boolean {
    return this.canUndo_.get();
  }

  get canRedo(): boolean {
    return this.canRedo_.get();
  }

  // The pause outlasts the action: a reaction that answers an undo must not erase the future.
  readonly undo = (): void => this.withoutUndo(this.undo_);
  readonly redo = (): void => this.withoutUndo(this.redo_);

  readonly group = <Result>(run: () => Result): Result => {
    checkFunction(run, "argument of group");
    const end = this.startGroup();
    try {
      return run();
    } finally {
      end();
    }
  };

  readonly startGroup = (): (() => void) => {
    endLooseStep();
    this.groups_++;
    let isOpen = true;
    return () => {
      if (!isOpen) return;
      isOpen = false;
      if (--this.groups_ > 0 || !endLooseStep()) return;
      this.close_();
      this.publish_();
    };
  };

  readonly withoutUndo = <Result>(run: () => Result): Result => {
    checkFunction(run, "argument of withoutUndo");
    this.pauses_++;
    try {
      return run();
    } finally {
      this.pauses_--;
    }
  };

  readonly clear = (): void => {
    this.forget_();
    this.publish_();
  };

  readonly dispose = (): void => {
    this.unsubscribe_();
    this.clear();
  };

  private record_({ node_: node, key_: key, removed_: removed, added_: added }: Change): void {
    if (isLoading()) return this.forget_();
    if (this.pauses_ > 0) return;
    this.future_.length = 0;
    const { container_: container, kind_: kind } = node;
    const put = (key: unknown, value: unknown): void => {
      this.open_.push({ container_: container, kind_: kind, key_: key, value_: value });
    };
    if (kind === "array") {
      this.open_.push({
        container_: container,
        kind_: kind,
        index_: key as number,
        removed_: added.map(valueOf),
        added_: removed.map(valueOf),
      });
    } else if (kind === "set") {
      if (removed.length > 0) this.noteOrder_(node);
      const before = new Set(removed.map(valueOf));
      for (const member of added.map(valueOf)) if (!before.delete(member)) put(member, absent);
      for (const member of before) put(member, member);
    } else {
      if (added.length === 0) this.noteOrder_(node);
      const before = removed.length > 0 ? valueOf(removed[0]) : absent;
      if (removed.length + added.length > 0) put(keyOf(kind, key as string), before);
    }
  }

  private noteOrder_({ container_: container, kind_: kind, entries_: entries }: Node): void {
    if (this.sorted_.has(container)) return;
    this.sorted_.add(container);
    const order = Array.isArray(entries)
      ? entries.map(valueOf)
      : Object.keys(entries).map((name) => keyOf(kind, name));
    this.open_.push({ container_: container, kind_: kind, order_: order });
  }

  private close_(): void {
    if (this.open_.length === 0) return;
    if (this.past_.push(this.open_.reverse()) > this.limit_) this.past_.shift();
    this.open_ = [];
    this.sorted_.clear();
  }

  private forget_(): void {
    this.close_();
    this.past_.length = this.future_.length = 0;
  }

  private move_(from: Edit[][], to: Edit[][]): void {
    this.close_();
    if (from.length > 0) {
      to.push(applyEdits(from[from.length - 1]));
      from.pop();
    }
    this.publish_();
  }

  /** Not an action, which would show up between the user's own. */
  private publish_(): void {
    _allowStateChanges(true, () =>
      transaction(() => {
        this.canUndo_.set(this.past_.length + this.open_.length > 0);
        this.canRedo_.set(this.future_.length > 0);
      }),
    );
  }
}

/** Records the changes under `root`, one step for each outermost action, to undo and redo them. */
export function createUndoManager(root: object, { limit = 100 }: UndoOptions = {}): UndoManager {
  const isCount = limit === Infinity || (Number.isInteger(limit) && limit > 0);
  checkArgument(isCount, "option limit", "a whole number above 0, or Infinity");
  return new History(root, limit);
}
