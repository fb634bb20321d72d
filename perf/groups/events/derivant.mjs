import { reaction } from "derivant";
import { createStore } from "derivant/events";

export function createScores(items) {
  const store = createStore({ items });
  store.subscribe("raise", (state, { id, amount }) => {
    state.items[id].score += amount;
  });
  const score = store.derive("score", (state, id) => state.items[id].score);
  const total = store.derive("total", (state) =>
    state.items.reduce((sum, item) => sum + item.score, 0),
  );
  return {
    raise: (id, amount) => store.dispatch("raise", { id, amount }),
    watchScore: (id, listener) => reaction(() => score(id), listener),
    watchTotal: (listener) => reaction(() => total(), listener),
  };
}
