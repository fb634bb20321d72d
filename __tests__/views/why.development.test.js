import { autorun, observable, runInAction, trace } from "derivant";
import { recordCauses, why } from "derivant/devtools";
import { view } from "derivant/views";

test("why names the view, and the write to a row that changed it", () => {
  const stopRecording = recordCauses({ locations: false });
  const rows = [1, 2].map((score) => observable({ score }, {}, { name: `ticket${score}` }));
  const sorted = view(observable(rows), { name: "tickets" }).sortBy((row) => row.score);
  const top = sorted.slice(0, 1);
  const stop = autorun(() => top.get());
  runInAction(() => (rows[1].score = 0));
  const [reaction, list, field] = [why(stop), why(top), why(rows[1], "score")];
  stop();
  stopRecording();
  expect(reaction.causes.map(({ name }) => name)).toEqual(["tickets.sortBy.slice"]);
  expect(reaction.writes.map(({ name }) => name)).toEqual(["ticket2.score"]);
  expect([list.name, list.writes.length]).toEqual(["tickets.sortBy.slice", 1]);
  expect(field.observers).toEqual([expect.stringContaining("tickets.sortBy")]);
});

test("trace in a callback logs the write that makes its stage run", () => {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  const row = observable({ score: 1 }, {}, { name: "ticket" });
  const tickets = view(observable([row]), { name: "tickets" });
  const scores = tickets.map((each) => (trace(), each.score));
  const stop = autorun(() => scores.get());
  runInAction(() => row.score++);
  stop();
  const logged = log.mock.calls.join("\n");
  log.mockRestore();
  expect(logged).toMatch(/'tickets\.map.*' will run again because 'ticket\.score' changed/);
});
