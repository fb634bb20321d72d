import { _graphAccess, autorun, computed, observable, remove, runInAction, set } from "derivant";

/** Runs `act` in an action, with a watcher that has `handlers` and ignores the rest. */
function watchDuring(act, handlers) {
  const ignore = () => {};
  const quiet = { wrote: ignore, changed: ignore, started: ignore, finished: ignore };
  const stop = _graphAccess.watch({ acting: () => ignore, ...quiet, ...handlers });
  try {
    runInAction(act);
  } finally {
    stop();
  }
}

test("a watcher is told the kind and the key of each write, in the same words for all", () => {
  const [object, members, writes] = [observable({}), observable.set(), []];
  const act = () => {
    set(object, "key", 1);
    set(object, "key", 2);
    remove(object, "key");
    members.add("member");
    members.delete("member");
  };
  watchDuring(act, { wrote: ({ type, key }) => writes.push(`${type} ${key}`) });
  expect(writes).toEqual(["add key", "update key", "delete key", "add member", "delete member"]);
});

test("a watcher is told when each derivation starts, changes and finishes", () => {
  const box = observable.box(1, { name: "box" });
  const double = computed(() => box.get() * 2, { name: "double" });
  autorun(() => double.get(), { name: "view" });
  const log = [];
  const note = (event) => (node) => log.push(`${_graphAccess.describe(node).name} ${event}`);
  const events = ["started", "changed", "finished"];
  watchDuring(() => box.set(2), Object.fromEntries(events.map((event) => [event, note(event)])));
  expect(log).toEqual([
    "box changed",
    "double started",
    "double changed",
    "double finished",
    "view started",
    "view finished",
  ]);
});
