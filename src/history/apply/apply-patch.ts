import { action } from "../../index";
import { applyEdits } from "../../state/editing/edits";
import { Pool } from "../../state/editing/lists";
import { isEqual } from "../../state/form/json";
import { kindOfData } from "../../state/form/leaves";
import { isLink } from "../../state/form/links";
import { nameOf, pointerOf } from "../../state/form/names";
import { absent, isList, lookUp } from "../../state/reading/containers";
import type { ApplyOptions, Snapshot } from "../../state/reading/options";
import { Scope } from "../../state/reading/scope";
import { isObject } from "../../support/values";
import { checkRootAndOptions, createError } from "../errors";
import type { Patch } from "../types";
import { Data, Draft, jsonOf } from "./drafts";
import { Document } from "./operations";
import { firstItemOf, type Place, placeIn, placeOfRoot } from "./places";
import type { Entries } from "./plan";
import { Reconciler } from "./reconciler";
import { replaceScalar } from "./shortcut";

type Recover = (item: unknown) => unknown;

/** Plans the edits that give live containers the changes of their drafts. */
class Finisher extends Reconciler {
  /** A container that the state holds twice gets a draft at each path, but one set of edits. */
  private readonly finished_ = new Map<object, [draft: Draft, result: object]>();

  /** What to store in the place of a value of a draft. */
  finishValue_(value: unknown, place: Place, sibling?: unknown): unknown {
    const source = value instanceof Draft ? value.source_ : value;
    if (source instanceof Data) {
      const example = source.former_ === absent ? sibling : source.former_;
      const json = jsonOf(value, this.encoder_, this.targets_);
      return this.resolve_(source.base_, json, place, example);
    }
    if (!(value instanceof Draft)) return value;
    const [twin, twinResult] = this.finished_.get(value.source_) ?? [];
    if (twin) {
      if (isEqual(this.jsonOf_(twin), this.jsonOf_(value), true)) return twinResult;
      const haveShifted = isList(value.kind_) && (twin.window_ || value.window_);
      if (haveShifted && hasEdits(twin) && hasEdits(value)) {
        throw createError("patch-conflict", pointerOf(this.trail_));
      }
    }
    this.encoder_.enter_(value.source_);
    const recover = isList(value.kind_) ? this.recoveryFor_(value) : (item: unknown) => item;
    // The indexes outside the window are those of the live list, so they are written first.
    let result = this.finishKeys_(value, place, recover);
    if (value.window_) result = this.finishWindow_(value, place, recover);
    this.encoder_.leave_(value.source_);
    if (!twin || hasEdits(value)) this.finished_.set(value.source_, [value, result]);
    return result;
  }

  private jsonOf_(value: unknown): Snapshot {
    return jsonOf(value, this.encoder_);
  }

  private finishWindow_(draft: Draft, outer: Place, recover: Recover): object {
    const { source_: list, kind_: kind } = draft;
    const { start_: start, before_: before, items_: drafted } = draft.window_!;
    const place = placeIn(list, kind, 0, outer);
    const sibling = firstItemOf(list);
    const trail = this.trail_;
    if (kind === "set") trail.push("values");
    const items = drafted.map((item, offset) => {
      if (!(item instanceof Data || item instanceof Draft)) return item;
      trail.push(start + offset);
      const value = this.finishValue_(recover(item), place, sibling);
      this.checkFixed_(before[offset], value, place);
      trail.pop();
      return value;
    });
    if (kind === "set") trail.pop();
    return this.setRange_(list, kind, start, before, items);
  }

  private finishKeys_(draft: Draft, outer: Place, recover: Recover): object {
    const { source_: container, kind_: kind, window_: window } = draft;
    const sibling = firstItemOf(container);
    const entries: Entries = [];
    for (const [key, item] of draft.changes_) {
      const shift =
        window && (key as number) >= window.start_
          ? window.items_.length - window.before_.length
          : 0;
      if (kind !== "box") {
        this.trail_.push(kind === "array" ? (key as number) + shift : nameOf(kind, key));
      }
      const place = placeIn(container, kind, key, outer);
      const value = this.finishValue_(recover(item), place, sibling);
      if (place.isFixed_) this.checkFixed_(lookUp(container, kind, key), value, place);
      entries.push([key, value]);
      if (kind !== "box") this.trail_.pop();
    }
    return this.setKeys_(container, kind, entries);
  }

  /** Emitted patches spell a move within a list as a removal and an addition. This rejoins them. */
  private recoveryFor_({ dropped_: dropped }: Draft): Recover {
    let pool: Pool<unknown> | undefined;
    return (item) => {
      if (!(item instanceof Data) || item.base_ !== absent || dropped.length === 0) return item;
      const { json_: json } = item;
      if (!isObject(json) || isLink(json)) return item;
      if (!pool) {
        pool = new Pool();
        for (const value of dropped) pool.add_(this.matcher_.hashOf_(this.jsonOf_(value)), value);
      }
      const found = pool.take_(this.matcher_.hashOf_(json));
      if (!isObject(found) || !isEqual(this.jsonOf_(found), json, true)) return item;
      const source: unknown = found instanceof Draft ? found.source_ : found;
      if (source instanceof Data) this.targets_?.twins_.set(json, source.json_);
      else if (kindOfData(json)) this.targets_?.note_(json, source);
      return found;
    };
  }
}

/** Whether a draft does more than lead to other drafts, or to a value that was tested. */
function hasEdits({
  source_: source,
  kind_: kind,
  window_: window,
  changes_: changes,
}: Draft): boolean {
  const sourceOf = (value: unknown): unknown => (value instanceof Draft ? value.source_ : value);
  if (Array.from(changes).some(([key, value]) => sourceOf(value) !== lookUp(source, kind, key))) {
    return true;
  }
  return (
    !!window &&
    (window.before_.length !== window.items_.length ||
      window.items_.some((item, index) => !Object.is(sourceOf(item), window.before_[index])))
  );
}

function patch(root: object, patches: Patch | readonly Patch[], options: ApplyOptions): void {
  checkRootAndOptions(root, options);
  const scope = new Scope(root, options);
  const list: readonly Patch[] = Array.isArray(patches) ? patches : [patches];
  if (list.length === 1 && replaceScalar(scope, list[0])) return;
  const document = new Document(scope);
  document.applyAll_(list);
  const finisher = new Finisher(scope);
  finisher.targets_ = document.targets_;
  const place = placeOfRoot(root);
  finisher.checkFixed_(root, finisher.finishValue_(document.top_.get_(""), place), place);
  applyEdits(finisher.finish_());
}

const patchAction = /*#__PURE__*/ action("applyPatch", patch);

/**
 * Applies one RFC 6902 operation, or a list of them, to the state under `root`, in one action.
 * If any of them fails, it throws, and nothing has changed.
 */
export function applyPatch(
  root: object,
  patches: Patch | readonly Patch[],
  options: ApplyOptions = {},
): void {
  patchAction(root, patches, options);
}
