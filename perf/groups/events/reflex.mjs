import {
  dispatch,
  getReactions,
  getSubscriptionValue,
  initAppDb,
  regEvent,
  regSub,
} from "@flexsurfer/reflex";

// Reflex waits for the next frame before it tells subscribers. Only its work is to be timed.
globalThis.requestAnimationFrame = (callback) => queueMicrotask(callback);

/** What `useSubscription` does, without React. */
function watch(query, listener) {
  getSubscriptionValue(query);
  getReactions().get(JSON.stringify(query)).watch(listener);
}

export function createScores(items) {
  initAppDb({ items });
  regEvent("raise", ({ draftDb }, id, amount) => {
    draftDb.items[id].score += amount;
  });
  const onItems = () => [["items"]];
  regSub("items");
  regSub("score", (items, id) => items[id].score, onItems);
  regSub("total", (items) => items.reduce((sum, item) => sum + item.score, 0), onItems);
  return {
    raise: (id, amount) => dispatch(["raise", id, amount]),
    watchScore: (id, listener) => watch(["score", id], listener),
    watchTotal: (listener) => watch(["total"], listener),
  };
}
