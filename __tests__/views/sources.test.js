import {
  _interceptReads,
  configure,
  createAtom,
  intercept,
  observable,
  observe,
  runInAction,
} from "derivant";
import { view } from "derivant/views";
import { watch } from "./watch.js";

const shallow = { deep: false };

describe.each([
  ["an array", (items) => observable(items, shallow), (all, item) => all.push(item)],
  ["a set", (items) => observable.set(items, shallow), (all, item) => all.add(item)],
  [
    "a map",
    (items) => observable.map([...items.entries()], shallow),
    (all, item) => all.set(all.size, item),
  ],
])("a view of %s", (_, create, add) => {
  test("follows a write outside any action with one call and one reaction", () => {
    configure({ enforceActions: "never" });
    const source = create([1, 2]);
    const double = jest.fn((number) => number * 2);
    const seen = watch(view(source).map(double));
    add(source, 3);
    expect(seen).toEqual([
      [2, 4],
      [2, 4, 6],
    ]);
    expect(double.mock.calls).toEqual([[1], [2], [3]]);
  });

  test("is right inside a listener that was there first, and that writes again", () => {
    const source = create([1]);
    const all = view(source);
    const heard = [];
    observe(source, () => heard.push(all.get()) === 1 && add(source, 3));
    const seen = watch(all);
    runInAction(() => add(source, 2));
    expect(heard).toEqual([
      [1, 2],
      [1, 2, 3],
    ]);
    expect(seen.at(-1)).toEqual([1, 2, 3]);
  });

  test("misses no change when a listener throws, and takes none that was cancelled", () => {
    const source = create([1]);
    observe(source, () => {
      throw new Error("listener");
    });
    const seen = watch(view(source));
    expect(() => runInAction(() => add(source, 2))).toThrow("listener");
    intercept(source, () => null);
    runInAction(() => add(source, 3));
    expect(seen).toEqual([[1], [1, 2]]);
  });

  test("takes thousands of additions in one action", () => {
    const source = create([-1]);
    const seen = watch(view(source).slice(-2));
    runInAction(() => Array.from({ length: 2000 }, (_, number) => add(source, number)));
    expect(seen).toEqual([[-1], [1998, 1999]]);
  });
});

test("two views of one map agree when a value is replaced outside an action", () => {
  configure({ enforceActions: "never" });
  const map = observable.map({ a: 1 });
  const [first, second] = [view(map), view(map)];
  const seen = watch(() => `${first.get()} ${second.get()}`);
  map.set("a", 2);
  expect(seen).toEqual(["1 1", "2 2"]);
});

test("items that stay keep their mapped results, through a new list and another kind of source", () => {
  const [a, b, c] = [{}, {}, {}];
  const source = observable.box([a, b], shallow);
  const models = view(() => source.get()).map((item) => ({ item }));
  const seen = watch(models);
  const others = [
    [c, b, a],
    observable.set([b, a], shallow),
    view(observable([a, b], shallow)),
    observable.map({ b, a }, shallow),
  ];
  for (const next of others) runInAction(() => source.set(next));
  expect(seen.map((each) => each.length)).toEqual([2, 3, 2, 2, 2]);
  expect(new Set(seen.flat()).size).toBe(3);
});

test("swapping two items by index evaluates neither", () => {
  const letters = observable(["a", "b", "c"]);
  const upper = jest.fn((letter) => letter.toUpperCase());
  const seen = watch(view(letters).map(upper));
  runInAction(() => ([letters[0], letters[2]] = [letters[2], letters[0]]));
  expect(seen.at(-1)).toEqual(["C", "B", "A"]);
  expect(upper).toHaveBeenCalledTimes(3);
});

test("an item that is there twice counts twice", () => {
  const row = observable({ amount: 2 });
  const rows = observable([row, row]);
  const seen = watch(view(rows).sum((each) => each.amount));
  runInAction(() => row.amount++);
  runInAction(() => rows.pop());
  expect(seen).toEqual([4, 6, 3]);
});

test("undefined, NaN and both zeros are items like any other", () => {
  const items = observable([undefined, NaN, 0]);
  const seen = watch(view(items).filter(() => true));
  runInAction(() => (items[2] = -0));
  runInAction(() => items.replace([NaN, 0, undefined]));
  expect(seen).toEqual([
    [undefined, NaN, 0],
    [undefined, NaN, -0],
    [NaN, 0, undefined],
  ]);
});

test("a function may return the same plain array with other items", () => {
  const atom = createAtom("items");
  const items = [1];
  const seen = watch(view(() => (atom.reportObserved(), items)));
  items.push(2);
  atom.reportChanged();
  expect(seen).toEqual([[1], [1, 2]]);
});

test("a function that makes a view does not run again when that view changes", () => {
  const numbers = observable([1, 2]);
  const isEven = jest.fn((number) => number % 2 === 0);
  const seen = watch(view(() => view(numbers).filter(isEven)));
  runInAction(() => numbers.push(4));
  expect(seen).toEqual([[2], [2, 4]]);
  expect(isEven).toHaveBeenCalledTimes(3);
});

test("items pass through a read interceptor, and the view recovers when that has thrown", () => {
  const numbers = observable([1]);
  _interceptReads(numbers, (number) => number.toFixed(1));
  const seen = watch(view(numbers));
  runInAction(() => numbers.push(2));
  runInAction(() => numbers.push(null));
  runInAction(() => (numbers[2] = 3));
  expect(seen).toEqual([["1.0"], ["1.0", "2.0"], expect.any(TypeError), ["1.0", "2.0", "3.0"]]);
});

test.each([[undefined], [[1]], [new Set()], [observable({})], [observable.box([])], ["text"]])(
  "%p is refused as a source",
  (source) => {
    expect(() => view(source)).toThrow(expect.objectContaining({ code: "invalid-view-source" }));
  },
);

test("a function that returns no list fails the view by name, until it returns one", () => {
  const store = observable({ rows: undefined });
  const seen = watch(view(() => store.rows, { name: "orders" }));
  runInAction(() => (store.rows = [1]));
  expect(seen).toEqual([expect.objectContaining({ code: "invalid-view-source" }), [1]]);
  expect(seen[0].message).toMatch(/orders.*undefined/);
});
