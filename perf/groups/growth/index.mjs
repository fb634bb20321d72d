import { createRandom, createRecord, readRecord, times } from "../../data.mjs";
import { defineAutoLine, readLine } from "../stores/lines.mjs";
import { Views } from "../stores/views.mjs";

function sumOf(values) {
  let sum = 0;
  for (const value of values) sum += value % 1000;
  return sum;
}

/** A row whose `build(library, size, views)` is timed. Its data lives as long as the views do. */
const row = (description, build, limit) => ({
  description,
  limit,
  setup: (library) => (size) => {
    const views = new Views(library);
    build(library, size, views);
    return () => views.close();
  },
});

const rows = {
  array: row(
    "push one by one, then reverse, splice, unshift, copy and search an observed array",
    ({ observable, runInAction }, size, views) => {
      const list = observable([]);
      views.add(() => sumOf(list) + list.concat(list).length + list.indexOf(-1));
      const random = createRandom(3);
      runInAction(() => {
        for (let i = 0; i < size; i++) list.push(random(size));
      });
      runInAction(() => {
        list.reverse();
        list.splice(1, size / 2);
        list.unshift(-1);
        list.length = size;
        list.fill(7, size / 2);
      });
    },
  ),

  map: row(
    "fill an observed map, then update half of its entries and delete a quarter",
    ({ createMap, runInAction }, size, views) => {
      const map = createMap();
      views.add(() => sumOf(map.values()) + map.size);
      runInAction(() => {
        for (let key = 0; key < size; key++) map.set(key, key);
      });
      runInAction(() => {
        for (let key = 0; key < size; key += 2) map.set(key, key + 1);
        for (let key = 1; key < size; key += 4) map.delete(key);
      });
    },
  ),

  "map-keys": row(
    "give every key of a map a reaction, then clear the map and fill it again",
    ({ createMap, runInAction }, size, views) => {
      const keys = times(size, (key) => key);
      const map = createMap(keys.map((key) => [key, 1]));
      views.addEach((key) => map.get(key) ?? 0, keys);
      runInAction(() => map.clear());
      runInAction(() => keys.forEach((key) => map.set(key, key % 7)));
    },
  ),

  set: row(
    "fill an observed set, then delete a quarter of it",
    ({ createSet, runInAction }, size, views) => {
      const set = createSet();
      views.add(() => sumOf(set) + set.size);
      runInAction(() => {
        for (let value = 0; value < size; value++) set.add(value);
      });
      runInAction(() => {
        for (let value = 1; value < size; value += 4) set.delete(value);
      });
    },
  ),

  object: row(
    "add keys to an object whose values are observed, then delete a quarter",
    ({ observable, runInAction }, size, views) => {
      const object = observable({});
      views.add(() => sumOf(Object.values(object)));
      runInAction(() => {
        for (let i = 0; i < size; i++) object[`key${i}`] = i;
      });
      runInAction(() => {
        for (let i = 1; i < size; i += 4) delete object[`key${i}`];
      });
    },
  ),

  records: row(
    "load nested records under one reaction, edit each, and copy them with `toJS`",
    ({ observable, runInAction, toJS }, size, views) => {
      const records = observable(times(size, createRecord));
      views.add(() => sumOf(records.map(readRecord)));
      runInAction(() => records.forEach((record) => record.owner.level++));
      const copy = toJS(records);
      views.add(() => readRecord(copy[size - 1]));
    },
    200_000,
  ),

  instances: row(
    "create instances, each with a reaction, and change them all in one action",
    (library, size, views) => {
      const Line = defineAutoLine(library);
      const lines = times(size, (id) => new Line(id));
      views.addEach(readLine, lines);
      library.runInAction(() => lines.forEach((line) => line.setQuantity(3)));
    },
    200_000,
  ),

  "fan-out": row(
    "give one box many reactions, and write it",
    ({ box, runInAction }, size, views) => {
      const source = box(1);
      for (let i = 0; i < size; i++) views.add(() => source.get());
      runInAction(() => source.set(2));
    },
  ),

  "fan-in": row(
    "sum many boxes in one reaction, then read them in the opposite order",
    ({ box, runInAction }, size, views) => {
      const sources = times(size, (index) => box(index));
      const backwards = box(false);
      views.add(() => {
        const ordered = backwards.get() ? [...sources].reverse() : sources;
        return sumOf(ordered.map((source) => source.get())) + ordered[0].get();
      });
      runInAction(() => backwards.set(true));
    },
  ),

  chain: row(
    "grow an observed chain of computeds link by link, and write its first source",
    ({ box, computed, runInAction }, size, views) => {
      const source = box(0);
      let last = source;
      for (let i = 1; i <= size; i++) {
        const before = last;
        last = computed(() => before.get() + 1);
        // A first evaluation recurses through the program's getters, so it is kept shallow.
        if (i % 100 === 0) views.add((node) => node.get(), last);
      }
      runInAction(() => source.set(1));
    },
  ),
};

export default {
  title: "Growth",
  measure: "growth",
  libraries: {
    derivant: { adapter: "../stores/mobx.mjs", alias: { mobx: "derivant" } },
    plain: { adapter: "./plain.mjs", label: "plain JavaScript" },
  },
  against: ["plain"],
  rows,
};
