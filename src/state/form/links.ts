// A link, `{ "$type": "Ref", "path": "/users/0" }`, stands for the container at that pointer.
import { hasOwn, isObject } from "../../support/values";
import type { Snapshot } from "../reading/options";
import { kindOfData, type SnapshotObject, typeOf } from "./leaves";
import { keyOf, parsePointer } from "./names";

/** @param isPlain Whether the target is data that is not observable, as under `observable.ref`. */
export const linkTo = (path: string, isPlain?: boolean): SnapshotObject =>
  isPlain ? { $type: "Ref", path, plain: true } : { $type: "Ref", path };

export const isLink = (data: Snapshot): data is SnapshotObject => typeOf(data) === "Ref";

/** The data that some tokens lead to. It goes through no link. */
export function dataAt(top: Snapshot, tokens: string[] | undefined): Snapshot | undefined {
  if (!tokens) return undefined;
  let data = top;
  for (const token of tokens) {
    if (!kindOfData(data) || !hasOwn(data as object, token)) return undefined;
    data = (data as SnapshotObject)[token];
  }
  return data;
}

export const targetOf = (top: Snapshot, link: SnapshotObject): Snapshot | undefined =>
  dataAt(top, parsePointer(link.path));

export interface FoundLink {
  readonly link_: SnapshotObject;
  /** The tokens of the place where it is. */
  readonly tokens_: string[];
  /** The field that holds it, directly or in a collection. */
  readonly field_: string;
}

/** The links in some data. A part that the data holds twice is searched once. */
export function findLinks(top: Snapshot): FoundLink[] {
  const found: FoundLink[] = [];
  const seen = new Set<Snapshot>();
  const tokens: string[] = [];
  (function search(data: Snapshot, field: string): void {
    if (isLink(data)) found.push({ link_: data, tokens_: tokens.slice(), field_: field });
    const kind = kindOfData(data);
    if (!kind || seen.has(data)) return;
    seen.add(data);
    for (const name of Object.keys(data as object)) {
      const item = (data as SnapshotObject)[name];
      if (!isObject(item)) continue;
      tokens.push(name);
      search(item, kind === "object" ? (keyOf(kind, name) as string) : field);
      tokens.pop();
    }
  })(top, "");
  return found;
}
