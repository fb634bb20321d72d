import fc from "fast-check";
import { seeded } from "../differential/seeds.js";
import { play, scenarios } from "./model.js";

test.each([
  ["plain"],
  ["cached"],
  ["plain, keepAlive"],
  ["plain, cached"],
  ["plain, keepAlive, cached"],
])("graphs of %s computeds have no glitch, missed run or needless evaluation", (kinds) => {
  const property = fc.property(scenarios(kinds.split(", ")), (scenario) => {
    expect(play(scenario)).toEqual([]);
  });
  fc.assert(property, seeded(100));
});
