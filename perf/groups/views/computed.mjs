import { computed } from "derivant";
import { createStoreWith } from "./store.mjs";

const shown = (store) =>
  store.tickets.filter((ticket) => ticket.isOpen && ticket.team === store.team);

const derive = {
  top: (store) =>
    computed(() =>
      shown(store)
        .sort((a, b) => b.score - a.score)
        .slice(0, 50),
    ),
  total: (store) => computed(() => shown(store).reduce((sum, ticket) => sum + ticket.score, 0)),
};

export const createStore = (tickets) => createStoreWith(derive, tickets);
