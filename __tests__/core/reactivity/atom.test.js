import { inspect } from "node:util";
import {
  autorun,
  computed,
  configure,
  createAtom,
  getAtom,
  isBoxedObservable,
  isObservable,
  observable,
  runInAction,
  untracked,
} from "derivant";
import { expectWarnings } from "../../harness/console.js";
import { watch } from "../../harness/watching.js";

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

describe("createAtom", () => {
  beforeEach(() => configure({ enforceActions: "never" }));

  test("reportChanged re-runs the reactions that called reportObserved", () => {
    const atom = createAtom("clock");
    const { seen } = watch(() => atom.reportObserved());
    atom.reportChanged();
    expect(seen).toEqual([true, true]);
  });

  test("reportObserved returns false outside a derivation, in an action and in untracked", () => {
    const atom = createAtom("clock");
    expect(atom.reportObserved()).toBe(false);
    expect(watch(() => runInAction(() => atom.reportObserved())).seen).toEqual([false]);
    expect(watch(() => untracked(() => atom.reportObserved())).seen).toEqual([false]);
  });

  test("its hooks fire for the first observer and after the last", () => {
    const log = [];
    const atom = createAtom(
      "clock",
      () => log.push("start"),
      () => log.push("stop"),
    );
    const first = autorun(() => atom.reportObserved());
    const second = autorun(() => atom.reportObserved());
    atom.reportChanged();
    first();
    expect(log).toEqual(["start"]);
    second();
    autorun(() => atom.reportObserved());
    expect(log).toEqual(["start", "stop", "start"]);
  });

  test("the first hook runs inside reportObserved, so it can prepare the value", () => {
    let time;
    const atom = createAtom("clock", () => (time = 12));
    expect(watch(() => (atom.reportObserved(), time)).seen).toEqual([12]);
  });

  test("either hook can be left out", () => {
    const stop = jest.fn();
    const atom = createAtom("clock", undefined, stop);
    autorun(() => atom.reportObserved())();
    expect(stop.mock.calls).toEqual([[]]);
  });

  test("a computed that nobody observes does not start it, even in an action", () => {
    const start = jest.fn();
    const atom = createAtom("clock", start);
    const time = computed(() => atom.reportObserved());
    expect(time.get()).toBe(false);
    runInAction(() => time.get());
    expect(start).not.toHaveBeenCalled();
  });

  test("it is observable, no box, and prints as its name", () => {
    const atom = createAtom("clock");
    expect([isObservable(atom), isBoxedObservable(atom), String(atom)]).toEqual([
      true,
      false,
      "clock",
    ]);
    expect(getAtom(atom)).toBe(atom);
  });
});
