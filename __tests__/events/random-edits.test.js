import { isObservableArray, isObservableMap, isObservableSet, remove, set, toJS } from "derivant";
import fc from "fast-check";
import { createTestStore, record } from "./watching.js";

const keys = ["a", "b", "id", "0", "1"];
const key = fc.constantFrom(...keys);
const few = { maxLength: 3 };
const { value, object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.nat(3), tie("object"), tie("list"), tie("map"), tie("set")),
  entries: fc.array(fc.tuple(key, tie("value")), few),
  object: tie("entries").map(Object.fromEntries),
  map: tie("entries").map((entries) => new Map(entries)),
  list: fc.array(tie("value"), few),
  set: fc.array(key, few).map((members) => new Set(members)),
}));
const edit = fc.record({ place: fc.nat(), kind: fc.nat(3), key, index: fc.nat(3), value });
const edits = fc.array(edit, { maxLength: 5 });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 9, numRuns: 100 });

const isContainer = (node) => typeof node === "object";
const entriesOf = (node) => (node.entries ? [...node.entries()] : Object.entries(node));

/** The containers under a node, itself first. */
const containersOf = (node) =>
  isContainer(node) ? [node, ...entriesOf(node).flatMap(([, each]) => containersOf(each))] : [];

/** Text that shows the kinds of containers and the order of their keys. */
function print(node) {
  if (!isContainer(node)) return String(node);
  const kind = Object.prototype.toString.call(node);
  return `${kind}(${entriesOf(node).map(([name, each]) => `${name}:${print(each)}`)})`;
}

/** Removes, inserts or replaces. Kind 3 stores a part of the state a second time. */
function apply(state, { place, kind, key, index, value }) {
  const containers = containersOf(state);
  const target = containers[place % containers.length];
  const other = containers[(place >> 8) % containers.length];
  const stored = kind === 3 && !containersOf(other).includes(target) ? other : value;
  if (isObservableArray(target)) {
    if (kind === 0) target.splice(index, 1);
    else if (kind === 1 && index < target.length) target[index] = stored;
    else target.splice(index, 0, stored);
  } else if (kind === 0) remove(target, key);
  else if (isObservableSet(target)) target.add(key);
  else set(target, key, stored);
}

function valueAt(state, path) {
  const step = (node, name) => {
    if (!isContainer(node) || isObservableSet(node)) return undefined;
    if (isObservableArray(node)) return node.slice()[name];
    return isObservableMap(node) ? node.get(name) : node[name];
  };
  return path.split(".").slice(1).reduce(step, state);
}

test("any edits are rolled back to the same objects in the same order", () => {
  check(object, edits, edits, (initial, kept, lost) => {
    const { state, run, errors } = createTestStore(initial);
    run(() => kept.forEach((each) => apply(state, each)));
    const [text, containers] = [print(state), containersOf(state)];
    run(() => {
      lost.forEach((each) => apply(state, each));
      throw "undo";
    });
    expect([print(state), errors.map(({ cause }) => cause)]).toEqual([text, ["undo"]]);
    expect(containersOf(state).every((node, index) => node === containers[index])).toBe(true);
  });
});

test("any returned state becomes the state, also one that reuses parts of it", () => {
  check(object, edits, object, fc.nat(), (initial, earlier, next, place) => {
    const { state, run, errors } = createTestStore(initial);
    run(() => earlier.forEach((each) => apply(state, each)));
    const parts = containersOf(state).slice(1);
    const reused = parts[place % parts.length];
    const wanted = { ...next, moved: [toJS(reused)] };
    run(() => ({ state: { ...next, moved: [reused] } }));
    expect([toJS(state), errors]).toEqual([wanted, []]);
  });
});

test("a path fires if its value changed, and not if nothing in it was touched", () => {
  const paths = ["$", ...keys.flatMap((a) => [`$.${a}`, ...keys.map((b) => `$.${a}.${b}`)])];
  check(object, edits, (initial, steps) => {
    const { store, state, run } = createTestStore(initial);
    const calls = record(store, ...paths);
    const look = () =>
      paths.map((path) => valueAt(state, path)).map((at) => [print(at), ...containersOf(at)]);
    for (const step of steps) {
      const before = look();
      run(() => apply(state, step));
      const fired = calls.splice(0).map(([name]) => name);
      const wrong = look().flatMap((after, index) => {
        const changed = after[0] !== before[index][0];
        const untouched = after.every((part, position) => part === before[index][position]);
        return (fired.includes(paths[index]) ? untouched : changed) ? [paths[index]] : [];
      });
      expect(wrong).toEqual([]);
    }
  });
});
