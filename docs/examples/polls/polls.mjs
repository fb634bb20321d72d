// A poll whose results can be awaited: events change the state, and routes dispatch the events.
import { when } from "derivant";
import { createStore } from "derivant/events";
import { createRouter, html } from "derivant/http";

const reply = (form, response) => ({ dispatch: { to: `http.response.${form}`, with: response } });

export function createPoll(question, choices, log) {
  const store = createStore({ votes: new Map(choices.map((choice) => [choice, 0])) });

  const total = store.derive("total", (state) =>
    [...state.votes.values()].reduce((sum, count) => sum + count, 0),
  );
  const percent = store.derive("percent", (state, choice) =>
    Math.round((100 * state.votes.get(choice)) / (total() || 1)),
  );

  store.subscribe("page", () => {
    const buttons = choices.map(
      (choice) =>
        html`<button name="choice" value="${choice}">${choice}: ${percent(choice)}%</button>`,
    );
    const body = html`<!doctype html>
      <title>Poll</title>
      <h1>${question}</h1>
      <form method="post" action="/votes">${buttons}</form>`;
    return reply("html", { body });
  });

  store.subscribe("vote", ({ votes }, params, { request }) => {
    const choice = request.body?.choice;
    if (!votes.has(choice)) return reply("plain", { status: 422, body: "No such choice" });
    votes.set(choice, votes.get(choice) + 1);
    return reply("plain", { status: 303, headers: { location: "/" } });
  });

  // The request stays with its chain of events while the effect waits for other people's votes.
  store.subscribe("results.wanted", (state, { votes }) =>
    /^\d+$/.test(votes)
      ? { effects: [["await-votes", Number(votes)]] }
      : reply("plain", { status: 400, body: "Give a number of votes" }),
  );
  store.effect("await-votes", (count, { dispatch, context }) => {
    const { signal } = context.request;
    when(
      () => total() >= count,
      () => dispatch("results.ready"),
      { signal },
    );
  });
  store.subscribe("results.ready", ({ votes }) =>
    reply("json", { body: Object.fromEntries(votes) }),
  );

  store.subscribe("$.votes", () => ({ effects: [["log", `Votes so far: ${total()}`]] }));
  store.effect("log", (text) => log(text));

  return createRouter(store)
    .get("/", "page")
    .post("/votes", "vote")
    .get("/results/after/:votes", "results.wanted");
}
