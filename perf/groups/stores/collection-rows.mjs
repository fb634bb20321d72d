// Rows on arrays, maps and sets. Edits keep the size of a collection steady.
import { times } from "../../data.mjs";
import { Views, inActions } from "./views.mjs";

const numbers = (count) => times(count, (index) => index);

export const collectionRows = {
  "array-edit": {
    description:
      "200 actions that push, splice and assign in a list of 100, with its ends observed",
    setup(library) {
      const list = library.observable(numbers(100));
      const views = new Views(library).add(() => list.length + list[0] + list[list.length - 1]);
      return inActions(library, 200, views, (tick) => {
        list.push(tick, tick + 1);
        list.splice(tick % 100, 1);
        list[(tick * 7) % 100] = tick;
        list.pop();
      });
    },
  },

  "array-iterate": {
    description:
      "2 writes under a reaction that runs `filter`, `map` and `for…of` on 5,000 numbers",
    setup(library) {
      const list = library.observable(numbers(5000));
      const views = new Views(library).add(() => {
        let sum = list.filter((value) => value % 2 === 0).length;
        sum += list.map((value) => value * 2)[1];
        for (const value of list) sum += value & 0xff;
        return sum;
      });
      return inActions(library, 2, views, (tick) => (list[tick % 5000] += 1));
    },
  },

  "array-callbacks": {
    description:
      "2 writes under a reaction that runs `forEach`, `reduce` and `some` on 5,000 numbers",
    setup(library) {
      const list = library.observable(numbers(5000));
      const views = new Views(library).add(() => {
        let sum = list.reduce((total, value) => total + (value & 0xff), 0);
        list.forEach((value) => (sum += value & 1));
        return list.some((value) => value < 0) ? 0 : sum;
      });
      return inActions(library, 2, views, (tick) => (list[tick % 5000] += 1));
    },
  },

  "array-index": {
    description: "2 writes under a reaction that reads 5,000 numbers by index",
    setup(library) {
      const list = library.observable(numbers(5000));
      const views = new Views(library).add(() => {
        let sum = 0;
        for (let i = 0; i < list.length; i++) sum += list[i] & 0xff;
        return sum;
      });
      return inActions(library, 2, views, (tick) => (list[tick % 5000] += 1));
    },
  },

  "map-edit": {
    description: "500 actions that add, update and delete in a map of 500, with 100 keys observed",
    setup(library) {
      const keys = times(1000, (index) => `key${index}`);
      const map = library.createMap(times(500, (index) => [keys[index + 1], index]));
      const watched = keys.filter((_, index) => index % 10 === 0);
      const views = new Views(library).addEach((key) => map.get(key) ?? -1, watched);
      views.add(() => map.size);
      return inActions(library, 500, views, (tick) => {
        map.delete(keys[tick % 1000]);
        map.set(keys[(tick + 500) % 1000], tick);
        const key = keys[(tick + 250) % 1000];
        map.set(key, map.get(key) + 1);
      });
    },
  },

  "map-iterate": {
    description: "2 writes under a reaction that walks the values and entries of a map of 2,000",
    setup(library) {
      const map = library.createMap(times(2000, (index) => [index, index]));
      const views = new Views(library).add(() => {
        let sum = 0;
        for (const value of map.values()) sum += value & 0xff;
        for (const [key, value] of map) sum += key === value ? 0 : 1;
        return sum;
      });
      return inActions(library, 2, views, (tick) => map.set(tick % 2000, tick + 1));
    },
  },

  "set-edit": {
    description: "200 actions that add and delete in a set of 200, with 20 values observed",
    setup(library) {
      const set = library.createSet(times(200, (index) => index + 1));
      const watched = times(20, (index) => index * 20);
      const views = new Views(library).addEach((value) => (set.has(value) ? value : 0), watched);
      views.add(() => set.size);
      return inActions(library, 200, views, (tick) => {
        set.delete(tick % 400);
        set.add((tick + 200) % 400);
      });
    },
  },

  "set-iterate": {
    description: "2 edits under a reaction that walks and spreads a set of 2,000",
    setup(library) {
      const set = library.createSet(times(2000, (index) => index + 1));
      const views = new Views(library).add(() => {
        // @fobx/core does not track the set's own iterator, but it does track `values()`.
        let sum = [...set].length;
        for (const value of set.values()) sum += value & 0xff;
        return sum;
      });
      return inActions(library, 2, views, (tick) => {
        set.delete(tick % 4000);
        set.add((tick + 2000) % 4000);
      });
    },
  },
};
