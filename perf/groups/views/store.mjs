// The store that the view and the plain computed both derive their list from.
import { autorun, observable, runInAction } from "derivant";

/** `derive.top` and `derive.total` get the store, and return something that has `get()`. */
export function createStoreWith(derive, tickets) {
  const store = observable({ tickets, team: 0 });
  const inAction =
    (task) =>
    (...args) =>
      runInAction(() => task(...args));
  return {
    watch(listener, result = "top") {
      const value = derive[result](store);
      return autorun(() => listener(value.get()));
    },
    readOnce: () => derive.top(store).get(),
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
