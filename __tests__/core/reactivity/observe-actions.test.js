import {
  action,
  autorun,
  configure,
  flow,
  makeAutoObservable,
  observable,
  observeActions,
  runInAction,
} from "derivant";
import { takeErrors } from "../../harness/console.js";
import { raise, thrownBy } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("observeActions", () => {
  function during(listener, run) {
    const dispose = observeActions(listener);
    try {
      return run();
    } finally {
      dispose();
    }
  }

  test("it reports the name, `this` and arguments of each action until disposed", () => {
    const owner = { save: action("save", () => {}) };
    const listener = jest.fn();
    during(listener, () => owner.save(1, 2));
    owner.save(3);
    expect(listener.mock.calls).toEqual([[{ name: "save", object: owner, arguments: [1, 2] }]]);
  });

  test("the function it returns is called at the end, innermost first, before reactions", () => {
    const count = observable.box(0);
    const log = [];
    autorun(() => count.get() && log.push("reaction"));
    const listener = ({ name }) => (
      log.push(name),
      (failed) => log.push(`${name} ended, failed: ${failed}`)
    );
    during(
      listener,
      action(
        "outer",
        action("inner", () => count.set(1)),
      ),
    );
    expect(log).toEqual([
      "outer",
      "inner",
      "inner ended, failed: false",
      "outer ended, failed: false",
      "reaction",
    ]);
  });

  test("that function learns of a failure, even if undefined was thrown", () => {
    const ended = jest.fn();
    during(
      () => ended,
      () =>
        ["broken", undefined].forEach((error) => thrownBy(() => runInAction(() => raise(error)))),
    );
    expect(ended.mock.calls).toEqual([
      [true, "broken"],
      [true, undefined],
    ]);
  });

  test("it reports methods of classes and the steps of flows", async () => {
    class Store {
      constructor() {
        makeAutoObservable(this);
      }
      save() {}
    }
    const store = new Store();
    const events = [];
    const dispose = observeActions((event) => void events.push(event));
    store.save("draft");
    await flow(function* load() {
      yield 1;
    })();
    dispose();
    expect(events[0]).toEqual({ name: "save", object: store, arguments: ["draft"] });
    expect(events.filter(({ name }) => name.includes("load")).length).toBeGreaterThanOrEqual(2);
  });

  test("a failing listener does not stop the action", () => {
    expect(
      during(
        () => raise(new Error("listener")),
        action(() => "result"),
      ),
    ).toBe("result");
    expect(takeErrors()).toEqual([expect.stringContaining("listener")]);
  });
});
