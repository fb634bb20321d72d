// Defaults: what a store held when it was bound. They lie below all edits, and those of the client
// that bound first lie above the others, so a newcomer can always write its own without harm.
import { isEqual } from "../../state/form/json";
import { absent, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { derivedId, isSlotId, kindOfId } from "./ids";
import type { FlatPart, Layer } from "./parts";
import { rawOf, type Table } from "./table";

const version = "1";
/** `!version id` holds a layer, and `!version id time` says when a client bound with it. */
const layerKey = /^!(\d+) (\S+)(?: (\d{16}))?$/;

export const isLayerKey = (key: string): boolean => key[0] === "!";

let lastTime = 0;

/** Microseconds since 1970, rising even within one tick of the clock. */
const now = (): string =>
  String((lastTime = Math.max(lastTime + 1, Date.now() * 1000))).padStart(16, "0");

function parse(text: unknown): unknown[][] | undefined {
  try {
    const records: unknown = JSON.parse(text as string);
    if (!Array.isArray(records)) return undefined;
    return records.filter((record) => Array.isArray(record) && kindOfId(record[0]));
  } catch {
    return undefined;
  }
}

const isSameData = (left: unknown, right: unknown): boolean =>
  isEqual(left as Snapshot, right as Snapshot);

export class Layers {
  /** The number of a layout that this release cannot read, if the document has one. */
  newerVersion_: string | undefined = undefined;
  private readonly all_: Layer[] = [];
  private readonly byId_ = new Map<string, Layer>();
  /** The earliest time of each layer, which may arrive before its content. */
  private readonly times_ = new Map<string, string>();
  /** Whether any two layers disagree, so that their order matters. */
  private hasRivals_ = false;

  constructor(private readonly table_: Table) {}

  take_(key: string): void {
    const [, number, id, time] = layerKey.exec(key) ?? /^!(\d+)/.exec(key) ?? [];
    if (Number(number) > Number(version)) this.newerVersion_ = number;
    if (number !== version || !id) return;
    if (time && !(this.times_.get(id)! <= time)) this.times_.set(id, time);
    if (!this.times_.has(id)) return;
    const rank = `${this.times_.get(id)} ${id}`;
    const known = this.byId_.get(id);
    if (known) {
      if (known.rank_ !== rank && this.hasRivals_) this.table_.isShaken_ = true;
      known.rank_ = rank;
      return;
    }
    const records = parse(this.table_.map_.get(`!${version} ${id}`));
    if (!records) return;
    const layer = { records_: records, rank_: rank };
    this.byId_.set(id, layer);
    this.all_.push(layer);
    if (records.some((record) => this.isContested_(record))) {
      this.hasRivals_ = this.table_.isShaken_ = true;
    } else {
      this.lay_(layer, true);
    }
  }

  /** Takes in defaults of this client, which stay out of the document until `publish_`. */
  add_(records: unknown[][]): Layer {
    const layer: Layer = { records_: records, rank_: undefined };
    const own = [layer];
    this.all_.push(layer);
    this.lay_(layer, false);
    for (const [id] of records) {
      const part = this.table_.part_(id as string);
      part.unpublished_ = part.unpublished_ ? part.unpublished_.concat(layer) : own;
    }
    return layer;
  }

  publishFor_(part: FlatPart): void {
    const layers = part.unpublished_;
    part.unpublished_ = undefined;
    if (layers) for (const layer of layers) this.publish_(layer);
  }

  /** Equal defaults have the same key, so the document keeps one copy however many clients bind. */
  publish_(layer: Layer): void {
    if (layer.rank_ !== undefined) return;
    const { map_: map } = this.table_;
    const text = JSON.stringify(layer.records_);
    const id = derivedId("slot", "", text).slice(1);
    layer.rank_ = this.byId_.get(id)?.rank_;
    if (layer.rank_ !== undefined) return;
    const time = now();
    layer.rank_ = `${time} ${id}`;
    this.byId_.set(id, layer);
    this.times_.set(id, time);
    map.set(`!${version} ${id}`, text);
    map.set(`!${version} ${id} ${time}`, true);
    if (this.hasRivals_) this.table_.isShaken_ = true;
  }

  /** Lays all defaults again, if something has happened that may change which of them count. */
  settle_(): void {
    const table = this.table_;
    if (!table.isShaken_) return;
    table.isShaken_ = false;
    table.dormant_.clear();
    for (const part of table.parts_.values()) {
      if (part.defaults_ || part.source_) table.changes_.note_(part);
      part.defaults_ = part.defaultRanks_ = part.source_ = undefined;
    }
    for (const slot of table.slots_.values()) {
      slot.defaultEntry_ = absent;
      slot.defaultLocation_ = undefined;
      if (slot.list_ && slot.isEdited_) table.changes_.note_(slot.list_);
      slot.settle_();
    }
    const rankOf = (layer: Layer): string => layer.rank_ ?? "z";
    this.all_.sort(
      (left, right) => +(rankOf(left) > rankOf(right)) - +(rankOf(left) < rankOf(right)),
    );
    for (const layer of this.all_) this.lay_(layer, true);
  }

  /** Whether another layer says something else of a record's part. */
  private isContested_(record: unknown[]): boolean {
    const part = this.table_.part_(record[0] as string);
    if (part.kind_ !== "object" && part.kind_ !== "box") {
      return !!part.source_ && !isSameData(this.recordsOf_(part.source_).get(part.id_), record);
    }
    for (let index = 1; index < record.length; index += 2) {
      const entry = part.defaults_?.get(record[index] as string);
      if (entry !== undefined && !isSameData(rawOf(entry), record[index + 1])) return true;
    }
    return false;
  }

  private readonly indexes_ = new WeakMap<Layer, Map<unknown, unknown[]>>();

  private recordsOf_(layer: Layer): Map<unknown, unknown[]> {
    let index = this.indexes_.get(layer);
    if (!index) {
      index = new Map(layer.records_.map((record) => [record[0], record]));
      this.indexes_.set(layer, index);
    }
    return index;
  }

  /**
   * Fills in what the layers before this one left open. An object takes any field that it lacks,
   * since a release may add one. A collection takes its items from one layer only.
   */
  private lay_(layer: Layer, isNews: boolean): void {
    const table = this.table_;
    /** The parts that earlier layers had nothing of. */
    const own = new Set<unknown>();
    const losers: [FlatPart, unknown[]][] = [];
    for (const record of layer.records_) {
      const part = table.part_(record[0] as string);
      const isCollection = part.kind_ !== "object" && part.kind_ !== "box";
      if (isNews && !part.source_ && !part.defaults_) own.add(part.id_);
      if (isNews) table.changes_.note_(part);
      if (isCollection && (part.source_ || part.isMade_)) {
        losers.push([part, record]);
        continue;
      }
      if (isCollection) part.source_ = layer;
      for (let index = 1; index + 1 < record.length; index += 2) this.fill_(part, record, index);
    }
    for (const [part, record] of losers) {
      for (let index = 1; index + 1 < record.length; index += 2) {
        if (this.isEditedBelow_(layer, own, record, index)) this.fill_(part, record, index);
      }
    }
  }

  private fill_(part: FlatPart, record: unknown[], index: number): void {
    const table = this.table_;
    const key = record[index];
    const rank = (index - 1) / 2;
    if (isList(part.kind_)) {
      const slot = isSlotId(key) && table.slot_(key);
      if (!slot || slot.defaultLocation_) return;
      slot.defaultEntry_ = table.entryOf_(record[index + 1]);
      slot.defaultLocation_ = { list_: part, position_: [rank] };
      slot.settle_();
      if (slot.list_ && slot.list_ !== part) table.changes_.note_(slot.list_);
    } else if (typeof key === "string" && !part.defaults_?.has(key)) {
      (part.defaults_ ??= new Map()).set(key, table.entryOf_(record[index + 1], part));
      if (part.kind_ !== "map") return;
      (part.defaultRanks_ ??= new Map()).set(key, rank);
      part.lastRank_ = Math.max(part.lastRank_, rank);
    }
  }

  /** Whether someone has edited a default item that lost, which makes it theirs and keeps it. */
  private isEditedBelow_(layer: Layer, own: Set<unknown>, record: unknown[], at: number): boolean {
    const table = this.table_;
    const ids = new Set<string>();
    const visit = (holder: unknown[], index: number): void => {
      const [key, raw] = [holder[index], holder[index + 1]];
      if (isList(kindOfId(holder[0])) && isSlotId(key)) ids.add(key);
      if (Array.isArray(raw) && own.has(raw[0])) ids.add(raw[0]);
    };
    visit(record, at);
    for (const id of ids) {
      if ((table.parts_.get(id) ?? table.slots_.get(id))?.isEdited_) return true;
      const inner = this.recordsOf_(layer).get(id) ?? [];
      for (let index = 1; index + 1 < inner.length; index += 2) visit(inner, index);
    }
    for (const id of ids) table.dormant_.add(id);
    return false;
  }
}
