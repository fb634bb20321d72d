// Data with identity. In JSON a shared container is at one place and has links at the others; here
// it is one item, whichever way it is reached.
import { assignValue, isObject } from "../../support/values";
import { hashOf } from "../form/json";
import { kindOfData, opaque, type SnapshotObject } from "../form/leaves";
import { isLink, linkTo, targetOf } from "../form/links";
import { escapeToken } from "../form/names";
import { isList, type Kind } from "../reading/containers";
import type { Snapshot } from "../reading/options";

/** An item, or the data of a leaf. */
export type Value = Item | Snapshot;

export class Item {
  /** The names of an object or a map, in step with the values. A list has none. */
  names_: string[] = [];
  values_: Value[] = [];
  /** The item in which this one is written out in full. */
  home_: Item | undefined = undefined;
  /** Whether links say that it is not observable. */
  isPlain_ = false;
  /** The live container that it was read from. */
  origin_: object | undefined = undefined;

  constructor(
    readonly kind_: Kind,
    /** What it was made from, for ids and hashes. */
    readonly data_: Snapshot,
  ) {}

  byName_(): Map<string, Value> {
    return new Map(this.names_.map((name, index) => [name, this.values_[index]]));
  }
}

/** The live containers that some data was read from. */
export type Origins = Map<Snapshot, object>;

export interface InflateOptions {
  readonly origins_?: Origins;
  /** The data that is one item wherever it occurs. Other data is a new item at each place. */
  readonly shared_?: Set<Snapshot>;
  /** Targets that are known better than by their link's path. */
  readonly targets_?: Map<Snapshot, Snapshot>;
}

/** Reads data into items. A link that leads nowhere becomes opaque. */
export function inflate(top: Snapshot, options: InflateOptions = {}): Value {
  const items = new Map<Snapshot, Item>();
  const links: [holder: Item, index: number][] = [];
  function read(data: Snapshot, home: Item | undefined): Value {
    const kind = kindOfData(data);
    const members = kind === "set" ? (data as SnapshotObject).values : data;
    if (!kind || (kind === "set" && !Array.isArray(members))) return data;
    if (options.shared_?.has(data) && items.has(data)) return items.get(data)!;
    const item = new Item(kind, data);
    items.set(data, item);
    item.home_ = home;
    item.origin_ = options.origins_?.get(data);
    if (!isList(kind)) item.names_ = Object.keys(data as object).filter((name) => name !== "$type");
    const values = isList(kind)
      ? (members as Snapshot[])
      : item.names_.map((name) => (data as SnapshotObject)[name]);
    for (const value of values) {
      if (isLink(value)) links.push([item, item.values_.length]);
      item.values_.push(read(value, item));
    }
    return item;
  }
  const root = read(top, undefined);
  for (const [holder, index] of links) {
    const link = holder.values_[index] as SnapshotObject;
    const data = targetOf(top, link);
    const target = items.get(options.targets_?.get(link) as Snapshot) ?? items.get(data!);
    if (target && link.plain) target.isPlain_ = true;
    // A link to a leaf stands for a service of the program's, whose place does not move.
    holder.values_[index] = target ?? (isObject(data) ? link : opaque());
  }
  return root;
}

/** Writes items as data, each in full at its home, or at the nearest place if it has lost that. */
export function deflate(top: Value, origins?: Origins): Snapshot {
  const paths = new Map<Item, string>();
  const queue: [Item, SnapshotObject][] = [];
  const strays: (() => void)[] = [];
  function place(value: Value, path: string): Snapshot {
    if (!(value instanceof Item)) return value;
    const home = paths.get(value);
    if (home !== undefined) return linkTo(home, value.isPlain_);
    paths.set(value, path);
    const { kind_: kind } = value;
    const members = isList(kind) ? [] : kind === "map" ? { $type: "Map" } : {};
    const data = (kind === "set" ? { $type: "Set", values: members } : members) as Snapshot;
    if (value.origin_) origins?.set(data, value.origin_);
    queue.push([value, members as SnapshotObject]);
    return data;
  }
  const result = place(top, "");
  for (let next = 0, stray = 0; next < queue.length || stray < strays.length;) {
    if (next === queue.length) {
      strays[stray++]();
      continue;
    }
    const [item, members] = queue[next++];
    const path = paths.get(item) + (item.kind_ === "set" ? "/values/" : "/");
    item.values_.forEach((value, index) => {
      const name = item.names_[index] ?? String(index);
      if (!(value instanceof Item)) return assignValue(members, name, value);
      const put = (): void => assignValue(members, name, place(value, path + escapeToken(name)));
      if (value.home_ === item) return put();
      assignValue(members, name, null);
      strays.push(put);
    });
  }
  return result;
}

/** A key that equal leaves share, and items with equal contents. */
export const contentOf = (value: Value, hashes: Map<object, number>): unknown =>
  value instanceof Item ? hashOf(value.data_, hashes) : JSON.stringify(value);
