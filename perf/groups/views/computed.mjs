import { computed } from "derivant";
import { createStoreWith } from "./store.mjs";

const derive = (store) =>
  computed(() =>
    store.tickets
      .filter((ticket) => ticket.isOpen && ticket.team === store.team)
      .sort((a, b) => b.score - a.score)
      .slice(0, 50),
  );

export const createStore = (tickets) => createStoreWith(derive, tickets);
