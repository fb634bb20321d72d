import { _graphAccess, autorun } from "derivant";
import { mountInspector, recordCauses, toDot, toMermaid, why } from "derivant/devtools";
import { takeWarnings } from "../harness/console.js";

test("the tools say once that they need the development build, and do nothing", () => {
  const dispose = autorun(() => {});
  expect(_graphAccess).toBeUndefined();
  recordCauses()();
  mountInspector({ stores: {} })();
  expect(why(dispose)).toMatchObject({ status: "not-recording", causes: [] });
  expect(`${why(dispose)}`).toMatch(/needs the development build/);
  expect([toMermaid(dispose), toDot(dispose)]).toEqual(["flowchart LR\n", "digraph {}\n"]);
  expect(takeWarnings()).toEqual(["[derivant] derivant/devtools needs the development build."]);
});
