import {
  configure,
  isObservable,
  isObservableArray,
  isObservableMap,
  isObservableSet,
  keys,
  observable,
  remove,
  runInAction,
  set,
  values,
} from "derivant";
import {
  applyPatch,
  applySnapshot,
  createUndoManager,
  getSnapshot,
  onAction,
  onSnapshot,
} from "derivant/history";
import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { expectSameItems, recordPatches } from "./stores.js";

// Each of the four builds and modes tries other cases.
const settings = { seed: 6902 + Number(__DEV__) + 2 * Number(__PROXIES__), numRuns: 20 };

const name = fc.constantFrom("a", "b", "c", "", "0", "a/b", "~1", "$type", "-", "id");
const mapKey = fc.oneof(name, fc.constantFrom(0, 1, null, true));
const leaf = fc.oneof(
  fc.integer({ min: 0, max: 3 }),
  fc.constantFrom("x", null, undefined, NaN, true, new Date(0)),
);
const few = (item) => fc.array(item, { maxLength: 3 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    few(tie("value")),
    few(fc.tuple(name, tie("value"))).map(Object.fromEntries),
    few(fc.tuple(mapKey, tie("value"))).map((entries) => new Map(entries)),
    few(tie("value")).map((items) => new Set(items)),
  ),
}));
const start = fc.record({ list: fc.array(value, { maxLength: 6 }), other: value });
const edit = fc.record({
  type: fc.constantFrom("put", "put", "remove", "splice", "reorder", "share", "move"),
  target: fc.nat(50),
  source: fc.nat(50),
  position: fc.nat(6),
  name,
  mapKey,
  value,
  items: few(value),
});
const actions = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), {
  minLength: 1,
  maxLength: 6,
});

function containersIn(root) {
  const found = new Set([root]);
  for (const container of found)
    for (const item of values(container)) if (isObservable(item)) found.add(item);
  return [...found];
}

function put(container, { position, name, mapKey }, item) {
  if (isObservableSet(container)) container.add(item);
  else if (isObservableArray(container)) set(container, position % (container.length + 1), item);
  else set(container, isObservableMap(container) ? mapKey : name, item);
}

function take(container, position) {
  const [all, items] = [keys(container), values(container)];
  if (all.length > 0) remove(container, all[position % all.length]);
  return items[position % all.length];
}

function perform(root, edit) {
  const containers = containersIn(root);
  const [target, source] = [edit.target, edit.source].map(
    (index) => containers[index % containers.length],
  );
  if (edit.type === "remove") take(target, edit.position);
  else if (edit.type === "splice" && isObservableArray(target))
    target.splice(edit.position, edit.source % 3, ...edit.items);
  else if (edit.type === "reorder" && target.replace) {
    const items = [...target].reverse().filter((_, index) => index !== edit.position);
    if (isObservableSet(target)) target.clear();
    target.replace(items.concat(items.splice(0, edit.source % 2)));
  } else if (edit.type === "share" || edit.type === "move") {
    const item = edit.type === "move" ? take(source, edit.position) : source;
    // A target that has just left the state would be edited off the record.
    const isSafe =
      containersIn(root).includes(target) &&
      !(isObservable(item) && containersIn(item).includes(target));
    if (isSafe) put(target, edit, item);
  } else put(target, edit, edit.value);
}

const runAll = (state, script) =>
  script.forEach((edits) => runInAction(() => edits.forEach((edit) => perform(state, edit))));
const textOf = (state) => JSON.stringify(getSnapshot(state));
const check = (...parts) => fc.assert(fc.property(...parts), settings);

beforeEach(() => configure({ enforceActions: "never" }));

test.each([
  ["in actions", runAll],
  ["outside actions", (state, script) => script.flat().forEach((edit) => perform(state, edit))],
])(
  "for edits %s, the patches give the last snapshot, and their inverses the first",
  (_name, run) => {
    check(start, actions, (data, script) => {
      const state = observable(data);
      const first = textOf(state);
      const { patches, inverses } = recordPatches(state);
      let reported = JSON.parse(first);
      onSnapshot(state, (snapshot) => (reported = snapshot));
      run(state, script);
      const last = textOf(state);
      expect(JSON.stringify(reported)).toBe(last);

      const replica = observable(data);
      const text = JSON.stringify(patches);
      applyPatch(replica, JSON.parse(text));
      expect(getSnapshot(replica)).toEqual(JSON.parse(last));
      for (const inverse of inverses) applyPatch(replica, inverse);
      expect(getSnapshot(replica)).toEqual(JSON.parse(first));
      expect(jsonPatch.applyPatch(JSON.parse(first), patches, true).newDocument).toEqual(
        JSON.parse(last),
      );
      expect(jsonPatch.applyPatch(JSON.parse(last), inverses, true).newDocument).toEqual(
        JSON.parse(first),
      );
    });
  },
);

test("the inverse patches of an action take it back in the state itself, shared objects and all", () => {
  check(start, actions, (data, script) => {
    const state = observable(data);
    runAll(state, script.slice(1));
    const before = getSnapshot(state);
    let inverses = [];
    onAction(state, (record) => (inverses = record.inversePatches));
    runAll(state, [script[0].filter(({ type }) => type !== "share" && type !== "move")]);
    applyPatch(state, inverses);
    expect(getSnapshot(state)).toEqual(before);
  });
});

test("undoing everything gives the start and redoing gives the end, with the same objects in the same order", () => {
  check(start, actions, (data, script) => {
    const state = observable(data);
    const history = createUndoManager(state);
    const first = [textOf(state), containersIn(state)];
    runAll(state, script);
    const last = [textOf(state), containersIn(state)];
    for (const [step, [text, containers]] of [
      ["undo", first],
      ["redo", last],
      ["undo", first],
    ]) {
      script.forEach(history[step]);
      expect(textOf(state)).toBe(text);
      expectSameItems(containersIn(state), containers);
    }
  });
});

test("applying any snapshot to any state gives that snapshot, and applying it again writes nothing", () => {
  check(start, actions, actions, (data, script, otherScript) => {
    const [state, other] = [observable(data), observable(data)];
    runAll(state, script);
    runAll(other, otherScript);
    const snapshot = JSON.parse(textOf(other));
    applySnapshot(state, snapshot);
    expect(getSnapshot(state)).toEqual(snapshot);
    const { patches } = recordPatches(state);
    applySnapshot(state, snapshot);
    expect(patches).toEqual([]);
  });
});
