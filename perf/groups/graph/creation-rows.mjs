// Rows that build and take down parts of a graph.
import { Checksum, times } from "../../data.mjs";

export const creationRows = {
  "create-dispose": {
    description: "create 1,000 boxes, each with a computed and a reaction, and dispose them",
    setup: ({ autorun, box, computed }) => ({
      run() {
        const seen = new Checksum();
        const disposers = times(1000, (index) => {
          const source = box(index);
          const double = computed(() => source.get() * 2);
          return autorun(() => {
            seen.add(double.get());
          });
        });
        for (const dispose of disposers) dispose();
        return seen.value;
      },
    }),
  },

  resubscribe: {
    description: "observe 500 short chains over one box, dispose the reactions, and write the box",
    setup({ autorun, box, computed, runInAction }) {
      const source = box(0);
      const ends = times(500, (index) => {
        const first = computed(() => source.get() + index);
        const second = computed(() => first.get() * 2);
        return computed(() => second.get() + source.get());
      });
      let tick = 0;
      return {
        run() {
          const seen = new Checksum();
          const disposers = ends.map((end) =>
            autorun(() => {
              seen.add(end.get());
            }),
          );
          for (const dispose of disposers) dispose();
          tick = (tick + 1) % 1000;
          runInAction(() => {
            source.set(tick);
          });
          return seen.value;
        },
      };
    },
  },
};
