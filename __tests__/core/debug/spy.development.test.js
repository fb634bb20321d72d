import {
  action,
  autorun,
  computed,
  configure,
  flow,
  intercept,
  makeAutoObservable,
  observable,
  observe,
  reaction,
  remove,
  runInAction,
  set,
  spy,
  when,
} from "derivant";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { raise, thrownBy } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

function eventsOf(task) {
  const events = [];
  const stop = spy((event) => events.push(event));
  try {
    task();
  } finally {
    stop();
  }
  return events;
}

/** One line per event, indented by the events that contain it. */
function outline(events) {
  let depth = 0;
  const lines = [];
  for (const event of events) {
    if (event.spyReportEnd) depth--;
    else lines.push(`${"  ".repeat(depth)}${event.type} ${event.debugObjectName ?? event.name}`);
    if (event.spyReportStart) depth++;
  }
  expect(depth).toBe(0);
  return lines;
}

const end = { type: "report-end", spyReportEnd: true };

test("an action contains its writes, and the computeds and reactions that follow", () => {
  const count = observable.box(1, { name: "count" });
  const double = computed(() => count.get() * 2, { name: "double" });
  autorun(() => double.get(), { name: "view" });
  const inner = action("inner", () => count.set(2));
  expect(outline(eventsOf(action("outer", () => inner())))).toEqual([
    "action outer",
    "  action inner",
    "    update count",
    "  update double",
    "  reaction view",
  ]);
});

test("a write outside an action contains its reactions", () => {
  const state = observable({ n: 1 }, {}, { name: "state" });
  reaction(
    () => state.n,
    () => {},
    { name: "save" },
  );
  expect(outline(eventsOf(() => state.n++))).toEqual([
    "update state",
    "  reaction save",
    "  action save",
  ]);
});

test("an action reports its name, object, arguments and time", () => {
  const store = makeAutoObservable(
    new (class {
      add() {}
    })(),
  );
  expect(eventsOf(() => store.add(1, 2))).toEqual([
    { type: "action", name: "add", object: store, arguments: [1, 2], spyReportStart: true },
    { ...end, time: expect.any(Number) },
  ]);
});

test("a box reports its creation and its updates", () => {
  let box;
  const events = eventsOf(() => (box = observable.box(1, { name: "box" })).set(2));
  const subject = { observableKind: "value", debugObjectName: "box", object: box };
  expect(events).toEqual([
    { ...subject, type: "create", newValue: 1 },
    { ...subject, type: "update", oldValue: 1, newValue: 2, spyReportStart: true },
    end,
  ]);
});

test("a computed reports each new result, and no equal one", () => {
  const count = observable.box(1);
  const isOdd = computed(() => count.get() % 2 === 1, { name: "isOdd" });
  autorun(() => isOdd.get());
  const events = eventsOf(() => [3, 4].forEach((value) => count.set(value)));
  expect(events.filter((event) => event.observableKind === "computed")).toEqual([
    {
      type: "update",
      observableKind: "computed",
      debugObjectName: "isOdd",
      object: undefined,
      oldValue: true,
      newValue: false,
    },
  ]);
});

test.each([
  [
    "object",
    () => observable({}, {}, { name: "state" }),
    (object) => (set(object, "a", 1), (object.a = 2), remove(object, "a")),
    [
      { type: "add", name: "a", newValue: 1 },
      { type: "update", name: "a", oldValue: 1, newValue: 2 },
      { type: "remove", name: "a", oldValue: 2 },
    ],
  ],
  [
    "array",
    () => observable([], { name: "state" }),
    (list) => (list.push(1), (list[0] = 2)),
    [
      { type: "splice", index: 0, added: [1], addedCount: 1, removed: [], removedCount: 0 },
      { type: "update", index: 0, oldValue: 1, newValue: 2 },
    ],
  ],
  [
    "map",
    () => observable.map({}, { name: "state" }),
    (map) => map.set("a", 1).set("a", 2).delete("a"),
    [
      { type: "add", name: "a", newValue: 1 },
      { type: "update", name: "a", oldValue: 1, newValue: 2 },
      { type: "delete", name: "a", oldValue: 2 },
    ],
  ],
  [
    "set",
    () => observable.set([], { name: "state" }),
    (members) => members.add(1).delete(1),
    [
      { type: "add", newValue: 1 },
      { type: "delete", oldValue: 1 },
    ],
  ],
])("the changes of the kind %s are reported", (observableKind, create, change, expected) => {
  const object = create();
  const subject = { observableKind, object, debugObjectName: "state", spyReportStart: true };
  expect(eventsOf(() => change(object))).toEqual(
    expected.flatMap((event) => [{ ...subject, ...event }, end]),
  );
});

test("a write that changes nothing, or is cancelled, is not reported", () => {
  const state = observable({ same: 1, locked: 1 });
  intercept(state, "locked", () => null);
  expect(eventsOf(() => Object.assign(state, { same: 1, locked: 2 }))).toEqual([]);
});

test("a reaction that waits for its scheduler is reported as scheduled", () => {
  let run;
  const events = eventsOf(() => {
    autorun(() => {}, { name: "later", scheduler: (task) => (run = task) });
    run();
  });
  expect(outline(events)).toEqual(["scheduled-reaction later", "reaction later"]);
});

test("the effect of when is an action inside its reaction", () => {
  expect(
    outline(
      eventsOf(() =>
        when(
          () => true,
          () => {},
          { name: "ready" },
        ),
      ),
    ),
  ).toEqual(["reaction ready", "  action ready-effect"]);
});

test("each step of a flow is an action", async () => {
  const names = [];
  const stop = spy(
    ({ type, name }) => type === "action" && names.push(name.replace(/runid: \d+/, "run")),
  );
  await flow(function* load() {
    yield 1;
  })();
  stop();
  expect(names).toEqual(["load - run - init", "load - run - yield 0", "load - run - yield 1"]);
});

test("the error of a reaction is reported inside it", () => {
  const events = eventsOf(() => autorun(() => raise(new Error("broken")), { name: "view" }));
  expect(outline(events)).toEqual(["reaction view", "  error view"]);
  expect(events[1]).toEqual({
    type: "error",
    name: "view",
    message: expect.stringContaining("view"),
    error: "Error: broken",
  });
  expect(takeErrors()).toHaveLength(1);
});

test("events stay balanced when an action or a listener throws", () => {
  const box = observable.box(0, { name: "box" });
  observe(box, () => raise("listener"));
  const events = eventsOf(() => thrownBy(action("write", () => box.set(1))));
  expect(outline(events)).toEqual(["action write", "  update box"]);
});

test("each spy is removed by its own disposer, which can be called twice", () => {
  const [first, second] = [jest.fn(), jest.fn()];
  const stops = [spy(first), spy(second)];
  stops[0]();
  stops[0]();
  observable.box(1);
  stops[1]();
  observable.box(2);
  expect([first.mock.calls.length, second.mock.calls.length]).toEqual([0, 1]);
});

test("a spy that throws is logged and disturbs nothing", () => {
  const stop = spy(() => raise("broken"));
  expect(runInAction(() => 1)).toBe(1);
  stop();
  expect(takeErrors()).toEqual(Array(2).fill(expect.stringContaining("broken")));
});

test("it ignores what is no function, with a warning", () => {
  const stop = spy();
  expectWarnings(/not a function/);
  expect(observable.box(1).get()).toBe(1);
  stop();
});
