import { Pool } from "../../state/editing/lists";
import { hashOf } from "../../state/form/json";
import { kindOfData } from "../../state/form/leaves";
import { isLink } from "../../state/form/links";
import { absent } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { isObject } from "../../support/values";
import type { Encoder } from "../snapshot/encoder";

/** Decides which live item each item of new data stands for. */
export class Matcher {
  private readonly hashes_ = new Map<object, number>();

  /** @param originOf_ Gives the live container that some data is known to come from. */
  constructor(
    private readonly encoder_: Encoder,
    private readonly originOf_: (data: Snapshot) => object | undefined,
  ) {}

  hashOf_(data: Snapshot): number {
    return hashOf(data, this.hashes_);
  }

  /**
   * For each item of `data`, the live item to update, or `absent`. Items with an id are matched by
   * it alone. The others are matched by content, and what is left of them in order.
   */
  match_(items: unknown[], data: Snapshot[]): unknown[] {
    const { scope_: scope } = this.encoder_;
    const matches: unknown[] = data.map(
      (item) => (isObject(item) && this.originOf_(item)) || absent,
    );
    const taken = new Set(matches);
    const byId = new Pool<unknown>();
    const spare = new Set<number>();
    items.forEach((item, index) => {
      const kind = scope.kindOf_(item);
      if (taken.has(item) || !(isObject(item) || typeof item === "function")) return;
      const id = kind === "object" ? scope.idOf_(item) : undefined;
      if (kind === "box" && index < data.length) matches[index] = item;
      else if (id !== undefined) byId.add_(id, item);
      else spare.add(index);
    });

    let open: number[] = [];
    data.forEach((item, index) => {
      if (!isObject(item) || isLink(item) || matches[index] !== absent) return;
      const id = kindOfData(item) === "object" ? scope.idOf_(item) : undefined;
      if (id === undefined) open.push(index);
      else matches[index] = byId.take_(id) ?? absent;
    });

    /** Pairs the open and the spare items to which `keyOf` gives the same key. */
    const pairBy = (keyOf: (item: Snapshot, index: number) => unknown): void => {
      if (open.length === 0 || spare.size === 0) return;
      const pool = new Pool<number>();
      for (const index of spare)
        pool.add_(keyOf(this.encoder_.encode_(items[index]), index), index);
      open = open.filter((index) => {
        const found = pool.take_(keyOf(data[index], index));
        if (found === undefined) return true;
        matches[index] = items[found];
        spare.delete(found);
        return false;
      });
    };
    // Among equal items, each keeps its place if it can.
    if (items.length === data.length) pairBy((item, index) => `${index} ${this.hashOf_(item)}`);
    pairBy((item) => this.hashOf_(item));
    pairBy(shapeOf);
    return matches;
  }
}

/** Objects with other fields are other things, and likely of another class. */
function shapeOf(data: Snapshot): unknown {
  const kind = kindOfData(data);
  return kind === "object" ? JSON.stringify(Object.keys(data as object).sort()) : kind;
}
