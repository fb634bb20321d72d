import { view } from "derivant/views";
import { createStoreWith } from "./store.mjs";

const shown = (store) =>
  view(() => store.tickets).filter((ticket) => ticket.isOpen && ticket.team === store.team);

const derive = {
  top: (store) =>
    shown(store)
      .sortBy((ticket) => ticket.score, { descending: true })
      .slice(0, 50),
  total: (store) => shown(store).sum((ticket) => ticket.score),
};

export const createStore = (tickets) => createStoreWith(derive, tickets);
