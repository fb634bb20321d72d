// The same table in two ways. Each gives `count()`, `rows(start, end)` and `total(region)`.
import { computed } from "derivant";
import { view } from "derivant/views";
import { REGIONS } from "./store.mjs";

const matches = (store) => (order) => order.product.toLowerCase().includes(store.needle);

export function withViews(store) {
  const found = view(() => store.orders, { name: "orders" }).filter(matches(store));
  const count = found.count();
  // A new column or direction makes a new sorted view, and the old one is released.
  const sorted = computed(() => {
    const { column, isDescending } = store;
    return found.sortBy((order) => order[column], { descending: isDescending });
  });
  const byRegion = found.groupBy((order) => order.region);
  const totalOf = (region) => view(() => byRegion.get(region)).sum((order) => order.amount);
  const totals = new Map(REGIONS.map((region) => [region, totalOf(region)]));
  return {
    count: () => count.get(),
    rows: (start, end) => sorted.get().slice(start, end).get(),
    total: (region) => totals.get(region).get(),
  };
}

export function withComputeds(store) {
  const found = computed(() => store.orders.filter(matches(store)));
  const sorted = computed(() => {
    const { column, isDescending } = store;
    const sign = isDescending ? -1 : 1;
    const compare = (a, b) => (a < b ? -sign : a > b ? sign : 0);
    return found.get().toSorted((a, b) => compare(a[column], b[column]));
  });
  const totals = computed(() => {
    const sums = new Map(REGIONS.map((region) => [region, 0]));
    for (const { region, amount } of found.get()) sums.set(region, sums.get(region) + amount);
    return sums;
  });
  return {
    count: () => found.get().length,
    rows: (start, end) => sorted.get().slice(start, end),
    total: (region) => totals.get().get(region),
  };
}
