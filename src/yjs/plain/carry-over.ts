// A client that binds before its provider has loaded cannot know that the document is plain, and
// writes its first edits in the flat layout. When the plain data arrives, it makes them again there.
import { Array as YArray, Map as YMap, Text } from "yjs";
import { maximumDepth } from "../../state/form/names";
import { absent, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { FlatPart } from "../flat/parts";
import { fieldMark, itemMark, type Table } from "../flat/table";
import { type Changes, type Entry, kindOfEntry } from "../model";
import { ArrayPart, MapPart } from "./parts";
import { nativeOf } from "./values";

function plainOf(entry: Entry, above: FlatPart[]): unknown {
  if (entry instanceof Text) return entry.clone();
  if (!(entry instanceof FlatPart)) return entry === absent ? absent : nativeOf(entry as Snapshot);
  if (above.includes(entry) || above.length >= maximumDepth) return absent;
  const inner = [...above, entry];
  if (isList(entry.kind_)) {
    const items = entry.slots_().map((slot) => plainOf(slot.entry_, inner));
    return YArray.from(items.filter((item) => item !== absent) as never[]);
  }
  const fields = entry.names_().map((name) => [name, plainOf(entry.get_(name), inner)] as const);
  return new YMap(fields.filter(([, value]) => value !== absent));
}

/** Data of another kind is left in the document, for the reader to report. */
function isMismatch(source: Entry, target: Entry): boolean {
  const [own, other] = [kindOfEntry(source), kindOfEntry(target)];
  return !!own && !!other && own !== other;
}

/**
 * Returns the write that repeats this client's values and added items under a field of the root, if
 * it has any. Edits of its default items go with those items, which the plain data replaces.
 */
export function carryOver(
  table: Table,
  flatRoot: FlatPart,
  plainRoot: MapPart,
  field: string,
  changes: Changes,
): (() => void) | undefined {
  const writes: (() => void)[] = [];
  const isOwn = (key: string, map = table.map_): boolean =>
    map._map.get(key)?.id.client === table.doc_.clientID;
  // What this client's own code has put there came after the edits.
  if (isOwn(field, plainRoot.type_)) return undefined;
  const visit = (from: FlatPart, to: MapPart, name: string, above: FlatPart[]): void => {
    const source = from.get_(name);
    const target = to.get_(name);
    if (source instanceof FlatPart && above.includes(source)) return;
    if (source instanceof FlatPart && isList(source.kind_) && target instanceof ArrayPart) {
      const added = source
        .slots_()
        .filter((slot) => !slot.defaultLocation_ && isOwn(slot.id_ + itemMark));
      const items = added.map((slot) => plainOf(slot.entry_, [...above, source]));
      if (items.length === 0) return;
      writes.push(() => {
        target.type_.push(items.filter((item) => item !== absent));
        target.isBehind_ = true;
        changes.note_(target);
      });
    } else if (source instanceof FlatPart && !isList(source.kind_) && target instanceof MapPart) {
      for (const inner of source.names_()) visit(source, target, inner, [...above, source]);
    } else if (isOwn(from.id_ + fieldMark + name) && !isMismatch(source, target)) {
      const value = plainOf(source, above);
      writes.push(() => {
        if (target instanceof Text && typeof value === "string") {
          target.applyDelta([{ delete: target.length }, { insert: value }]);
        } else if (value === absent) to.type_.delete(name);
        else to.type_.set(name, value);
        changes.note_(to, name);
      });
    }
  };
  visit(flatRoot, plainRoot, field, [flatRoot]);
  return writes.length > 0 ? () => writes.forEach((write) => write()) : undefined;
}
