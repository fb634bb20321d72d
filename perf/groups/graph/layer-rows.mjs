// Rows in which every computed has a reaction of its own, or one source has many readers.
import { Checksum, times } from "../../data.mjs";

export const layerRows = {
  layers: {
    description:
      "one action writes 4 boxes under 1,000 layers of 4 computeds, each with a reaction",
    setup({ autorun, box, computed, runInAction }) {
      const seen = new Checksum();
      const sources = times(4, (index) => box(index));
      let layer = sources;
      for (let level = 0; level < 1000; level++) {
        const [a, b, c, d] = layer;
        layer = [
          computed(() => b.get()),
          computed(() => (a.get() - c.get()) | 0),
          computed(() => (b.get() + d.get()) | 0),
          computed(() => c.get()),
        ];
        for (const node of layer) {
          autorun(() => {
            seen.add(node.get() & 0xffff);
          });
        }
      }
      let tick = 0;
      const change = () => {
        tick = (tick + 1) % 1000;
        for (let i = 0; i < 4; i++) sources[i].set(tick * (4 - i));
      };
      return { run: () => (runInAction(change), seen.value) };
    },
  },

  "many-readers": {
    description: "50 writes to a box under 50 pairs of computeds, each pair with a reaction",
    setup({ autorun, box, computed, runInAction }) {
      const seen = new Checksum();
      const source = box(0);
      for (let index = 0; index < 50; index++) {
        const first = computed(() => source.get() + index);
        const second = computed(() => first.get() + 1);
        autorun(() => {
          seen.add(second.get());
        });
      }
      let tick = 0;
      const change = () => {
        source.set((tick = (tick + 1) % 1000));
      };
      return {
        run() {
          for (let i = 0; i < 50; i++) runInAction(change);
          return seen.value;
        },
      };
    },
  },
};
