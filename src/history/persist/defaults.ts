// A key that the program makes and the stored state lacks is one of two things: new in this release,
// or deleted by the user. To tell them apart, each write lists the keys that its program had made.
import { kindOfData, opaque, type SnapshotObject } from "../../state/form/leaves";
import type { Snapshot } from "../../state/reading/options";
import { assignValue, hasOwn, isObject } from "../../support/values";

const isKeyed = (data: Snapshot | undefined): data is SnapshotObject =>
  kindOfData(data!) === "object" || kindOfData(data!) === "map";

const namesOf = (data: SnapshotObject): string[] =>
  Object.keys(data).filter((name) => name !== "$type");

const partOf = (data: Snapshot | undefined, name: string): Snapshot | undefined =>
  isObject(data) && hasOwn(data, name) ? (data as SnapshotObject)[name] : undefined;

/** The keys of some data at every depth, outside lists. Each value is another such tree, or 0. */
export function keyTreeOf(data: Snapshot): Snapshot {
  if (!isKeyed(data)) return 0;
  const tree = {};
  for (const name of namesOf(data)) assignValue(tree, name, keyTreeOf(data[name]));
  return tree;
}

/** A key such as a date or a random id, which the program may choose anew at each start. */
const isGenerated = (name: string, value: Snapshot | undefined): boolean =>
  !/^[A-Za-z_$][\w$-]*$/.test(name) || /\d.*\d.*\d/.test(name) || partOf(value, "id") === name;

/**
 * Gives `data` an opaque value for each default that is new, so that applying it keeps those.
 * @param made The state as this program made it, or its key tree.
 * @param stored The state as it was stored, which is `data` unless that has been migrated.
 * @param storedKeys The key tree of the program that stored it. Format 1 has none.
 */
export function keepNewDefaults(
  data: Snapshot | undefined,
  made: Snapshot,
  stored: Snapshot | undefined,
  storedKeys: Snapshot | undefined,
  isListed = storedKeys !== undefined,
): void {
  if (!isKeyed(data) || !isObject(made)) return;
  const defaults = made as SnapshotObject;
  const isMap = kindOfData(data) === "map";
  // Unless each earlier default is still made, a new key may be an old one under another name.
  const areStable =
    isListed &&
    (!isObject(storedKeys) || Object.keys(storedKeys).every((name) => hasOwn(defaults, name)));
  for (const name of namesOf(defaults)) {
    const [before, keys] = [partOf(stored, name), partOf(storedKeys, name)];
    if (hasOwn(data, name)) {
      keepNewDefaults(data[name], defaults[name], before, keys, isListed);
    } else if (keys === undefined || before !== undefined) {
      const isNew = areStable || !(isMap || isGenerated(name, defaults[name]));
      if (isNew) assignValue(data, name, opaque());
    }
  }
}
