import * as data from "../views/tickets.mjs";

/** A row whose `prepare` is given a watched store, and returns the change for each run. */
const changing = (description, prepare) => ({
  description,
  setup(library, size) {
    const store = library.createStore(data.createTickets(size));
    const change = prepare(store, size);
    let top;
    let step = 0;
    store.watch((tickets) => (top = tickets));
    return { run: () => change(++step), result: () => data.idsOf(top) };
  },
});

const { derivant, computed } = data.libraries;

export default {
  title: "Views: work for every row",
  libraries: { derivant, computed },
  against: ["computed"],
  rows: data.atEachSize({
    first: {
      description: "evaluate the top 50 for the first time, and release it",
      setup(library, size) {
        const store = library.createStore(data.createTickets(size));
        let top;
        return {
          run: () => store.watch((tickets) => (top = tickets))(),
          result: () => data.idsOf(top),
        };
      },
    },
    "first-sum": {
      description: "the same for a sum of the scores, where the computed has nothing to sort",
      setup(library, size) {
        const store = library.createStore(data.createTickets(size));
        let total;
        return { run: () => store.watch((sum) => (total = sum), "total")(), result: () => total };
      },
    },
    unobserved: {
      description: "read the top 50 while nothing observes it",
      setup(library, size) {
        const store = library.createStore(data.createTickets(size));
        return { run: () => data.idsOf(store.readOnce()) };
      },
    },
    team: changing("change the team that the filter asks for", (store) => {
      return (step) => store.setTeam(step % 2);
    }),
    scores: changing("change every score in one action", (store) => {
      return (step) => store.setScores(({ id }) => data.scoreOf(id, id + step));
    }),
    "new-list": changing("assign a list of other rows", (store, size) => {
      const lists = [store.list(), store.prepareList(data.createTickets(size, size))];
      return (step) => store.setList(lists[step % 2]);
    }),
    shuffle: changing("assign a list of the same rows in another order", (store, size) => {
      const rows = store.list();
      const lists = [rows, store.prepareList(rows.map((_, index) => rows[(index * 7919) % size]))];
      return (step) => store.setList(lists[step % 2]);
    }),
  }),
};
