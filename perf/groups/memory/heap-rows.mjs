// Each row builds `count` units and returns a function that holds on to them. Unobserved data is
// read once, so that what a library makes at the first read is counted.
import { createRecord, readRecord, times } from "../../data.mjs";
import { defineAutoLine, readLine } from "../stores/lines.mjs";

const libraries = ["mobx7", "mobx6", "vue", "valtio", "fobx"];

function unobserved(items, read) {
  const sum = () => items.reduce((total, item) => total + read(item), 0);
  const first = sum();
  return () => [first, sum()];
}

/** Gives each item a reaction. Its function and its disposer count, as a program keeps both. */
function observed({ autorun }, items, read) {
  let seen = 0;
  const disposers = items.map((item) =>
    autorun(() => {
      seen += read(item);
    }),
  );
  return () => {
    for (const dispose of disposers) dispose();
    return [seen, items.length];
  };
}

const load = ({ observable }, count) => observable({ records: times(count, createRecord) }).records;

function instances(library) {
  const Line = defineAutoLine(library);
  return (count) => times(count, (id) => new Line(id));
}

function fillMap(library, count) {
  const map = library.createMap();
  library.runInAction(() => {
    for (let key = 0; key < count; key++) map.set(key, key % 100);
  });
  return map;
}

export const heapRows = {
  box: {
    description: "a box with a computed and a reaction",
    libraries: ["mobx7", "mobx6", "vue", "fobx", "alien", "preact"],
    setup: (library) => (count) => {
      const doubles = times(count, (index) => {
        const source = library.box(index);
        return library.computed(() => source.get() * 2);
      });
      return observed(library, doubles, (double) => double.get());
    },
  },

  instance: {
    description: "an instance with 5 fields, 2 getters and 2 actions, read once",
    libraries,
    setup(library) {
      const create = instances(library);
      return (count) => unobserved(create(count), readLine);
    },
  },

  "instance-observed": {
    description: "the same instance with a reaction that reads all of it",
    libraries,
    setup(library) {
      const create = instances(library);
      return (count) => observed(library, create(count), readLine);
    },
  },

  record: {
    description: "a record with a nested array and object, every level read once",
    libraries,
    setup: (library) => (count) => unobserved(load(library, count), readRecord),
  },

  "record-observed": {
    description: "the same record with a reaction that reads all of it",
    libraries,
    setup: (library) => (count) => observed(library, load(library, count), readRecord),
  },

  "map-entry": {
    description: "an entry of a map from numbers to numbers, read once",
    libraries,
    setup: (library) => (count) =>
      unobserved([fillMap(library, count)], (map) => {
        let sum = 0;
        for (let key = 0; key < count; key++) sum += map.get(key);
        return sum;
      }),
  },

  "map-entry-observed": {
    description: "the same entry with a reaction that reads it",
    libraries,
    setup: (library) => (count) => {
      const map = fillMap(library, count);
      return observed(library, [...map.keys()], (key) => map.get(key));
    },
  },
};
