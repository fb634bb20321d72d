import {
  autorun,
  computed,
  configure,
  getObserverTree,
  isComputed,
  makeAutoObservable,
  observable,
  onBecomeObserved,
  onBecomeUnobserved,
  runInAction,
} from "derivant";
import { view } from "derivant/views";
import { collectGarbage } from "../core/guarantees/heap.js";
import { watch } from "./watch.js";

const createRows = (...scores) => observable(scores.map((score) => ({ score })));
const scoreOf = (row) => row.score;

test("a view is a computed value that does nothing until it is read", () => {
  const source = jest.fn(() => createRows(1));
  const scores = view(source).map(scoreOf);
  expect([isComputed(scores), source.mock.calls]).toEqual([true, []]);
  expect(scores.get()).toEqual([1]);
});

test("a view in a field of a store follows the field that is assigned", () => {
  class Store {
    rows = [{ score: 1 }];
    scores = view(() => this.rows).map(scoreOf);
    byScore = view(() => this.rows).groupBy(scoreOf);
    constructor() {
      makeAutoObservable(this);
    }
    load(rows) {
      this.rows = rows;
    }
  }
  const store = new Store();
  const seen = watch(() => `${store.scores.get()} ${store.byScore.keys()}`);
  store.load([{ score: 2 }, { score: 2 }]);
  expect(seen).toEqual(["1 1", "2,2 2"]);
});

test("no callback runs for a row that an earlier stage has just dropped", () => {
  const rows = observable([{ owner: { name: "ann" } }]);
  const nameOf = jest.fn((row) => row.owner.name);
  const owned = view(rows).filter((row) => row.owner);
  const seen = watch(owned.map(nameOf));
  runInAction(() => (rows[0].owner = null));
  expect(seen).toEqual([["ann"], []]);
  expect(nameOf).toHaveBeenCalledTimes(1);
});

test("no callback runs when a computed value that it read comes out the same", () => {
  const text = observable.box("a");
  const needle = computed(() => text.get().trim());
  const matches = jest.fn((word) => word === needle.get());
  watch(view(observable(["a", "b"])).filter(matches));
  runInAction(() => text.set("a "));
  expect(matches).toHaveBeenCalledTimes(2);
});

test("a callback may read another view, and iterate a map", () => {
  const rows = createRows(1, 3);
  const bonuses = observable.map({ a: 0 });
  const best = view(rows).max(scoreOf);
  const gapOf = (row) => best.get() - row.score + [...bonuses.values()][0];
  const seen = watch(view(rows).map(gapOf));
  runInAction(() => (rows[0].score = 5));
  runInAction(() => bonuses.set("a", 10));
  expect(seen.join(" ")).toBe("2,0 0,2 10,12");
});

test("reads in one action share their work, even when nothing observes the view", () => {
  const rows = createRows(1, 2);
  const select = jest.fn(scoreOf);
  const total = view(rows).sum(select);
  expect(runInAction(() => [total.get(), rows[0].score++ && total.get()])).toEqual([3, 4]);
  expect(select).toHaveBeenCalledTimes(3);
});

test("the strictest settings find nothing to warn of in an observed view", () => {
  const rows = createRows(2, 1);
  configure({
    computedRequiresReaction: true,
    observableRequiresReaction: true,
    reactionRequiresObservable: true,
  });
  const lowest = view(rows).sortBy(scoreOf).slice(0, 1);
  const seen = watch(lowest.groupBy(scoreOf).keys);
  runInAction(() => rows.pop());
  expect(seen).toEqual([[1], [2]]);
});

test("rows and their source are observed only while the view is", () => {
  const rows = createRows(1, 2);
  const events = [];
  for (const [name, ...target] of [
    ["list", rows],
    ["first", rows[0], "score"],
    ["second", rows[1], "score"],
  ]) {
    onBecomeObserved(...target, () => events.push(`+${name}`));
    onBecomeUnobserved(...target, () => events.push(`-${name}`));
  }
  const top = view(rows).sortBy(scoreOf).slice(0, 1);
  top.get();
  expect(events).toEqual([]);
  const stop = autorun(() => top.get());
  runInAction(() => rows.pop());
  expect(events.splice(0)).toEqual(["+list", "+first", "+second", "-second"]);
  stop();
  expect(events.sort()).toEqual(["-first", "-list"]);
});

describe("a callback that throws", () => {
  function checked(row) {
    if (row.score < 0) throw new Error(`bad ${row.score}`);
    return row.score;
  }

  test("makes get() throw the first row's error, until every row is mended or gone", () => {
    const rows = createRows(1, 2, 3);
    const select = jest.fn(checked);
    const seen = watch(view(rows).sortBy(select).map(scoreOf));
    runInAction(() => ((rows[2].score = -3), (rows[1].score = -2)));
    runInAction(() => (rows[1].score = 0));
    runInAction(() => rows.pop());
    expect(seen).toEqual([[1, 2, 3], new Error("bad -2"), new Error("bad -3"), [0, 1]]);
    expect(select).toHaveBeenCalledTimes(6);
  });

  test("loses none of the changes that later stages have meanwhile", () => {
    const rows = observable([1, 2].map((score) => ({ score, weight: 1 })));
    const kept = view(rows).filter(checked);
    const seen = watch(kept.sum((row) => row.weight));
    runInAction(() => (rows[0].score = -1));
    runInAction(() => ((rows[1].weight = 10), rows.push({ score: 1, weight: 100 })));
    runInAction(() => (rows[0].score = 1));
    expect(seen.at(-1)).toBe(111);
  });

  test("throws from an unobserved read too", () => {
    expect(() => view(createRows(-1)).map(checked).get()).toThrow("bad -1");
  });

  test("is tried again at the next read if the stack overflowed", () => {
    let overflows = true;
    const descend = (row) => (overflows ? descend(row) + 1 : row.score);
    const scores = view(createRows(1)).map(descend);
    expect(watch(scores)).toEqual([expect.objectContaining({ name: "RangeError" })]);
    overflows = false;
    expect(runInAction(() => scores.get())).toEqual([1]);
  });
});

test("a callback that reads its own view is a cycle, from which the view recovers", () => {
  const rows = createRows(1);
  const scores = view(rows).map((row) => row.score || scores.get());
  const seen = [];
  const stop = autorun(() => seen.push(scores.get()), { onError: ({ code }) => seen.push(code) });
  runInAction(() => (rows[0].score = 0));
  runInAction(() => (rows[0].score = 2));
  runInAction(() => (rows[0].score = 0));
  stop();
  expect(seen).toEqual([[1], "cycle", [2], "cycle"]);
  expect(getObserverTree(rows[0], "score").observers).toBeUndefined();
});

test("a computed value that was in a cycle stays up to date for a callback that reads it", () => {
  const state = observable({ loops: true, number: 1 });
  const looping = computed(() => (state.loops ? looping.get() : state.number));
  const seen = watch(view(createRows(1)).map(() => looping.get()));
  autorun(() => looping.get(), { onError() {} })();
  runInAction(() => (state.loops = false));
  expect(seen.at(-1)).toEqual([1]);
});

test("with cacheComputeds an unobserved view keeps its results, and redoes only what changed", () => {
  configure({ cacheComputeds: true });
  const rows = createRows(1, 2);
  const create = jest.fn((row) => ({ score: row.score }));
  const models = view(rows).map(create);
  const first = models.get();
  observable.box(0).set(1);
  expect(models.get()).toBe(first);
  rows[1].score = 5;
  rows.push({ score: 7 });
  expect(models.get().map(scoreOf)).toEqual([1, 5, 7]);
  expect(models.get()[0]).toBe(first[0]);
  expect(create).toHaveBeenCalledTimes(4);
});

test("with cacheComputeds an unobserved view of a map sees a value that was replaced", () => {
  configure({ cacheComputeds: true });
  const map = observable.map({ a: 1 });
  const values = view(map);
  expect(values.get()).toEqual([1]);
  map.set("a", 2);
  expect(values.get()).toEqual([2]);
});

describe.each([false, true])("with cacheComputeds: %s", (cacheComputeds) => {
  async function isCollected(reference) {
    // A weak reference holds its target until the current job ends.
    await new Promise((resolve) => setTimeout(resolve));
    collectGarbage();
    return reference.deref() === undefined;
  }

  test("the rows do not keep a view that nothing observes", async () => {
    configure({ cacheComputeds });
    const rows = createRows(1, 2);
    const reference = (() => {
      const select = (row) => row.score;
      const groups = view(rows).sortBy(select).groupBy(select);
      autorun(() => groups.get(1))();
      return new WeakRef(select);
    })();
    expect([await isCollected(reference), rows.length]).toEqual([true, 2]);
  });

  test("an observed view does not keep a row that has left", async () => {
    configure({ cacheComputeds });
    const rows = createRows(1, 2);
    const byRow = view(rows)
      .sortBy(scoreOf)
      .groupBy((row) => row);
    const seen = watch(() => byRow.keys().length);
    const reference = new WeakRef(runInAction(() => rows.pop()));
    expect([await isCollected(reference), seen]).toEqual([true, [2, 1]]);
  });
});
