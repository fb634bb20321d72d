import { inspect } from "node:util";
import { autorun, configure, createAtom, observable } from "derivant";
import { expectWarnings } from "../harness/console.js";

test("reportObserved is true only inside a derivation, also while the atom is observed", () => {
  const atom = createAtom("clock");
  let inside;
  autorun(() => (inside = atom.reportObserved()));
  expect([inside, atom.reportObserved()]).toEqual([true, false]);
});

test("observableRequiresReaction names an atom that is read outside a reaction", () => {
  configure({ observableRequiresReaction: true });
  createAtom("clock").reportObserved();
  expectWarnings(/'clock' was read outside/);
});

test("an atom prints its name, and a box its value", () => {
  expect([inspect(createAtom("clock")), inspect(observable.box(1))]).toEqual([
    "{ name: 'clock' }",
    "{ value: 1 }",
  ]);
});
