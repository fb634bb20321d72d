// The data of a part in the form of a snapshot, which is what revivers and `identify` get.
import { Text } from "yjs";
import { maximumDepth } from "../../state/form/names";
import { absent, isList } from "../../state/reading/containers";
import type { Snapshot } from "../../state/reading/options";
import { type Entry, Part } from "../model";

/** An object that exists already, or that lies above, stands as `{ $type: "Ref" }`. */
export function dataOf(entry: Entry, known: Map<Part, Snapshot>, depth = 0): Snapshot {
  if (entry instanceof Text) return entry.toString();
  if (!(entry instanceof Part)) return entry as Snapshot;
  let data = known.get(entry);
  if (data !== undefined) return data;
  if (depth > maximumDepth || (depth > 0 && entry.tie_)) return { $type: "Ref" };
  known.set(entry, { $type: "Ref" });
  if (isList(entry.kind_)) {
    const values = entry.slots_().map((slot) => dataOf(slot.entry_, known, depth + 1));
    data = entry.kind_ === "set" ? { $type: "Set", values } : values;
  } else {
    data = entry.kind_ === "map" ? { $type: "Map" } : {};
    for (const name of entry.names_()) {
      const value = entry.get_(name);
      if (value !== absent && name !== "__proto__") data[name] = dataOf(value, known, depth + 1);
    }
  }
  known.set(entry, data);
  return data;
}
