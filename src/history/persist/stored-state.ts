import { action, isObservable } from "../../index";
import { applyEdits } from "../../state/editing/edits";
import type { Change } from "../../state/following/follower";
import { runningAction } from "../../state/following/steps";
import { Edge, pathOf } from "../../state/following/nodes";
import { mayLeadUp } from "../../state/reading/owners";
import { type SnapshotObject, typeOf } from "../../state/form/leaves";
import { dataAt } from "../../state/form/links";
import { nameOf, parsePointer } from "../../state/form/names";
import { deflate, inflate, type Origins } from "../../state/merging/items";
import { merge } from "../../state/merging/merge";
import { hasPlainPrototype, peek } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { assignValue, hasOwn, isObject } from "../../support/values";
import { Targets } from "../apply/targets";
import { createError, type HistoryError } from "../errors";
import { type Cause, withCauseOf } from "../follow/causes";
import { enqueue } from "../follow/delivery";
import { Subscriptions } from "../follow/subscriptions";
import { importData } from "../snapshot/import";
import { Capture, readGraph } from "./capture";
import { keepNewDefaults, keyTreeOf } from "./defaults";
import type { Envelope } from "./envelope";
import { Loader, type Source } from "./loader";
import { Program } from "./program";
import { survey } from "./survey";
import type { Settings } from "./types";

export interface StateListener {
  /** The state has changed, other than by stored data. It must not write. */
  change_(): void;
  endStep_(): void;
  report_(error: HistoryError): void;
  /** Stored data that had to wait for its field cannot be applied. */
  fail_(cause: unknown): void;
}

/** A store as `persist` sees it: what to store of it, and how stored data gets into it. */
export class StoredState {
  private readonly program_: Program;
  private readonly subscriptions_: Subscriptions;
  private readonly unsubscribe_: () => void;
  private readonly reported_ = new Set<string>();
  /** The state as the program made it, until loading has ended. */
  private made_: Snapshot | undefined;
  /** What was loaded, as long as a constructor may still write defaults over it. */
  private loaded_: Snapshot | undefined = undefined;
  /** The root's fields that have been assigned since, perhaps by a constructor. */
  private readonly overwritten_ = new Set<string>();
  /** The state at disposal. Its write may have to wait, and must not pick up later changes. */
  private final_: Snapshot | undefined = undefined;
  /** The keys that the program which last stored the state had made. */
  private storedKeys_: Snapshot | undefined = undefined;
  private isApplying_ = false;
  private isEdited_ = false;
  private hasGrown_ = false;
  private wasObservable_: boolean;

  constructor(
    private readonly root_: object,
    settings: Settings,
    private readonly listener_: StateListener,
  ) {
    const program = (this.program_ = new Program(root_, settings));
    this.made_ = peek(() => survey(program));
    this.wasObservable_ = isObservable(root_);
    this.subscriptions_ = new Subscriptions(program.scope_, false);
    program.isYoung_ = this.subscriptions_.follower_.mayGrow_;
    this.unsubscribe_ = this.subscriptions_.add_({
      didChange_: (change) => this.isApplying_ || this.didChange_(change),
      didReview_: () => {
        if (this.wasObservable_ !== isObservable(root_)) this.noteGrowth_();
      },
      endStep_: () => enqueue(() => listener_.endStep_()),
    });
    void Promise.resolve().then(() => {
      program.isYoung_ = false;
      this.loaded_ = undefined;
    });
  }

  get scope_(): Scope {
    return this.program_.scope_;
  }

  get isLoaded_(): boolean {
    return this.made_ === undefined;
  }

  /** Whether the root may be waiting for its owner's constructor, and so still look like its owner. */
  get isUnsettled_(): boolean {
    const { entries_: fields } = this.subscriptions_.follower_.root_;
    const isSuspect = (key: unknown): boolean =>
      fields!.get_(key)!.held_ instanceof Edge && mayLeadUp(key as string);
    return this.program_.isYoung_ && fields!.keys_().some(isSuspect);
  }

  /** Catches up with the changes that have no event. */
  review_(): void {
    if (this.final_ !== undefined) return;
    this.subscriptions_.review_();
    this.subscriptions_.poll_();
  }

  /** The state and the keys that the program made, as JSON. It reads the state afresh. */
  serialize_(): [state: string, defaults: string] {
    return [JSON.stringify(this.capture_()), JSON.stringify(this.madeKeys_())];
  }

  private madeKeys_(): Snapshot {
    const { keys_: keys, kept_: kept } = this.program_;
    const defaults = JSON.parse(JSON.stringify(keys));
    // A field that is only kept is one that some release has made.
    for (const [instance, fields] of kept) {
      const node = this.subscriptions_.follower_.nodeOf_(instance);
      const tree = node && dataAt(defaults, parsePointer(pathOf(node)));
      if (!isObject(tree)) continue;
      fields.forEach(
        (data, name) => hasOwn(tree, name) || assignValue(tree, name, keyTreeOf(data)),
      );
    }
    return defaults;
  }

  /** Ends loading if nothing is stored. Returns the state that edits so far have started from. */
  start_(): string | undefined {
    const made = this.made_;
    this.made_ = undefined;
    return JSON.stringify(made);
  }

  /**
   * Puts stored state in place, and keeps the edits that have been made here since `base`, or else
   * since the start. If it throws, nothing has changed. `then` runs before any reaction.
   */
  takeIn_(data: Snapshot, envelope: Envelope, base: string | undefined, then: () => void): void {
    const { scope_: scope, keys_: keys } = this.program_;
    const isLoading = base === undefined;
    // This refuses what is too deep to be walked.
    let hasLinks = importData(data, scope, []).hasLinks_;
    keepNewDefaults(data, this.made_ ?? keys, envelope.state, envelope.defaults);
    let source: Source = { isExact_: envelope.format > 1, keys_: envelope.defaults };
    const stored = data;
    if (!isLoading || this.isEdited_) {
      const [mine, merged]: Origins[] = [new Map(), new Map()];
      const result = merge(
        inflate(isLoading ? this.made_! : JSON.parse(base)),
        inflate(this.capture_(mine), { origins_: mine }),
        inflate(data),
        (item) => scope.idOf_(item),
        isLoading,
      );
      data = deflate(result, merged);
      source = { ...source, origins_: merged };
      hasLinks = true;
    }
    const done = (): void => {
      if (isLoading && this.program_.isYoung_) this.loaded_ = stored;
      this.made_ = undefined;
      this.storedKeys_ = envelope.defaults;
      then();
    };
    if (this.final_ === undefined)
      return this.apply_(data, source, hasLinks, isLoading ? "load" : "merge", done);
    this.final_ = data;
    done();
  }

  /** @param keepsState Whether a last write is to come. */
  dispose_(keepsState: boolean): void {
    try {
      this.final_ = keepsState ? this.capture_() : null;
    } finally {
      this.unsubscribe_();
    }
  }

  /** Forgets the stored data that had no field to go to. */
  forget_(): void {
    this.program_.kept_.clear();
    this.loaded_ = undefined;
  }

  private capture_(origins?: Origins): Snapshot {
    if (this.final_ !== undefined) return this.final_;
    const { program_: program, root_: root } = this;
    const errors: HistoryError[] = [];
    const report = (kind: string, error: () => HistoryError): void => {
      if (!this.reported_.has(kind)) errors.push(error());
      this.reported_.add(kind);
    };
    const data = peek(() => {
      program.reviewServices_();
      return new Capture(program, report, origins).run_(readGraph(program));
    });
    const isEmpty = !isObservable(root) && Object.keys(data!).length === 0;
    if (isEmpty && !program.isYoung_ && Object.keys(root).length > 0) {
      report("", () => createError("unsaved-value", "", "object without observables"));
    }
    for (const error of errors) this.listener_.report_(error);
    return data;
  }

  private apply_(
    data: Snapshot,
    source: Source,
    hasLinks: boolean,
    cause: Cause,
    then?: () => void,
  ): void {
    action(`persist.${cause}`, () => {
      const loader = new Loader(this.program_, source);
      if (hasLinks) (loader.targets_ = new Targets()).addAll_(data, this.root_);
      loader.resolveRoot_(data);
      const edits = loader.finish_();
      this.isApplying_ = true;
      try {
        withCauseOf(cause, () => {
          applyEdits(edits);
          this.subscriptions_.poll_();
        });
      } finally {
        this.isApplying_ = false;
      }
      this.program_.kept_ = loader.kept_;
      then?.();
    })();
  }

  private didChange_(change: Change): void {
    const { node_: node, key_: key, removed_: removed } = change;
    this.listener_.change_();
    const name = node.kind_ === "object" && nameOf("object", key);
    const kept = name !== false && this.program_.kept_.get(node.container_);
    const isRootField = node.container_ === this.root_ && name !== false;
    const isDeclared = kept && kept.has(name) && removed.length === 0 && !runningAction()?.name;
    if (this.subscriptions_.isConstruction_(change) || isDeclared) {
      if (isRootField) {
        this.overwritten_.add(name);
        delete (this.program_.keys_ as SnapshotObject)[name];
      }
      // The removal of a plain property comes just before its return as an observable one.
      if (change.added_.length > 0) this.noteGrowth_();
      return;
    }
    if (kept) kept.delete(name);
    this.isEdited_ = true;
    const isSubclass = !hasPlainPrototype(Object.getPrototypeOf(this.root_) ?? {});
    if (isRootField && isSubclass && this.subscriptions_.mayBeConstructing_) {
      this.overwritten_.add(name);
    }
  }

  private noteGrowth_(): void {
    this.wasObservable_ = isObservable(this.root_);
    if (this.hasGrown_) return;
    this.hasGrown_ = true;
    this.listener_.change_();
    enqueue(() => this.grow_());
  }

  /** A constructor has added fields. They hold defaults, and stored data may be waiting for them. */
  private grow_(): void {
    const { program_: program, root_: root } = this;
    this.hasGrown_ = false;
    if (this.final_ !== undefined) return;
    const made = survey(program);
    if (this.made_ !== undefined) {
      // Edits that were made before a constructor had finished are part of the defaults.
      if (!this.isEdited_ || !isObject(this.made_)) this.made_ = made;
      else
        for (const name of this.overwritten_)
          assignValue(this.made_, name, (made as SnapshotObject)[name] ?? null);
      return;
    }
    const kept = program.kept_.get(root) ?? new Map<string, Snapshot>();
    for (const name of this.overwritten_) {
      const data = this.loaded_ && dataAt(this.loaded_, [name]);
      if (data !== undefined && typeOf(data) !== "Opaque")
        program.kept_.set(root, kept.set(name, data));
    }
    this.overwritten_.clear();
    if (program.kept_.size > 0) {
      const origins: Origins = new Map();
      const data = this.capture_(origins);
      keepNewDefaults(data, program.keys_, data, this.storedKeys_);
      try {
        const keys = this.madeKeys_();
        this.apply_(data, { isExact_: true, keys_: keys, origins_: origins }, true, "load");
      } catch (cause) {
        this.listener_.fail_(cause);
      }
    }
    this.listener_.endStep_();
  }
}
