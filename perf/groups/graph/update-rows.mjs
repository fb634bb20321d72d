// Rows that change a graph that already exists. Every write is in an action, and a reaction never
// returns a value, which the signal libraries would take for a cleanup.
import { Checksum, createRandom, times } from "../../data.mjs";

/** Observes each of `nodes` with a reaction of its own. */
function watch({ autorun }, nodes) {
  const seen = new Checksum();
  for (const node of nodes) {
    autorun(() => {
      seen.add(node.get());
    });
  }
  return seen;
}

/** A run of `count` actions, each of which writes a new value to the next of `sources`. */
function writeInTurn({ runInAction }, sources, count, seen) {
  let tick = 0;
  return {
    run() {
      for (let i = 0; i < count; i++) {
        tick = (tick + 1) % 1_000_003;
        runInAction(() => {
          sources[tick % sources.length].set(tick);
        });
      }
      return seen.value;
    },
  };
}

function sumOf(nodes) {
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) sum += nodes[i].get();
  return sum & 0xfffff;
}

/** Layers of computeds, each node reading four nearby nodes of the layer before. */
function grid(library, width, depth, createNode) {
  const random = createRandom(7);
  const sources = times(width, (index) => library.box(-index));
  let layer = sources;
  for (let level = 0; level < depth; level++) {
    const before = layer;
    layer = times(width, (index) => {
      const inputs = times(4, (input) => before[(index + input * 2 + random(2)) % width]);
      return createNode(inputs, random);
    });
  }
  return writeInTurn(library, sources, 10, watch(library, layer));
}

export const updateRows = {
  chain: {
    description: "20 writes under a chain of 500 computeds",
    setup(library) {
      const source = library.box(0);
      let last = source;
      for (let i = 0; i < 500; i++) {
        const before = last;
        last = library.computed(() => before.get() + 1);
      }
      return writeInTurn(library, [source], 20, watch(library, [last]));
    },
  },

  "fan-out": {
    description: "10 writes to a box that feeds 1,000 computeds, each with a reaction",
    setup(library) {
      const source = library.box(0);
      const leaves = times(1000, (index) => library.computed(() => source.get() + index));
      return writeInTurn(library, [source], 10, watch(library, leaves));
    },
  },

  "fan-in": {
    description: "50 writes under a computed that sums 1,000 boxes",
    setup(library) {
      const sources = times(1000, (index) => library.box(-index));
      const sum = library.computed(() => sumOf(sources));
      return writeInTurn(library, sources, 50, watch(library, [sum]));
    },
  },

  diamonds: {
    description: "200 writes under 5 stacked diamonds, whose 4 arms differ in length",
    setup(library) {
      const { box, computed } = library;
      const source = box(0);
      let last = source;
      for (let i = 0; i < 5; i++) {
        const top = last;
        const arms = times(4, (length) => {
          let arm = top;
          for (let step = 0; step <= length; step++) {
            const before = arm;
            arm = computed(() => before.get() + step);
          }
          return arm;
        });
        last = computed(() => sumOf(arms));
      }
      return writeInTurn(library, [source], 200, watch(library, [last]));
    },
  },

  "grid-static": {
    description: "10 writes under 12 layers of 100 computeds that read 4 others each",
    setup: (library) => grid(library, 100, 12, (inputs) => library.computed(() => sumOf(inputs))),
  },

  "grid-dynamic": {
    description: "the same grid, where half the computeds choose their sources by a value",
    setup: (library) =>
      grid(library, 100, 12, (inputs, random) => {
        if (random(2) === 0) return library.computed(() => sumOf(inputs));
        return library.computed(() => {
          const first = inputs[0].get();
          const choice = first & 0xff;
          const second = inputs[1 + (choice % 3)].get();
          return (first + second + (choice & 4 ? inputs[3].get() : 1)) & 0xfffff;
        });
      }),
  },

  "cut-off": {
    description: "200 writes, of which an equal result stops 49 in 50 before 50 observed chains",
    setup(library) {
      const { box, computed } = library;
      const source = box(0);
      const shifted = computed(() => source.get() + 1);
      const gate = computed(() => (shifted.get() / 50) | 0);
      const ends = times(50, (index) => {
        const first = computed(() => gate.get() + index);
        const second = computed(() => first.get() * 2);
        return computed(() => second.get() + 1);
      });
      return writeInTurn(library, [source], 200, watch(library, ends));
    },
  },

  branches: {
    description: "20 writes that make 100 computeds swap or reorder their 10 sources",
    setup(library) {
      const { box, computed } = library;
      const choice = box(0);
      const pool = times(200, (index) => box(index));
      const nodes = times(100, (index) => {
        const own = pool.slice(index, index + 10);
        const lists = [own, [...own].reverse(), pool.slice(index + 90, index + 100)];
        return computed(() => {
          const tick = choice.get();
          return tick + sumOf(lists[tick % 3]);
        });
      });
      return writeInTurn(library, [choice], 20, watch(library, nodes));
    },
  },

  "repeated-reads": {
    description: "200 writes under a computed that reads the same 3 nodes 100 times each",
    setup(library) {
      const { box, computed } = library;
      const [left, right] = [box(0), box(0)];
      const double = computed(() => left.get() * 2);
      const total = computed(() => {
        let sum = 0;
        for (let i = 0; i < 100; i++) sum += left.get() + right.get() + double.get();
        return sum;
      });
      return writeInTurn(library, [left, right], 200, watch(library, [total]));
    },
  },

  "small-actions": {
    description: "5,000 actions that each write one box with one reaction",
    setup(library) {
      const sources = times(1000, () => library.box(-1));
      return writeInTurn(library, sources, 5000, watch(library, sources));
    },
  },

  "large-action": {
    description: "one action writes 2,000 boxes, and reads an observed sum after every tenth",
    setup(library) {
      const { box, computed, runInAction } = library;
      const sections = times(200, () => times(10, () => box(0)));
      const sums = sections.map((section) => computed(() => sumOf(section)));
      const seen = watch(library, sums);
      let tick = 0;
      const change = () => {
        tick = (tick + 1) % 1000;
        for (let i = 0; i < sections.length; i++) {
          for (const source of sections[i]) source.set(tick + i);
          seen.add(sums[i].get());
        }
      };
      return {
        run() {
          runInAction(change);
          return seen.value;
        },
      };
    },
  },
};
