import { view } from "derivant/views";
import { createStoreWith } from "./store.mjs";

const derive = (store) =>
  view(() => store.tickets)
    .filter((ticket) => ticket.isOpen && ticket.team === store.team)
    .sortBy((ticket) => ticket.score, { descending: true })
    .slice(0, 50);

export const createStore = (tickets) => createStoreWith(derive, tickets);
