import { $mobx, autorun, observable } from "derivant";
import fc from "fast-check";
import { seeded } from "../differential/seeds.js";
import { brokenInvariants } from "./links.js";
import { play, scenarios } from "./model.js";

test.each(["plain", "cached", "plain, keepAlive, cached"])(
  "the links among %s computeds are consistent after every step",
  (kinds) => {
    const property = fc.property(scenarios(kinds.split(", ")), (scenario) => {
      const broken = [];
      play(scenario, (sources, disposers) => {
        broken.push(...brokenInvariants([...sources, ...disposers.map((stop) => stop[$mobx])]));
      });
      expect(broken).toEqual([]);
    });
    fc.assert(property, seeded(100));
  },
);

test("the check notices a link that only one end lists", () => {
  const box = observable.box(0, { name: "box" });
  const reaction = autorun(() => box.get(), { name: "view" })[$mobx];
  box.firstObserver_ = undefined;
  expect(brokenInvariants([box, reaction])).toContain(
    "view: it is subscribed unless it is detached",
  );
});
