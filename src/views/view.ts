import { computed } from "../index";
import { type Callback, mapRows } from "./callbacks";
import { checkCallback, invalidSource } from "./errors";
import { orderRows } from "./order";
import { groupsOf, indexOf, listOf } from "./results";
import { ABSENT, type Rows, rowsOf } from "./rows";
import { sortRows } from "./sorting";
import { isCollection, sourceRows } from "./source/source";
import { bestOfRows, sumRows } from "./totals";
import type { SortOptions, View, ViewOptions, ViewSource } from "./types";

/** The view of a stage. It is the computed of its array, `list`, with the methods added. */
function createView(rows: Rows, name: string, list?: object): View<unknown> {
  const readLists = orderRows(rows, `${name}#order`);

  /** Makes a method that calls its callback for each row, through `call`, and uses the results. */
  const method =
    <Result>(
      suffix: string,
      use: (results: Rows, name: string) => Result,
      call?: (callback: Callback, item: never) => unknown,
    ) =>
    (callback: Callback): Result => {
      const stage = `${name}.${suffix}`;
      checkCallback(stage, callback);
      const task = call ? (item: never) => call(callback, item) : callback;
      return use(mapRows(rows, `${stage}#rows`, task)[0], stage);
    };
  const extreme = (kind: "min" | "max") =>
    method(
      kind,
      (values, stage) => bestOfRows(values, stage, kind),
      (select, item) => select(item) ?? undefined,
    );

  return Object.assign(list ?? listOf(rows, name, readLists), {
    rows_: rows,
    filter: method("filter", createView, (keeps, item) => (keeps(item) ? item : ABSENT)),
    map: method("map", createView),
    sortBy: (keys: Callback, options?: SortOptions<never>) =>
      createView(sortRows(rows, `${name}.sortBy#rows`, keys, options), `${name}.sortBy`),
    slice(start?: number, end?: number) {
      const stage = `${name}.slice`;
      const slice = listOf(rows, stage, readLists, start, end);
      return createView(
        sourceRows(() => slice.get(), stage),
        stage,
        slice,
      );
    },
    groupBy: method("groupBy", (keys, stage) => groupsOf(rows, stage, keys)),
    indexBy: method("indexBy", (keys, stage) => indexOf(rows, stage, keys)),
    count: () => computed(() => (rows.node_.get(), rows.log_.size_), { name: `${name}.count` }),
    sum: method("sum", sumRows, (select, item) => +(select(item) as number)),
    min: extreme("min"),
    max: extreme("max"),
  }) as unknown as View<unknown>;
}

/**
 * Makes a derived list that is updated in proportion to the change, not to its length.
 *
 * @param source An observable array, set or map (its values), another view, or a function that
 *   returns one of those or a plain array. Use a function for a field that may get a new list.
 * @example
 * const open = view(() => store.tickets).filter((ticket) => ticket.isOpen);
 * const top = open.sortBy((ticket) => ticket.score, { descending: true }).slice(0, 50);
 * autorun(() => render(top.get()));
 */
export function view<Item>(
  source: ViewSource<Item> | (() => ViewSource<Item>),
  options?: ViewOptions,
): View<Item> {
  const name = options?.name ?? "view";
  const isFunction = typeof source === "function";
  // A plain array is most often a field that is not observable yet, and would never change.
  if (!isFunction && !rowsOf(source) && !isCollection(source)) {
    throw invalidSource(name, source);
  }
  return createView(sourceRows(isFunction ? source : () => source, name), name) as View<Item>;
}
