// Follows the changes of a set, a map or another view, whose items have keys rather than positions.
import { ABSENT } from "../rows";
import { exchange, type Table } from "./table";

/** A key, and the label that its row gets. Without one it keeps its place, and `ABSENT` removes it. */
export type KeyChange = [key: unknown, label?: number | typeof ABSENT];

/** Applies changes to `ids`, which has the id for each key. `itemOf` gives a key's present item. */
export function followKeys(
  table: Table,
  ids: Map<unknown, number>,
  changes: KeyChange[],
  itemOf: (key: never) => unknown,
): void {
  const leaving: number[] = [];
  const arriving = new Map<unknown, number>();
  for (const [key, label] of changes) {
    const id = ids.get(key)!;
    if (id >= 0) leaving.push(id);
    if (label === ABSENT) {
      arriving.delete(key);
      ids.delete(key);
    } else {
      arriving.set(key, (label as number) ?? arriving.get(key) ?? table.labels_[id]);
      // It holds the key's place in the order.
      ids.set(key, -1);
    }
  }
  const keys = Array.from(arriving.keys()) as never[];
  exchange(table, leaving, keys.map(itemOf)).forEach((id, index) => {
    ids.set(keys[index], id);
    table.labels_[id] = arriving.get(keys[index])!;
    table.log_.add_(id);
  });
}
