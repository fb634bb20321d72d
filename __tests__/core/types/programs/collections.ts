import * as mobx from "mobx";
import { ObservableMap, ObservableSet, intercept, observable, observe } from "mobx";
import type { IObservableArray, IObservableValue } from "mobx";
import { exactly } from "./exactly.js";

type Row = { id: number };

export const rows = observable([{ id: 1 }]);
export const table = observable(new Map<string, Row>());
export const members = observable(new Set<number>());
export const state = observable({ count: 0, label: "", rows: [] as Row[] });
export const box = observable.box(1);

exactly<IObservableArray<Row>>()(rows);
exactly<ObservableMap<string, Row>>()(table);
exactly<ObservableSet<number>>()(members);
exactly<{ count: number; label: string; rows: Row[] }>()(state);
exactly<IObservableValue<number>>()(box);
exactly<IObservableValue<string | undefined>>()(observable.box<string>());
exactly<IObservableArray<Row>>()(observable.array<Row>(undefined, { deep: false, name: "rows" }));
exactly<ObservableSet<string>>()(observable.set(["a"] as readonly string[]));
exactly<ObservableMap<string, number>>()(observable.map([["a", 1]]));
exactly<ObservableMap<"a", 1>>()(observable.map([["a", 1]] as const));
exactly<ObservableMap<string, number>>()(observable.map<string, number>({ a: 1 }));
exactly<ObservableMap<number, Row>>()(observable.map(new Map<number, Row>(), { deep: false }));
exactly<ObservableMap>()(observable.map());
exactly<ObservableMap<string, Row>>()(observable.map<string, Row>(undefined, { name: "rows" }));
exactly<IObservableArray>()(observable.array());
exactly<{ n: number }>()(observable.object({ n: 1 }, { n: false }, { autoBind: true }));
exactly<typeof state>()(mobx.toJS(state));

// @ts-expect-error A primitive needs a box.
observable(1);
// @ts-expect-error The box holds numbers.
box.set("1");
// @ts-expect-error There is no such option.
observable.box(1, { shallow: true });

exactly<Row[]>()(rows.replace([{ id: 2 }]));
exactly<Row[]>()(rows.clear());
exactly<Row[]>()(rows.spliceWithArray(0));
exactly<Row[]>()(rows.toJSON());
exactly<boolean>()(rows.remove(rows[0]));
// @ts-expect-error An item is no number.
rows.remove(1);
// @ts-expect-error A nested array keeps its declared type.
state.rows.clear();
// @ts-expect-error A plain array lacks the additional methods.
export const notObservable: IObservableArray<number> = [1];

export const asNative: [Row[], Map<string, Row>, Set<number>] = [rows, table, members];
export const asReadonly: [ReadonlyMap<string, Row>, ReadonlySet<number>] = [table, members];
export const widened: [ObservableMap<string, object>, ObservableSet<unknown>] = [
  table as ObservableMap,
  members as ObservableSet,
];
exactly<Row | undefined>()(table.get("a"));
exactly<Row>()(table.getOrInsertComputed("a", (key) => ({ id: key.length })));
exactly<typeof table>()(table.merge({ a: { id: 1 } }).replace([["b", { id: 2 }]]));
exactly<[string, Row][]>()([...table]);
exactly<[string, Row][]>()(table.toJSON());
exactly<number[]>()(members.add(1).replace([2]).toJSON());
exactly<Set<number | string>>()(members.union(new Set<string>()));
exactly<boolean>()(members.isSubsetOf(members));
// @ts-expect-error The keys are strings.
table.set(1, { id: 1 });
// @ts-expect-error The size cannot be assigned.
members.size = 0;
// @ts-expect-error A native map lacks the additional methods.
export const notObservableMap: ObservableMap<string, Row> = new Map<string, Row>();

const keep: mobx.IEnhancer<number> = (value, _old, _name) => value;
export class Counts extends ObservableMap<string, number> {
  constructor(initial?: mobx.IObservableMapInitialValues<string, number>) {
    super(initial, keep, "counts");
  }
  override get(key: string) {
    return super.get(key) ?? 0;
  }
}
export class Ids extends ObservableSet<number> {
  constructor(initial?: mobx.IObservableSetInitialValues<number>) {
    super(initial, keep, "ids");
  }
}
exactly<Counts>()(new Counts().set("a", 1));
export const entry: mobx.IMapEntry<string, number> = ["a", 1];
export const counts = new Counts([entry] satisfies mobx.IMapEntries<string, number>);
counts.merge({ a: 1 } satisfies mobx.IKeyValueMap<number>);

exactly<readonly string[]>()(mobx.keys(observable.map<string>()));
exactly<readonly number[]>()(mobx.keys(rows));
exactly<readonly PropertyKey[]>()(mobx.keys(state));
exactly<readonly Row[]>()(mobx.values(table));
exactly<readonly number[]>()(mobx.values(members));
exactly<readonly (number | string | Row[])[]>()(mobx.values(state));
exactly<readonly [number, Row][]>()(mobx.entries(rows));
exactly<readonly [number, number][]>()(mobx.entries(members));
exactly<readonly [string, number][]>()(mobx.entries({ n: 1 }));
exactly<Row | undefined>()(mobx.get(table, "a"));
exactly<Row | undefined>()(mobx.get(rows, 0));
exactly<boolean>()(mobx.has(members, 1) && mobx.has(state, "other"));
exactly<(string | symbol)[]>()(mobx.ownKeys(state));
exactly<boolean | null>()(mobx.defineProperty(state, Symbol(), { value: 1 }));
export const anything: Date = mobx.get(state, "other");
mobx.set(state, { other: 1 });
mobx.set(state, Symbol(), 1);
mobx.set(members, 1);
mobx.remove(rows, 0);

export function narrow(value: unknown) {
  if (mobx.isObservableArray(value)) exactly<IObservableArray>()(value);
  if (mobx.isObservableMap(value)) exactly<ObservableMap>()(value);
  if (mobx.isObservableSet(value)) exactly<ObservableSet>()(value);
  if (mobx.isBoxedObservable(value)) value.set(value.get());
  return mobx.isObservable(value) || mobx.isObservableObject(value) || mobx.isComputed(value);
}

observe(rows, (change) => {
  exactly<mobx.IArrayDidChange<Row>>()(change);
  if (change.type === "splice") exactly<mobx.IArraySplice<Row>>()(change);
  else exactly<mobx.IArrayUpdate<Row>>()(change);
  // @ts-expect-error Only a splice has it.
  change.added;
});
observe(state.rows, (change) => change.type === "splice" && exactly<Row[]>()(change.removed), true);
observe(table, (change) => {
  exactly<mobx.IMapDidChange<string, Row>>()(change);
  if (change.type !== "delete") exactly<Row>()(change.newValue);
  if (change.type !== "add") exactly<Row>()(change.oldValue);
  // @ts-expect-error A deletion has none.
  change.newValue;
});
observe(members, (change) => {
  exactly<mobx.ISetDidChange<number>>()(change);
  exactly<number>()(change.type === "add" ? change.newValue : change.oldValue);
});
observe(state, (change) => {
  exactly<mobx.IObjectDidChange>()(change);
  exactly<"add" | "update" | "remove">()(change.type);
  exactly<PropertyKey>()(change.name);
});
observe(state, "count", (change) => exactly<mobx.IValueDidChange<number>>()(change));
observe(table, "a", (change) => exactly<Row | undefined>()(change.oldValue));
export const stop: mobx.Lambda = observe(box, (change) => exactly<number>()(change.newValue));
// @ts-expect-error There is no such property.
observe(state, "missing", () => {});

intercept(box, (change) => (exactly<mobx.IValueWillChange<number>>()(change), null));
intercept(state, (change) => (exactly<mobx.IObjectWillChange>()(change), change));
intercept(state, "label", (change) => ({ ...change, newValue: change.newValue.trim() }));
intercept(table, (change) => (exactly<mobx.IMapWillChange<string, Row>>()(change), change));
intercept(table, "a", (change) => (exactly<Row>()(change.newValue), change));
intercept(members, (change) => (exactly<mobx.ISetWillChange<number>>()(change), change));
intercept(rows, (change) => {
  if (change.type === "splice") exactly<mobx.IArrayWillSplice<Row>>()(change);
  else exactly<mobx.IArrayWillChange<Row>>()(change);
  return change;
});
export const cancel: mobx.IInterceptor<mobx.IObjectWillChange> = () => null;
export const hookable: mobx.IListenable & mobx.IInterceptable<mobx.IMapWillChange> =
  observable.map();
// @ts-expect-error An interceptor returns the change or null.
intercept(box, () => {});
// @ts-expect-error The property holds numbers.
intercept(state, "count", (change) => ({ ...change, newValue: "text" }));

mobx._interceptReads(box, (raw) => raw.value);
mobx._interceptReads(state, "count", String);
