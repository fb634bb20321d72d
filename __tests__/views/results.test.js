import { observable, runInAction } from "derivant";
import { view } from "derivant/views";
import { watch } from "./watch.js";

const createRows = () =>
  observable(["ann", "bob", "ann", "bob"].map((owner, id) => ({ id, owner, score: id })));

test("a reader of a slice runs only for a change in it, and then gets a new array", () => {
  const rows = createRows();
  const best = view(rows).sortBy((row) => row.score, { descending: true });
  const seen = watch(best.slice(0, 2));
  runInAction(() => (rows[0].score = 1.5));
  runInAction(() => (rows[3].score = 9));
  runInAction(() => rows.splice(1, 1));
  runInAction(() => (rows[0].score = 5));
  expect(seen.map((top) => top.map((row) => row.id).join())).toEqual(["3,2", "3,0"]);
  expect(seen[1][1]).toBe(rows[0]);
});

test("slice reads its bounds as an array does", () => {
  const numbers = [1, 2, 3, 4];
  const all = view(() => numbers);
  const bounds = [undefined, null, NaN, 0, 1.9, 3, 9, -0.5, -1, -2.5, -9, Infinity, -Infinity];
  for (const start of bounds) {
    for (const end of bounds) {
      expect([start, end, all.slice(start, end).get()]).toEqual([
        start,
        end,
        numbers.slice(start, end),
      ]);
    }
  }
});

test("the arrays cannot be changed", () => {
  const all = view(createRows());
  const groups = all.groupBy((row) => row.owner);
  for (const array of [all.get(), groups.get("ann"), groups.get("nobody"), groups.keys()]) {
    expect(() => array.push(1)).toThrow(TypeError);
  }
});

test("a reader of a group, or of the keys, runs only when that differs", () => {
  const rows = createRows();
  const groups = view(rows).groupBy((row) => row.owner);
  const [ann, cy] = ["ann", "cy"].map((key) => watch(groups, key));
  const keys = watch(() => groups.keys().join());
  runInAction(() => rows.push({ id: 4, owner: "bob" }));
  runInAction(() => (rows[1].owner = "cy"));
  runInAction(() => rows.splice(1, 1));
  expect(ann).toEqual([[rows[0], rows[1]]]);
  expect(cy.map((group) => group.length)).toEqual([0, 1, 0]);
  expect(keys).toEqual(["ann,bob", "ann,cy,bob", "ann,bob"]);
});

test("keys are compared as a map compares them", () => {
  const keys = ["__proto__", NaN, undefined, 1, "1", {}];
  const groups = view(() => keys.concat(keys)).groupBy((key) => key);
  expect(groups.keys()).toEqual(keys);
  expect(keys.map(groups.get)).toEqual(keys.map((key) => [key, key]));
  expect(groups.get("constructor")).toEqual([]);
});

test("an index gives the last item with a key, and wakes only the readers of that key", () => {
  const rows = createRows();
  const index = view(rows).indexBy((row) => row.owner);
  const [ann, bob] = ["ann", "bob"].map((key) => watch(() => index.get(key)?.id));
  runInAction(() => rows.splice(2, 1));
  runInAction(() => rows.shift());
  expect([ann, bob]).toEqual([[2, 0, undefined], [3]]);
});

test.each(["filter", "map", "groupBy", "indexBy", "sum", "min", "max"])(
  "%s refuses what is no function, and names itself",
  (method) => {
    const call = () => view(createRows(), { name: "rows" })[method]("score");
    expect(call).toThrow(expect.objectContaining({ code: "invalid-view-callback" }));
    expect(call).toThrow(`rows.${method}`);
  },
);
