// Keeps track of what the links in some data lead to, while that data is being applied.
import { observable } from "../../index";
import type { SnapshotObject } from "../../state/form/leaves";
import { findLinks } from "../../state/form/links";
import { parsePointer } from "../../state/form/names";
import { absent, type Kind } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { hasOwn, isObject } from "../../support/values";

/** A live container, or some data and the tokens that lead on from it. */
export type Address = { live_: object } | { live_?: undefined; data_: Snapshot; tokens_: string[] };

export class Targets {
  private readonly addresses_ = new Map<Snapshot, Address>();
  /** What each piece of data has become. */
  private readonly results_ = new Map<Snapshot, unknown>();
  /** Data that was not gone through, since it equals other data that was. */
  readonly twins_ = new Map<Snapshot, Snapshot>();
  /** For each target, the fields that hold links to it. */
  private readonly fields_ = new Map<Snapshot, string[]>();
  private readonly plain_ = new Set<Snapshot>();

  /** Notes the links of data that stands for a whole root. */
  addAll_(top: Snapshot, root: object): void {
    for (const { link_: link, field_: field } of findLinks(top)) {
      const tokens = parsePointer(link.path);
      if (!tokens) continue;
      this.add_(link, tokens.length > 0 ? { data_: top, tokens_: tokens } : { live_: root }, field);
    }
  }

  add_(link: SnapshotObject, address: Address, field: string): void {
    this.addresses_.set(link, address);
    const target = this.dataOf_(address);
    if (target === undefined) return;
    const fields = this.fields_.get(target) ?? [];
    if (!fields.includes(field)) this.fields_.set(target, fields.concat(field));
    if (link.plain) this.plain_.add(target);
  }

  /** Says that `copy` is applied in the place of `data`. */
  replace_(data: Snapshot, copy: Snapshot): void {
    this.twins_.set(data, copy);
    if (this.fields_.has(data)) this.fields_.set(copy, this.fields_.get(data)!);
    if (this.plain_.has(data)) this.plain_.add(copy);
  }

  /** The other fields that will hold what this data becomes. One of them may have a reviver. */
  fieldsOf_(data: Snapshot): string[] {
    return this.fields_.get(data) ?? [];
  }

  /**
   * An empty observable for data that links lead to. Plain data would be converted anew at each
   * place that it is stored in.
   */
  shellFor_(data: Snapshot, kind: Kind): object | undefined {
    if (!this.fields_.has(data) || this.plain_.has(data)) return undefined;
    if (kind === "map") return observable.map();
    return kind === "set" ? observable.set() : observable(kind === "array" ? [] : {});
  }

  note_(data: Snapshot, result: unknown): void {
    this.results_.set(data, result);
  }

  /** What a link leads to, or `absent` if that is not known, or not yet. */
  resolve_(link: Snapshot): unknown {
    const address = this.addresses_.get(link);
    if (!address) return absent;
    if (address.live_) return address.live_;
    const data = this.dataOf_(address)!;
    return this.results_.has(data) ? this.results_.get(data) : absent;
  }

  private dataOf_(address: Address): Snapshot | undefined {
    if (address.live_) return undefined;
    let data = address.data_;
    for (const token of address.tokens_) {
      data = this.twins_.get(data) ?? data;
      if (!isObject(data) || !hasOwn(data, token)) return undefined;
      data = (data as SnapshotObject)[token];
    }
    return isObject(data) ? (this.twins_.get(data) ?? data) : undefined;
  }
}
