import { autorun, observable, runInAction, trace } from "derivant";

/** The lines that `trace` logs when the first of `count` boxes changes. */
function explanation(count, enterBreakPoint) {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  const boxes = Array.from({ length: count }, (_, n) => observable.box(0, { name: `box${n}` }));
  const dispose = autorun(() => boxes.forEach((box) => box.get()), { name: "view" });
  trace(dispose, enterBreakPoint);
  runInAction(() => boxes[0].set(1));
  const [text] = log.mock.lastCall;
  log.mockRestore();
  return text.split("\n");
}

test("the dependencies are listed only for a breakpoint", () => {
  expect(explanation(2, false)).toHaveLength(1);
  expect(explanation(2, true).slice(1)).toEqual(["view", "  box0", "  box1"]);
});

test("the list stops after 200 lines, and says so", () => {
  const lines = explanation(300, true).slice(1);
  expect([lines.length, lines.at(-1)]).toEqual([201, "…"]);
});
