import { addMiddleware, decorate, flow, getSnapshot, types } from "mobx-state-tree";
import { TimeTraveller, UndoManager, asReduxStore, atomic } from "mst-middlewares";
import { attempt, log, scenario, watch } from "./transcript.mjs";

const List = types.model({ items: types.array(types.model({ n: 0 })) }).actions((self) => ({
  add: (n) => void self.items.push({ n }),
  addRow: ({ n }) => void self.items.push({ n }),
  addLater: flow(function* (n) {
    self.items.push({ n });
    yield Promise.resolve();
    self.items[0].n += n;
  }),
  addAndFail: decorate(atomic, (n) => {
    self.items.push({ n });
    throw new Error("refused");
  }),
}));

await scenario("the undo manager steps through actions and flows", async () => {
  const list = List.create();
  const history = UndoManager.create({}, { targetStore: list });
  watch("list", () => getSnapshot(list));
  list.add(1);
  await list.addLater(2);
  history.undo();
  log(history.canUndo, history.canRedo, history.undoLevels);
  history.undo();
  history.redo();
  history.redo();
});

await scenario("the time traveller restores snapshots", () => {
  const list = List.create();
  const traveller = TimeTraveller.create({}, { targetStore: list });
  list.add(1);
  list.add(2);
  traveller.undo();
  log(getSnapshot(list), traveller.canRedo);
  traveller.redo();
  log(getSnapshot(list));
});

await scenario("an atomic action rolls back, and the Redux face dispatches", () => {
  const list = List.create();
  addMiddleware(list, (call, next) => (log(call.name), next(call)));
  attempt("atomic", () => list.addAndFail(1));
  const store = asReduxStore(list);
  store.subscribe(() => log(store.getState()));
  store.dispatch({ type: "addRow", n: 5 });
});
