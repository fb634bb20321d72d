// The rows of a source: which item each id stands for, and where it stands.
import { isSame } from "../../support/values";
import { ABSENT, type Log } from "../rows";

export interface Table {
  log_: Log;
  items_: unknown[];
  /** Numbers that rise along the source. They may all change, as long as their order does not. */
  labels_: number[];
  freeIds_: number[];
}

export const createTable = (log: Log): Table => ({
  log_: log,
  items_: [],
  labels_: [],
  freeIds_: [],
});

/**
 * Takes rows out and puts items in, and returns the ids of the latter. An item that leaves and
 * arrives keeps its id and its label, so that no callback runs for it. A new row's label is NaN.
 * The caller logs the ids that are returned.
 */
export function exchange(table: Table, leaving: number[], arriving: unknown[]): number[] {
  const { log_: log, items_: items, labels_: labels, freeIds_: freeIds } = table;
  log.size_ += arriving.length - leaving.length;

  // For each item the first of its places in `leaving`, and for each place the next.
  const firstPlaces = new Map<unknown, number | undefined>();
  const nextPlaces = new Array<number | undefined>(leaving.length);
  for (let place = arriving.length && leaving.length; place--;) {
    nextPlaces[place] = firstPlaces.get(items[leaving[place]]);
    firstPlaces.set(items[leaving[place]], place);
  }
  const ids = arriving.map((item) => {
    const place = firstPlaces.size ? firstPlaces.get(item) : undefined;
    // A map takes -0 for 0.
    if (place === undefined || !isSame(items[leaving[place]], item)) return -1;
    const id = leaving[place];
    firstPlaces.set(item, nextPlaces[place]);
    leaving[place] = -1;
    return id;
  });

  // Backwards, so that a new list gets rising ids, which is the order that sorts fastest.
  for (const id of leaving.reverse()) {
    if (id < 0) continue;
    items[id] = ABSENT;
    freeIds.push(id);
    log.add_(id);
  }
  // An array that grows by itself takes up to half as much again.
  if (!items.length) items.length = labels.length = ids.length;
  ids.forEach((id, index) => {
    if (id >= 0) return;
    id = ids[index] = freeIds.pop() ?? log.idLimit_++;
    items[id] = arriving[index];
    labels[id] = NaN;
  });
  return ids;
}

/**
 * Makes the rows `old`, which are in order, into those of `list`, and returns their ids. Rows that
 * keep their order are mostly not logged, so that a copy with one edit costs later stages little.
 */
export function match(table: Table, old: number[], list: unknown[]): number[] {
  const { log_: log, items_: items, labels_: labels } = table;
  const shorter = Math.min(old.length, list.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && isSame(items[old[head]], list[head])) head++;
  while (
    head + tail < shorter &&
    isSame(items[old[old.length - 1 - tail]], list[list.length - 1 - tail])
  ) {
    tail++;
  }
  const between = <Item>(all: Item[]) => all.slice(head, all.length - tail);
  const middle = exchange(table, between(old), between(list));

  let last = -Infinity;
  middle.forEach((id, index) => {
    // A row that has jumped ahead must not make all that it passed count as moved.
    if (labels[id] > last && !(labels[id] > labels[middle[index + 1]])) last = labels[id];
    else log.add_(id);
  });
  const ids = old.slice(0, head).concat(middle, old.slice(old.length - tail));
  ids.forEach((id, index) => (labels[id] = index));
  return ids;
}
