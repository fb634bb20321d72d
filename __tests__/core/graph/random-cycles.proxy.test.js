import { autorun, computed, getObserverTree, observable, runInAction } from "derivant";
import fc from "fast-check";
import { outcomeOf } from "../../harness/watching.js";
import { seeded } from "../differential/seeds.js";

const index = fc.nat(30);
const reads = fc.array(index, { maxLength: 2 });
const simpleStep = fc.oneof(
  { arbitrary: fc.tuple(fc.constant("write"), index, fc.nat(3)), weight: 4 },
  { arbitrary: fc.tuple(fc.constant("read"), index), weight: 4 },
  fc.tuple(fc.constant("watch"), index),
  fc.tuple(fc.constant("dispose"), index),
);
const batchStep = fc.tuple(
  fc.constant("batch"),
  fc.array(simpleStep, { maxLength: 14, size: "max" }),
);

/** Graphs in which any computed may read any other, so that writes close and open cycles. */
const scenarios = (kinds) =>
  fc.record({
    formulas: fc.array(
      fc.record({ kind: fc.constantFrom(...kinds), test: index, yes: reads, no: reads }),
      { minLength: 1, maxLength: 6 },
    ),
    steps: fc.array(fc.oneof(simpleStep, batchStep), { maxLength: 30, size: "max" }),
  });

function play({ formulas, steps }) {
  const values = [0, 0, 0];
  const boxes = values.map((value) => observable.box(value));
  const watchers = [];

  function apply({ test, yes, no }, readBox, readComputed) {
    const first = readBox(test % values.length);
    const positions = (first % 2 ? yes : no).map((position) => position % formulas.length);
    return positions.reduce((sum, position) => sum + readComputed(position), first) % 3;
  }
  function model(at, path = []) {
    if (path.includes(at)) throw Object.assign(new Error(), { code: "cycle" });
    const next = (position) => model(position, [...path, at]);
    return apply(formulas[at], (box) => values[box], next);
  }
  const expected = (at) => outcomeOf(() => model(at));
  const actual = (at) => outcomeOf(() => read(at));
  const read = (at) => nodes[at].get();
  const nodes = formulas.map((formula) =>
    computed(() => apply(formula, (box) => boxes[box].get(), read), { [formula.kind]: true }),
  );

  const commands = {
    write(at, value) {
      runInAction(() => boxes[at % 3].set((values[at % 3] = value)));
    },
    read: (at) => expect(actual(at % nodes.length)).toBe(expected(at % nodes.length)),
    watch(at) {
      const watcher = { at: at % nodes.length };
      watcher.stop = autorun(() => (watcher.seen = actual(watcher.at)));
      watchers.push(watcher);
    },
    dispose: (at) => watchers.splice(at % watchers.length, 1)[0]?.stop(),
    batch: (inner) => runInAction(() => inner.forEach(execute)),
  };
  const execute = ([command, ...parameters]) => commands[command](...parameters);

  for (const step of steps) {
    execute(step);
    for (const { at, seen } of watchers) expect(seen).toBe(expected(at));
  }
  for (const { stop } of watchers) stop();
  if (formulas.some(({ kind }) => kind === "keepAlive")) return;
  for (const box of boxes) expect(getObserverTree(box).observers).toBeUndefined();
}

test.each(["plain", "cache", "plain, cache", "plain, keepAlive, cache"])(
  "cycles among %s computeds are reported while they last, and then let go",
  (kinds) => fc.assert(fc.property(scenarios(kinds.split(", ")), play), seeded(100)),
);
