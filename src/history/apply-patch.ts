import { action } from "../index";
import { absent, checkRoot, isList, isObject, lookUp } from "./containers";
import { isEqual } from "./data";
import { Data, Draft, jsonOf } from "./drafts";
import { applyEdits } from "./edits";
import { createError } from "./errors";
import { nameOf, pointerOf } from "./form";
import { Pool } from "./lists";
import { Document } from "./operations";
import type { Entries } from "./plan";
import { firstItemOf, placeIn, placeOfRoot, Reconciler } from "./reconciler";
import type { Place } from "./reconciler";
import { Encoder } from "./snapshot";
import type { ApplyOptions, Patch } from "./types";

/** Plans the edits that give live containers the changes of their drafts. */
class Finisher extends Reconciler {
  /** A container that the state holds twice gets a draft at each path, but one set of edits. */
  private readonly finished_ = new Map<object, [draft: Draft, result: object]>();

  /** What to store in the place of a value of a draft. */
  finish_(value: unknown, place: Place, sibling?: unknown): unknown {
    const source = value instanceof Draft ? value.source_ : value;
    if (source instanceof Data) {
      const example = source.former_ === absent ? sibling : source.former_;
      return this.resolve_(source.base_, jsonOf(value, this.encoder_), place, example);
    }
    if (!(value instanceof Draft)) return value;
    const [twin, twinResult] = this.finished_.get(value.source_) ?? [];
    if (twin) {
      if (isEqual(jsonOf(twin, this.encoder_), jsonOf(value, this.encoder_))) return twinResult;
      if (
        isList(value.kind_) &&
        hasEdits(twin) &&
        hasEdits(value) &&
        (twin.items_ || value.items_)
      ) {
        throw createError("patch-conflict", pointerOf(this.trail_));
      }
    }
    const result = value.items_ ? this.finishItems_(value, place) : this.finishKeys_(value, place);
    if (!twin || hasEdits(value)) this.finished_.set(value.source_, [value, result]);
    return result;
  }

  private finishItems_(draft: Draft, outer: Place): object {
    const { source_: list, kind_: kind } = draft;
    const place = placeIn(list, kind, 0, outer);
    const recover = this.recoveryFor_(draft);
    const sibling = firstItemOf(list);
    const trail = this.trail_;
    if (kind === "set") trail.push("values");
    const items = draft.items_!.map((item, index) => {
      if (!(item instanceof Data || item instanceof Draft)) return item;
      trail.push(index);
      const value = this.finish_(recover(item), place, sibling);
      trail.pop();
      return value;
    });
    if (kind === "set") trail.pop();
    return this.setItems_(list, kind, items);
  }

  private finishKeys_(draft: Draft, outer: Place): object {
    const { source_: container, kind_: kind } = draft;
    const recover = kind === "array" ? this.recoveryFor_(draft) : (item: unknown) => item;
    const sibling = firstItemOf(container);
    const entries: Entries = [];
    for (const [key, item] of draft.changes_) {
      if (kind !== "box") this.trail_.push(kind === "array" ? (key as number) : nameOf(kind, key));
      const place = placeIn(container, kind, key, outer);
      const value = this.finish_(recover(item), place, sibling);
      this.checkFixed_(lookUp(container, kind, key), value, place);
      entries.push([key, value]);
      if (kind !== "box") this.trail_.pop();
    }
    return this.setKeys_(container, kind, entries);
  }

  /** Emitted patches spell a move within a list as a removal and an addition. This rejoins them. */
  private recoveryFor_({ dropped_: dropped }: Draft): (item: unknown) => unknown {
    let pool: Pool<unknown> | undefined;
    return (item) => {
      if (!(item instanceof Data) || !isObject(item.json_) || item.base_ !== absent) return item;
      if (!pool) {
        pool = new Pool();
        for (const value of dropped) {
          pool.add_(this.matcher_.hashOf_(jsonOf(value, this.encoder_)), value);
        }
      }
      const found = pool.take_(this.matcher_.hashOf_(item.json_));
      return isObject(found) && isEqual(jsonOf(found, this.encoder_), item.json_) ? found : item;
    };
  }
}

/** Whether a draft does more than lead to other drafts, or to a value that was tested. */
function hasEdits({
  source_: source,
  kind_: kind,
  items_: items,
  changes_: changes,
}: Draft): boolean {
  const sourceOf = (value: unknown): unknown => (value instanceof Draft ? value.source_ : value);
  if (!items) {
    return Array.from(changes).some(
      ([key, value]) => sourceOf(value) !== lookUp(source, kind, key),
    );
  }
  const before = Array.from(source as Iterable<unknown>);
  return (
    before.length !== items.length ||
    items.some((item, index) => !Object.is(sourceOf(item), before[index]))
  );
}

function patch(root: object, patches: Patch | readonly Patch[], options: ApplyOptions): void {
  checkRoot(root);
  const finisher = new Finisher(options);
  const document = new Document(root, finisher.encoder_);
  for (const operation of Array.isArray(patches) ? patches : [patches]) document.apply_(operation);
  const place = placeOfRoot(root);
  finisher.checkFixed_(root, finisher.finish_(document.top_.get_(""), place), place);
  // By way of a second path to it, a move can put a container inside itself.
  applyEdits(finisher.edits_, () => {
    for (const [container, tokens] of document.moved_) new Encoder(tokens).encode_(container);
  });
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
