// Takes in data from a user.
import { isObservable } from "../../index";
import { isLink } from "../../state/form/links";
import { kindOfData, typeOf } from "../../state/form/leaves";
import { maximumDepth, pointerOf, type Trail } from "../../state/form/names";
import { hasPlainPrototype, type Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { assignValue, isObject, type Properties } from "../../support/values";
import { createError } from "../errors";
import { Encoder, type Obstacle } from "./encoder";

/** The most containers that sharing may stand for where each has to be written out. */
export const maximumSize = 5_000_000;

/** Leaves JSON as it is, tags and identity included, and encodes whatever else is mixed in. */
class Importer extends Encoder {
  hasLinks_ = false;

  protected override meet_(obstacle: Obstacle): never {
    throw createError(obstacle, pointerOf(this.trail_));
  }

  protected override encodeContainer_(container: object, kind: Kind): Snapshot {
    const isJson = kind === "array" || (kind === "object" && hasPlainPrototype(container));
    if (!isJson || isObservable(container)) return super.encodeContainer_(container, kind);
    this.hasLinks_ ||= isLink(container as Snapshot);
    let result = container;
    for (const key of kind === "array" ? (container as unknown[]).keys() : Object.keys(container)) {
      const value = (container as Properties)[key];
      if (typeof value === "string") continue;
      // A tagged leaf is no level of the state.
      const isLast = this.trail_.length === maximumDepth;
      if (isLast && typeOf(value as Snapshot) && !kindOfData(value as Snapshot)) {
        this.hasLinks_ ||= isLink(value as Snapshot);
        continue;
      }
      this.trail_.push(key);
      const data = this.encode_(value);
      this.trail_.pop();
      if (data === value) continue;
      if (result === container) {
        result = kind === "array" ? Array.from(container as unknown[]) : { ...container };
      }
      assignValue(result, String(key), data);
    }
    return result as Snapshot;
  }
}

export interface Imported {
  readonly data_: Snapshot;
  readonly hasLinks_: boolean;
  /** Whether it holds a part so many times over that it cannot be built. */
  readonly isTooLarge_: boolean;
}

function sizeOf(data: Snapshot, sizes: Map<object, number>): number {
  if (!isObject(data)) return 0;
  let size = sizes.get(data);
  if (size === undefined) {
    size = 1;
    for (const part of Object.values(data)) size += sizeOf(part as Snapshot, sizes);
    sizes.set(data, size);
  }
  return size;
}

/** Makes data fit to apply at `trail`: JSON, without a cycle, and not too deep. */
export function importData(input: unknown, scope: Scope, trail: Trail): Imported {
  if (typeof input !== "object") {
    return { data_: scope.encodeLeaf_(input), hasLinks_: false, isTooLarge_: false };
  }
  const importer = new Importer(scope, trail);
  const data = importer.encode_(input);
  const isTooLarge = importer.shared_.size > 0 && sizeOf(data, new Map()) > maximumSize;
  return { data_: data, hasLinks_: importer.hasLinks_, isTooLarge_: isTooLarge };
}
