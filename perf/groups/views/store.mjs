// The store that the view and the plain computed both derive their list from.
import { autorun, observable, runInAction } from "derivant";

/** `derive` gets the store, and returns something whose `get()` gives the top 50. */
export function createStoreWith(derive, tickets) {
  const store = observable({ tickets, team: 0 });
  const inAction =
    (task) =>
    (...args) =>
      runInAction(() => task(...args));
  return {
    watch(listener) {
      const top = derive(store);
      return autorun(() => listener(top.get()));
    },
    // A ticket's id is its index, as long as none has been inserted before it.
    setScore: inAction((id, score) => (store.tickets[id].score = score)),
    insert: inAction((index, ticket) => store.tickets.splice(index, 0, ticket)),
    remove: inAction((index) => store.tickets.splice(index, 1)),
    setTeam: inAction((team) => (store.team = team)),
    setScores: inAction((scoreOf) => store.tickets.forEach((each) => (each.score = scoreOf(each)))),
    prepareList: (list) => observable(list),
    setList: inAction((list) => (store.tickets = list)),
    list: () => store.tickets,
  };
}
