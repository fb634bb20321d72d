// The first stage of a view, which turns the changes of a collection into those of rows.
import {
  _createParts,
  computed,
  createAtom,
  createWatcher,
  type IArraySplice,
  isObservableArray,
  isObservableMap,
  isObservableSet,
  untracked,
} from "../../index";
import { type Chunks, sliceChunks, toChunks } from "../chunks";
import { invalidSource } from "../errors";
import { ABSENT, Log, presentIds, type Rows, rowsOf } from "../rows";
import { followArray } from "./array";
import { followKeys, type KeyChange } from "./keyed";
import { createTable, match } from "./table";

/** What is used of any collection, and of its changes. */
type Collection = Map<unknown, unknown> & unknown[];
type Change = { type: string; name?: unknown; oldValue?: unknown; newValue?: unknown };

/** Past this many changed places in an array, comparing all of it is quicker than following them. */
const ARRAY_CHANGE_LIMIT = 500;

export const isCollection = (source: unknown): boolean =>
  isObservableArray(source) || isObservableMap(source) || isObservableSet(source);

/** A source that never changes is no mistake, so `reactionRequiresObservable` must not warn of it. */
function withSource(read: () => unknown, name: string): () => unknown {
  const atom = createAtom(name);
  return () => (atom.reportObserved(), read());
}

/** Makes the stage for the collection or the view that `read` returns. */
export function sourceRows(read: () => unknown, name: string): Rows {
  const log = new Log();
  let table = createTable(log);
  /** The ids in order: of an array by position, and of anything else by key. */
  let order: Chunks = [];
  let idsByKey: Map<unknown, number> | undefined;
  let nextLabel = 0;
  let isUpdating = false;

  /** The observable collection that is followed, and its changes, unless some are unknown. */
  let watched: Collection | undefined;
  let changes: Change[] | undefined;
  let room = 0;
  /** The view that is followed, and its last version. Its ids serve as keys and as labels. */
  let inner: Rows | undefined;
  let seen = 0;

  // Reading all values of a map would take a step for each, so the watcher stands in for that.
  const mapValues = createAtom(`${name}#values`);
  const watcher = createWatcher({
    stored(change) {
      const { addedCount = 1, removedCount = 0 } = change as IArraySplice;
      if ((room -= addedCount + removedCount) < 0) changes = undefined;
      changes?.push(change);
      if (idsByKey && change.type === "update") mapValues.reportChanged();
    },
    reorder: () => (changes = undefined),
  });

  function watch(collection?: Collection): void {
    if (watched) watcher.delete(watched);
    if (collection) watcher.add(collection);
    watched = collection;
    changes = undefined;
  }

  function forget(): void {
    log.clear_();
    table = createTable(log);
    order = [];
    idsByKey = inner = changes = undefined;
  }

  /** Compares the rows with all of the source. */
  function matchAll(items: unknown[], keys?: unknown[]): void {
    const ids = match(table, idsByKey ? Array.from(idsByKey.values()) : sliceChunks(order), items);
    nextLabel = ids.length;
    order = keys ? [] : toChunks(ids);
    idsByKey = keys && new Map();
    keys?.forEach((key, index) => idsByKey!.set(key, ids[index]));
  }

  function followView(rows: Rows): void {
    const itemOf = rows.itemOf_;
    const changed = rows === inner && rows.log_.since_(seen);
    if (changed) {
      const toChange = (id: number): KeyChange => [id, itemOf(id) === ABSENT ? ABSENT : id];
      followKeys(table, idsByKey!, changed.map(toChange), itemOf);
    } else {
      const ids = presentIds(rows);
      matchAll(ids.map(itemOf), ids);
      idsByKey!.forEach((id, label) => (table.labels_[id] = label as number));
      log.addAll_();
    }
    seen = rows.log_.version_;
  }

  function followCollection(source: Collection, isKeyed: boolean): void {
    const isMap = isObservableMap(source);
    const toChange = ({ type, name: key, oldValue, newValue }: Change): KeyChange =>
      type === "delete"
        ? [isMap ? key : oldValue, ABSENT]
        : [isMap ? key : newValue, type === "add" ? nextLabel++ : undefined];
    if (!changes) {
      // The labels of a view's rows said nothing of their order.
      if (inner) log.addAll_();
      const items = Array.from(Array.isArray(source) ? source : (source as Collection).values());
      matchAll(items, isKeyed ? Array.from(source.keys()) : undefined);
    } else if (isKeyed) {
      followKeys(table, idsByKey!, changes.map(toChange), (key) => (isMap ? source.get(key) : key));
    } else {
      followArray(table, order, source, changes as IArraySplice[]);
    }
    changes = watched && [];
    room = ARRAY_CHANGE_LIMIT + (isKeyed ? log.size_ / 4 : 0);
  }

  // Apart from the stage, so that a function which makes a view does not run for each change of it.
  // It may also return the same plain array with other items.
  const current = computed(__DEV__ ? withSource(read, `${name}#source`) : read, {
    name: `${name}#source`,
    equals: () => false,
  });
  const node = computed(
    () => {
      const source = current.get() as Collection;
      const collection = isCollection(source) ? source : undefined;
      const rows = rowsOf(source);
      const isKeyed = !!collection && !isObservableArray(source);
      if (!rows && typeof source?.values !== "function") throw invalidSource(name, source);
      // The graph says that the source has changed, and the watcher or the log says how.
      rows?.node_.get();
      if (collection) isKeyed ? source.size : source.length;
      if (isObservableMap(source)) mapValues.reportObserved();

      // A read interceptor threw, or the stack overflowed, and left the rows half changed.
      if (isUpdating) forget();
      isUpdating = true;
      if (collection !== watched) watch(collection);
      untracked(() => (rows ? followView(rows) : followCollection(source, isKeyed)));
      inner = rows;
      isUpdating = false;
      return log.version_;
    },
    { name: `${name}#rows` },
  );
  _createParts(node, (isKept) => {
    watch();
    if (!isKept) forget();
  });

  return {
    node_: node,
    log_: log,
    itemOf_: (id) => (id < log.idLimit_ ? table.items_[id] : ABSENT),
    compare_(a, b) {
      const labels = table.labels_;
      return inner ? inner.compare_(labels[a], labels[b]) : labels[a] - labels[b];
    },
  };
}
