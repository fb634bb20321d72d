import * as data from "./tickets.mjs";

/** A row whose `edit` is given the store, the number of the run and the number of tickets. */
const editing = (description, edit) => ({
  description,
  setup(library, size) {
    const store = library.createStore(data.createTickets(size));
    let top;
    let step = 0;
    store.watch((tickets) => (top = tickets));
    return { run: () => edit(store, step++, size), result: () => data.idsOf(top) };
  },
});

/** An id below `size` whose ticket passes the filter. */
const shownId = (step, size) => data.scatter(step, size / 10) * 10 + 2;

const BEST = 1_001_000_000;

/** Each run inserts a ticket that belongs on top, or removes it again. */
const insertingAt = (indexOf) => (store, step, size) => {
  const index = indexOf(size);
  if (step % 2) store.remove(index);
  else store.insert(index, { ...data.createTicket(size + 2), score: BEST });
};

export default {
  title: "Views: one change",
  libraries: data.libraries,
  against: ["tanstack-db"],
  rows: data.atEachSize({
    edit: editing("change the score of one row that passes the filter", (store, step, size) => {
      const id = shownId(step, size);
      // Not by the number that chose the row, or a row would always get the score that it has.
      store.setScore(id, data.scoreOf(id, step + size));
    }),
    "edit-top": editing("move one row into the top 50, or out again", (store, step, size) => {
      const id = shownId(step >> 1, size);
      store.setScore(id, step % 2 ? data.scoreOf(id, id) : BEST);
    }),
    push: editing(
      "add or remove a row of the top 50 at the end",
      insertingAt((size) => size),
    ),
    splice: editing(
      "add or remove a row of the top 50 in the middle",
      insertingAt((size) => size / 2),
    ),
  }),
};
