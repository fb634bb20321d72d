import "../react/document.js";
import { autorun } from "derivant";
import { recordCauses, why } from "derivant/devtools";
import { observer } from "derivant/react";
import { act, createElement } from "react";
import { mount } from "../react/page.js";
import { createTestStore } from "./watching.js";

test("an event renders only the observer whose derived value it changed", () => {
  const { store, run } = createTestStore({ scores: [1, 2] });
  const score = store.derive("score", (state, index) => state.scores[index]);
  const rendered = [];
  const Score = observer(({ index }) => {
    rendered.push(index);
    return score(index);
  });
  const page = mount([0, 1].map((index) => createElement(Score, { key: index, index })));
  act(() => run(() => ({ state: { scores: [1, 5] } })));
  expect([page.text, rendered]).toEqual(["15", [0, 1, 1]]);
});

test("why names the event that made a reaction run", () => {
  const { store, state } = createTestStore({ count: 0 });
  store.subscribe("count.raised", (state) => ({ state: { count: state.count + 1 } }));
  const stopRecording = recordCauses({ locations: false });
  const reaction = autorun(() => state.count);
  store.dispatch("count.raised");
  const explanation = String(why(reaction));
  stopRecording();
  expect(explanation).toContain("count.raised");
});
