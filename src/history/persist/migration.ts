// `migrate` works on a snapshot, with a shared object's data at each of its places. What was one
// object before is one object after.
import { isEqual } from "../../state/form/json";
import { kindOfData, type SnapshotObject } from "../../state/form/leaves";
import { dataAt, findLinks, type FoundLink, targetOf } from "../../state/form/links";
import { maximumDepth, parsePointer, pointerOf } from "../../state/form/names";
import { deflate, inflate, Item, type Value } from "../../state/merging/items";
import { isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import type { Scope } from "../../state/reading/scope";
import { assignValue } from "../../support/values";
import { checkArgument, createError } from "../errors";
import { importData } from "../snapshot/import";

function slotAt(top: Value, tokens: string[]): [Item, number] | undefined {
  let slot: [Item, number] | undefined;
  for (let index = 0; index < tokens.length; index++) {
    const item = slot ? slot[0].values_[slot[1]] : top;
    if (!(item instanceof Item)) return undefined;
    if (item.kind_ === "set") index++;
    slot = [item, isList(item.kind_) ? Number(tokens[index]) : item.names_.indexOf(tokens[index])];
  }
  return slot;
}

export class Migrator {
  /** The target of each link to a container above it, and of each other link. */
  private readonly backLinks_ = new Map<Snapshot, Snapshot>();
  private readonly targets_ = new Map<Snapshot, Snapshot>();
  /** The links that have been replaced by their targets. The others close a cycle. */
  private readonly inlined_: FoundLink[];

  /** @param snapshot_ The stored state, which is changed into what `migrate` is to get. */
  constructor(readonly snapshot_: Snapshot) {
    const links: FoundLink[] = [];
    for (const found of findLinks(snapshot_)) {
      const { link_: link, tokens_: tokens } = found;
      const target = targetOf(snapshot_, link)!;
      if (!kindOfData(target)) continue;
      const isBack = pointerOf(tokens).startsWith(`${link.path}/`);
      (isBack ? this.backLinks_ : this.targets_).set(link, target);
      if (!isBack) links.push(found);
    }
    // A target that leads back to the link has no end.
    const depths = new Map<Snapshot, number>();
    const depthOf = (data: Snapshot, above: number): number => {
      const target = this.targets_.get(data) ?? data;
      if (!kindOfData(target)) return 0;
      if (!depths.has(target)) {
        depths.set(target, Infinity);
        if (above > maximumDepth) return Infinity;
        const parts = Object.values(target as SnapshotObject);
        depths.set(
          target,
          parts.reduce<number>((most, part) => Math.max(most, depthOf(part, above + 1)), 0) + 1,
        );
      }
      return depths.get(target)!;
    };
    this.inlined_ = links.filter(
      (found) => depthOf(found.link_, 0) + found.tokens_.length < maximumDepth / 2,
    );
    for (const { link_: link, tokens_: tokens } of this.inlined_) {
      const holder = dataAt(snapshot_, tokens.slice(0, -1)) as object;
      assignValue(holder, tokens[tokens.length - 1], this.targets_.get(link));
    }
  }

  /** Turns what `migrate` returned into the stored form. */
  finish_(result: unknown, scope: Scope): Snapshot {
    checkArgument(result !== undefined, "result of migrate", "a snapshot");
    const { data_: data, isTooLarge_: isTooLarge } = importData(result, scope, []);
    if (isTooLarge && this.inlined_.length === 0) throw createError("state-too-large", "");
    const top = inflate(data, {
      shared_: new Set(this.targets_.values()),
      targets_: new Map([...this.targets_, ...this.backLinks_]),
    });
    for (const { link_: link, tokens_: tokens } of this.inlined_) {
      const [from, to] = [tokens, parsePointer(link.path)!].map((path) => slotAt(top, path));
      const [copy, home] = [from, to].map((slot) => slot?.[0].values_[slot[1]]);
      if (!(copy instanceof Item && home instanceof Item)) continue;
      // `migrate` has copied the object, or has changed it only at its home.
      const id = home.kind_ === "object" ? scope.idOf_(home.data_) : undefined;
      const isUntouched = copy.data_ === this.targets_.get(link);
      const isSame =
        copy === home ||
        (isUntouched && id !== undefined && id === scope.idOf_(copy.data_)) ||
        isEqual(copy.data_, home.data_);
      if (!isSame) continue;
      from![0].values_[from![1]] = home;
      home.home_ = to![0];
      home.isPlain_ = !!link.plain;
    }
    return deflate(top);
  }
}
