import { autorun, configure, observable, runInAction, untracked } from "derivant";
import { view } from "derivant/views";
import { addReader, addStage, createRandom, createWorld, plainSort } from "./programs.js";

/** A result as text, with each row as its id. */
const textOf = (result) => JSON.stringify([result].flat().map((item) => item?.id ?? item));

/** The text of what `read` returns, or of the broken row's error that it throws. */
function outcomeOf(read) {
  try {
    return textOf(read());
  } catch (error) {
    if (error.id) return error.id;
    throw error;
  }
}

function check(actual, expected, where) {
  if (actual !== expected) throw new Error(`${where}: ${actual} should be ${expected}`);
}

function runProgram(seed) {
  const random = createRandom(seed);
  configure({ enforceActions: "never", cacheComputeds: seed % 4 === 0 });
  const world = createWorld(random, seed % 20 ? 4 + random(12) : 100);
  let calls = 0;
  const counted = (callback) => (item) => (calls++, callback(item));

  const pipelines = [0, 1].map(() => {
    const [source, plain] = random.pick(world.sources);
    return [view(source), plain];
  });
  while (pipelines.length < 7) {
    pipelines.push(addStage(random, world, random.pick(pipelines.slice(-3)), counted));
  }
  const readers = Array.from({ length: 6 }, () => {
    const [read, plain] = addReader(random, random.pick(pipelines), counted);
    return { read, expected: () => untracked(() => outcomeOf(plain)), runs: [] };
  });

  function toggle(reader) {
    reader.stop?.();
    reader.runs = [];
    reader.stop = reader.stop
      ? undefined
      : autorun(() => reader.runs.push([outcomeOf(reader.read), reader.expected()]));
  }
  readers.slice(2).forEach(toggle);

  for (let step = 0; step < 40; step++) {
    const where = `seed ${seed}, step ${step}`;
    const read = (reader = random.pick(readers)) =>
      check(outcomeOf(reader.read), reader.expected(), where);
    const kind = random(8);
    const isOneBatch = kind > 1;
    if (kind === 0) world.edit();
    else {
      runInAction(() => {
        for (let left = 1 + random(4); left--;) {
          world.edit();
          if (!isOneBatch) read();
        }
      });
    }
    for (const { stop, runs, expected } of readers) {
      if (!stop) continue;
      for (const [seen, right] of runs) check(seen, right, `${where}, in a reaction`);
      check(runs.at(-1)[0], expected(), `${where}, after the reactions`);
      // As with any computed value, an error always counts as a change.
      if (isOneBatch && runs[0][0] === runs[1]?.[0] && !runs[0][0].startsWith("broken")) {
        throw new Error(`${where}: a reader ran for the same result`);
      }
      runs.splice(0, runs.length - 1);
    }
    const before = calls;
    readers.forEach((reader) => reader.stop && outcomeOf(reader.read));
    check(calls, before, `${where}, the calls for reading what is observed`);
    read();
    if (random(5) === 0) toggle(random.pick(readers));
  }
  readers.forEach((reader) => reader.stop?.());
}

const PROGRAMS = Number(process.env.VIEW_PROGRAMS ?? 40);

test("random programs see what the array methods give, and run only for a difference", () => {
  for (let seed = 1; seed <= PROGRAMS; seed++) expect(() => runProgram(seed)).not.toThrow();
});

test("random edits call the callbacks only for the rows that come or change", () => {
  const random = createRandom(1);
  let lastId = 0;
  const createRow = () => observable({ id: ++lastId, isOpen: random(4) > 0, score: random(300) });
  const store = observable({ rows: Array.from({ length: 700 }, createRow) });
  const calls = { filter: [], sortBy: [] };
  const top = view(() => store.rows)
    .filter((row) => calls.filter.push(row.id) && row.isOpen)
    .sortBy((row) => calls.sortBy.push(row.id) && row.score, { descending: true });
  const stop = autorun(() => top.get());

  // Each gives the rows that the filter and the sort key may be called for.
  const edits = [
    (row) => (row.score++, [[], row.isOpen ? [row] : []]),
    (row) => ((row.isOpen = !row.isOpen), [[row], row.isOpen ? [row] : []]),
    (row) => (store.rows.remove(row), [[], []]),
    (row) => (store.rows.remove(row), store.rows.splice(random(600), 0, row), [[], []]),
    (row) => (store.rows.unshift(row), store.rows.splice(store.rows.lastIndexOf(row), 1), [[], []]),
    (_, row = createRow()) => (store.rows.splice(300, 0, row), [[row], row.isOpen ? [row] : []]),
    () => ((store.rows = random(4) ? store.rows.slice(1) : random.shuffle(store.rows)), [[], []]),
  ];
  for (let step = 0; step < 30; step++) {
    calls.filter.length = calls.sortBy.length = 0;
    const allowed = runInAction(() => random.pick(edits)(random.pick(store.rows)));
    expect([calls.filter, calls.sortBy]).toEqual(allowed.map((rows) => rows.map(({ id }) => id)));
    const open = store.rows.filter((row) => row.isOpen);
    check(textOf(top.get()), textOf(plainSort(open, [(row) => row.score], [true])), `step ${step}`);
  }
  stop();
});

test.each([
  ["at one place", () => 300],
  ["each after the last", (step) => 300 + step],
  ["each between the last two", (step) => 300 + (step >> 1)],
  ["anywhere", (step, random) => random(600 + step)],
])("thousands of insertions %s, and their removal, keep the order", (_, placeOf) => {
  const random = createRandom(1);
  const numbers = observable(Array.from({ length: 600 }, (_, index) => index));
  const byRest = view(numbers).sortBy((number) => number % 3);
  const stop = autorun(() => byRest.slice(0, 1).get());
  const compare = () =>
    expect(textOf(byRest.get())).toBe(textOf(plainSort(numbers, [(number) => number % 3])));
  for (let step = 0; step < 1500; step++) {
    runInAction(() => numbers.splice(placeOf(step, random), 0, 600 + step));
  }
  compare();
  while (numbers.length > 0) {
    runInAction(() => numbers.splice(random(numbers.length), 30));
    if (random(10) === 0) compare();
  }
  compare();
  stop();
});
