import * as data from "../views/tickets.mjs";

const watching = (description, adjust) => ({
  description,
  setup: (library) => (count) => {
    const store = library.createStore(data.createTickets(count).map(adjust));
    let top;
    const stop = store.watch((tickets) => (top = tickets));
    return () => (stop(), data.idsOf(top));
  },
});

export default {
  title: "Views: heap",
  measure: "memory",
  libraries: data.libraries,
  against: ["computed"],
  rows: data.atEachSize({
    some: watching("a row under the top 50, where two in five pass the filter", (row) => row),
    all: watching("the same where all pass", (row) => ({ ...row, isOpen: true, team: 0 })),
  }),
};
