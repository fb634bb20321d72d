import { Edge, type Node } from "../../state/following/nodes";
import { hasName, maximumDepth } from "../../state/form/names";
import { peek } from "../../state/reading/containers";
import type { Snapshot, StateOptions } from "../../state/reading/options";
import { Scope } from "../../state/reading/scope";
import { reasonOf } from "../../support/errors";
import { checkFunction, checkRootAndOptions, type HistoryError } from "../errors";
import { snapshotOf } from "../snapshot/get-snapshot";
import { Writer } from "../snapshot/writer";
import type { ActionRecord, EmittedPatch } from "../types";
import { enqueue } from "./delivery";
import { PatchEmitter, type PatchListener } from "./patches";
import { type Subscriber, Subscriptions } from "./subscriptions";

/** Options of `onSnapshot`, `onPatch` and `onAction`. */
export interface SnapshotOptions extends StateOptions {
  /**
   * A part of the state that has no snapshot, such as a map with objects as keys, is normally left
   * out and reported once on the console. With this callback the subscription ends instead, and
   * the callback gets the error.
   */
  onError?: (error: HistoryError) => void;
}

/** Listeners with the same root and no options share a follower and its snapshots. */
const audiences = /*#__PURE__*/ new WeakMap<object, Audience>();

class Audience extends Subscriptions {
  /** What each listener does about a part that has no snapshot. */
  readonly failures_ = new Set<(error: unknown) => void>();
  readonly fail_ = (error: unknown): void => this.failures_.forEach((fail) => fail(error));
  readonly writer_ = new Writer(this.scope_, true, this.fail_);

  override dispose_(): void {
    super.dispose_();
    if (audiences.get(this.scope_.root_) === this) audiences.delete(this.scope_.root_);
  }
}

/** Whether a graph may hold something that has no snapshot. Finding out where takes longer. */
function isSuspect(root: Node): boolean {
  let level = [root];
  for (let depth = 0; level.length > 0; depth += 2) {
    if (depth > maximumDepth) return true;
    const below: Node[] = [];
    for (const node of level) {
      if (node.kind_ === "map" && !node.entries_!.keys_().every(hasName)) return true;
      node.map_((held) => {
        if (held instanceof Edge && held.node_.home_ === held) below.push(held.node_);
        return held;
      });
    }
    level = below;
  }
  return false;
}

function audienceFor(root: object, options: StateOptions): Audience {
  const isUsual = !options.omit && !options.codecs;
  let audience = isUsual ? audiences.get(root) : undefined;
  if (audience) return audience;
  const scope = new Scope(root, options);
  audience = new Audience(scope, true);
  try {
    if (isSuspect(audience.follower_.root_)) peek(() => snapshotOf(scope));
  } catch (error) {
    audience.dispose_();
    throw error;
  }
  if (isUsual) audiences.set(root, audience);
  return audience;
}

/** Subscribes on behalf of a listener. Calls that still wait when it is disposed are dropped. */
function listen<Arguments extends unknown[]>(
  root: object,
  listener: (...values: Arguments) => void,
  options: SnapshotOptions,
  createSubscriber: (notify: (...values: Arguments) => void, audience: Audience) => Subscriber,
): () => void {
  checkFunction(listener, "listener");
  checkRootAndOptions(root, options);
  const { onError } = options;
  if (onError !== undefined) checkFunction(onError, "option onError");
  let audience: Audience | undefined = audienceFor(root, options);
  let isActive = true;
  const reported = new Set<unknown>();
  function fail(error: unknown): void {
    const kind = (error as HistoryError | undefined)?.code ?? reasonOf(error);
    if (!isActive || reported.has(kind)) return;
    reported.add(kind);
    if (!onError) return console.error(error);
    isActive = false;
    enqueue(() => {
      dispose();
      onError(error as HistoryError);
    });
  }
  function dispose(): void {
    isActive = false;
    audience?.failures_.delete(fail);
    unsubscribe?.();
    audience = unsubscribe = undefined;
  }
  const notify = (...values: Arguments): void => enqueue(() => isActive && listener(...values));
  audience.failures_.add(fail);
  let unsubscribe: (() => void) | undefined = audience.add_(createSubscriber(notify, audience));
  return dispose;
}

function emitPatches(audience: Audience, listener: PatchListener): Subscriber {
  const emitter = new PatchEmitter(audience.writer_, audience.fail_, listener);
  const { root_: root } = audience.follower_;
  return {
    willChange_: (change) => emitter.willChange_(change, root),
    didChange_: (change) => emitter.didChange_(change, root),
  };
}

/**
 * Calls `listener` with a snapshot after each outermost action that changed the state under `root`.
 * The snapshots share the parts that did not change, so do not edit them: development builds freeze
 * them. Returns a disposer.
 */
export function onSnapshot<Data = Snapshot>(
  root: object,
  listener: (snapshot: Data) => void,
  options: SnapshotOptions = {},
): () => void {
  let mayHaveMoved = false;
  return listen(root, listener, options, (notify, { writer_: writer, follower_: follower }) => ({
    didChange_({ node_: { kind_: kind }, removed_: removed }) {
      mayHaveMoved ||= kind === "array" || kind === "set" || removed[0] instanceof Edge;
    },
    endStep_() {
      if (mayHaveMoved) writer.checkLinks_();
      mayHaveMoved = false;
      notify(writer.share_(follower.root_) as Data);
    },
  }));
}

/**
 * Calls `listener` at each write under `root`, with an RFC 6902 operation and the one that takes it
 * back. Returns a disposer.
 */
export function onPatch(
  root: object,
  listener: (patch: EmittedPatch, inverse: EmittedPatch) => void,
  options: SnapshotOptions = {},
): () => void {
  return listen(root, listener, options, (notify, audience) => emitPatches(audience, notify));
}

/**
 * Calls `listener` after each outermost action that changed the state under `root`, with its name,
 * arguments and patches. Returns a disposer.
 */
export function onAction(
  root: object,
  listener: (action: ActionRecord) => void,
  options: SnapshotOptions = {},
): () => void {
  let patches: EmittedPatch[] = [];
  let inverses: EmittedPatch[] = [];
  function collect(patch: EmittedPatch, inverse: EmittedPatch): void {
    patches.push(patch);
    inverses.push(inverse);
  }
  return listen(root, listener, options, (notify, audience) => ({
    ...emitPatches(audience, collect),
    endStep_(action) {
      if (action && patches.length > 0) {
        notify({ ...action, patches, inversePatches: inverses.reverse() });
      }
      patches = [];
      inverses = [];
    },
  }));
}
