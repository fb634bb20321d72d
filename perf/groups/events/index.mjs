import { Checksum, times } from "../../data.mjs";

const ITEMS = 10_000;

/** One event raises the score of one watched item. A run ends when its subscribers have heard. */
function scoring({ watched, total }) {
  return (library) => {
    const seen = new Checksum();
    const store = library.createScores(times(ITEMS, (id) => ({ id, title: "item", score: 0 })));
    const stride = ITEMS / watched;
    let heard;
    const hear = (value) => {
      seen.add(value);
      heard();
    };
    for (let id = 0; id < ITEMS; id += stride) store.watchScore(id, hear);
    if (total) store.watchTotal(hear);
    let turn = 0;
    return {
      // Reflex handles events and tells subscribers asynchronously, so both libraries are awaited.
      run: () =>
        new Promise((resolve) => {
          let left = total ? 2 : 1;
          heard = () => --left || resolve(seen.value);
          store.raise((turn++ % watched) * stride, (turn % 7) + 1);
        }),
    };
  };
}

export default {
  title: "Events",
  libraries: {
    derivant: { adapter: "./derivant.mjs" },
    reflex: { adapter: "./reflex.mjs", packages: ["@flexsurfer/reflex"] },
  },
  against: ["reflex"],
  rows: {
    dispatch: {
      description: "dispatch an edit of one of 10,000 items, 100 of which have a subscriber",
      setup: scoring({ watched: 100, total: false }),
    },
    "dispatch-total": {
      description: "the same, with one more subscriber to a sum over all 10,000 items",
      setup: scoring({ watched: 100, total: true }),
    },
  },
};
