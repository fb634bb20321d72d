// Rows that read cached computeds which no reaction observes. MobX has no such cache.
import { times } from "../../data.mjs";

/** 8 layers of 50 computeds over 50 boxes. `step` writes one box and reads the last layer. */
function createGrid({ box, cachedComputed }) {
  const sources = times(50, (index) => box(index));
  let layer = sources;
  for (let level = 0; level < 8; level++) {
    const before = layer;
    layer = times(50, (index) => {
      const [left, right] = [before[index], before[(index + 1) % 50]];
      return cachedComputed(() => (left.get() + right.get()) & 0xffff);
    });
  }
  const grid = {
    tick: 0,
    sum: 0,
    step() {
      grid.tick = (grid.tick + 1) % 1000;
      sources[grid.tick % 50].set(grid.tick);
      for (const node of layer) grid.sum = (grid.sum + node.get()) & 0xffff;
    },
  };
  return grid;
}

export const gridRows = {
  actions: {
    description: "20 actions that write a box and read 50 ends of 400 computeds with `cache`",
    setup(library) {
      const grid = createGrid(library);
      return {
        run() {
          for (let i = 0; i < 20; i++) library.runInAction(grid.step);
          return grid.sum;
        },
      };
    },
  },

  "one-action": {
    description: "the same 20 writes and reads in one action",
    setup(library) {
      const grid = createGrid(library);
      const change = () => {
        for (let i = 0; i < 20; i++) grid.step();
      };
      return { run: () => (library.runInAction(change), grid.sum) };
    },
  },
};
