// Rows on plain data. Vue and valtio take over the objects that they are given, so every load gets
// fresh ones. They are made by literals, because `JSON.parse` would add its own time to every cell.
import { createRecord, readRecord, times } from "../../data.mjs";
import { Views, inActions } from "./views.mjs";

const load = ({ observable }, count) => observable({ records: times(count, createRecord) }).records;
const sumOf = (records) => records.reduce((sum, record) => sum + readRecord(record), 0);

export const recordRows = {
  "load-read": {
    description: "load 500 records, each with a nested array and object, and read every level",
    setup: (library) => ({ run: () => sumOf(load(library, 500)) }),
  },

  "load-observe": {
    description: "load 500 such records, give each a reaction that reads all of it, dispose those",
    setup: (library) => ({
      run: () => new Views(library).addEach(readRecord, load(library, 500)).close(),
    }),
  },

  "create-objects": {
    description: "make 1,000 objects with a getter and a method observable, and use both",
    libraries: ["mobx7", "mobx6"],
    setup({ observable }) {
      const createCounter = (count) =>
        observable({
          count,
          step: 2,
          get next() {
            return this.count + this.step;
          },
          advance() {
            this.count = this.next;
          },
        });
      const use = (sum, counter) => (counter.advance(), sum + counter.next);
      return { run: () => times(1000, createCounter).reduce(use, 0) };
    },
  },

  "records-filter": {
    description: "4 changes of a query under a reaction that filters and sorts 2,000 records",
    setup(library) {
      const records = load(library, 2000);
      const query = library.observable({ level: 0, minimum: 20 });
      const views = new Views(library).add(() => {
        const { level, minimum } = query;
        const found = records
          .filter((record) => !record.done && record.score >= minimum)
          .filter((record) => record.owner.level === level)
          .sort((a, b) => b.score - a.score || a.id - b.id);
        return found.length + found[0].id;
      });
      return inActions(library, 4, views, (tick) => {
        query.level = tick % 7;
        query.minimum = 20 + (tick % 4) * 10;
      });
    },
  },

  "records-edit": {
    description: "1,000 actions that each write 3 fields of a record that has a reaction",
    setup(library) {
      const records = load(library, 1000);
      return inActions(library, 1000, new Views(library).addEach(readRecord, records), (tick) => {
        const record = records[(tick * 7) % 1000];
        record.done = !record.done;
        record.score = tick % 101;
        record.owner.level = tick % 13;
      });
    },
  },

  "object-keys": {
    description: "100 actions that add and delete a key of a 100-key object whose keys are listed",
    libraries: ["mobx7", "mobx6", "vue"],
    needsProxies: true,
    setup(library) {
      const names = times(200, (index) => `user${index}`);
      const scores = library.observable(Object.fromEntries(times(100, (i) => [names[i + 1], i])));
      const views = new Views(library).add(() => {
        const keys = Object.keys(scores);
        return keys.length + scores[keys[0]];
      });
      return inActions(library, 100, views, (tick) => {
        delete scores[names[tick % 200]];
        scores[names[(tick + 100) % 200]] = tick;
      });
    },
  },

  "to-js": {
    description: "`toJS` of 1,000 nested records",
    libraries: ["mobx7", "mobx6"],
    setup(library) {
      const records = load(library, 1000);
      return { run: () => library.toJS(records) };
    },
  },
};
