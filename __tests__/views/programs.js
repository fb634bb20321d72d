// Random pipelines over random sources, each beside the same pipeline of plain array methods.
import { computed, observable } from "derivant";
import { view } from "derivant/views";

/** A seeded generator: `random(n)` is a whole number below `n`. */
export function createRandom(seed) {
  let state = seed * 2654435761 + 1;
  const random = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  random.pick = (choices) => choices[random(choices.length)];
  random.shuffle = (items) =>
    items
      .map((item) => [random(1000), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return random;
}

function fail(row) {
  throw Object.assign(new Error("A row is broken."), { id: `broken ${row.id}` });
}

const isMissing = (key) => key === undefined || key === null || Number.isNaN(key);

/** What `sortBy` promises, written with `sort`. */
export function plainSort(items, selectors, descending = [], compare = (a, b) => a - b) {
  return items.slice().sort((first, second) => {
    for (const [index, select] of selectors.entries()) {
      const [a, b] = [select(first), select(second)];
      const order =
        isMissing(a) || isMissing(b)
          ? isMissing(a) - isMissing(b)
          : compare(a, b) * (descending[index] ? -1 : 1);
      if (order) return order;
    }
    return 0;
  });
}

/** State with one source of each kind, and the edits that a program can make to it. */
export function createWorld(random, size) {
  const ranks = [undefined, null, NaN, 0, 1, 2, 3, 4];
  let lastId = 0;
  const createRow = () =>
    observable({
      id: ++lastId,
      team: random(3),
      score: random(size * 2),
      rank: random.pick(ranks),
      get isEven() {
        return this.score % 2 === 0;
      },
    });
  const rows = Array.from({ length: size }, createRow);
  const someRow = () => (random(3) ? random.pick(rows) : (rows[random(size)] = createRow()));
  const someRows = (limit) => Array.from({ length: random(limit) }, someRow);

  const ui = observable({ team: 0, limit: size, direction: 1, source: 0 });
  const store = observable({ list: rows.slice() });
  const array = observable(rows.slice());
  const set = observable.set(rows);
  const map = observable.map(rows.map((row, index) => [index, row]));
  const frozen = observable.box(rows.slice(), { deep: false });
  const list = () => (random(2) ? array : store.list);
  const place = (items) => random(items.length + 1);

  const edits = [
    () => (random.pick(rows).score = random(size * 2)),
    () => (random.pick(rows).score = random(size * 2)),
    () => (random.pick(rows).team = random(3)),
    () => (random.pick(rows).rank = random.pick(ranks)),
    () => rows.forEach((row) => row.score++),
    () => (ui.team = random(3)),
    () => (ui.limit = random(size * 2)),
    () => (ui.direction *= -1),
    () => (ui.source = random(20)),
    (items = list()) => items.push(...someRows(4)),
    (items = list()) => items.unshift(someRow()),
    (items = list()) => items.shift(),
    (items = list()) => items.splice(place(items), random(4), ...someRows(4)),
    (items = list()) => (items[place(items)] = someRow()),
    (items = list()) => items.splice(place(items), 0, ...items.splice(place(items), 1)),
    (items = list()) => items.replace(random.shuffle(items.slice())),
    () => (store.list = store.list.filter(() => random(8)).concat(someRows(4))),
    () => set.add(someRow()),
    () => set.delete(random.pick([...set])),
    () => set.replace(someRows(size * 2)),
    () => map.set(random(size * 2), someRow()),
    () => map.delete(random(size * 2)),
    () => map.replace(random.shuffle([...map])),
    () => {
      const items = frozen.get().slice();
      items.splice(place(items), random(3), ...someRows(3));
      frozen.set(items);
    },
  ];

  const sorted = () => plainSort(array, [(row) => row.score]);
  const views = [view(array).sortBy((row) => row.score), view(set).filter((row) => row.isEven)];
  const sources = [
    [array, () => array.slice()],
    [set, () => [...set]],
    [map, () => [...map.values()]],
    [() => store.list, () => store.list.slice()],
    [() => frozen.get(), () => frozen.get()],
    [views[0], sorted],
    [views[1], () => [...set].filter((row) => row.isEven)],
  ];
  const chosen = () => sources[ui.source % sources.length];
  const switching = [
    () => (typeof chosen()[0] === "function" ? chosen()[0]() : chosen()[0]),
    () => chosen()[1](),
  ];
  return { ui, edit: () => random.pick(edits)(), sources: [...sources, switching, switching] };
}

/** Adds a random stage to a pipeline, which is a view and a function that gives what it should hold. */
export function addStage(random, { ui }, [live, plain], counted) {
  const team = computed(() => ui.team);
  const filter = (keeps) => [live.filter(counted(keeps)), () => plain().filter(keeps)];
  const sort = (selectors, descending, compare) => [
    live.sortBy(selectors.map(counted), { descending, compare }),
    () => plainSort(plain(), selectors, descending, compare),
  ];
  const [start, end] = [random(8) - 3, random.pick([undefined, -2, 5, 9])];
  return random.pick([
    () => filter((row) => row.team !== team.get()),
    () => filter((row) => row.isEven || row.score < ui.limit),
    () => filter((row) => (row.rank === 4 && row.isEven ? fail(row) : true)),
    () => sort([(row) => row.score], [random(2) === 0]),
    () => sort([(row) => row.rank], [random(2) === 0]),
    () => sort([(row) => row.team, (row) => row.rank], [true, false]),
    () => sort([(row) => row.team], [], (a, b) => (a - b) * ui.direction),
    () => sort([(row) => row], [], (a, b) => a.score - b.score),
    () => [live.map(counted((row) => (row.team, row))), plain],
    () => [live.slice(start, end), () => plain().slice(start, end)],
  ])();
}

/** Ends a pipeline in a random way. Returns a function that reads it, and one that says what is right. */
export function addReader(random, [live, plain], counted) {
  const key = random(4);
  const teamOf = (row) => row.team;
  const scoreOf = (row) => row.score;
  const scores = () => plain().map(scoreOf);
  const of = (value, expected) => [() => value.get(key), expected];
  const extreme = (kind) =>
    of(live[kind](counted(scoreOf)), () => (plain().length ? Math[kind](...scores()) : undefined));
  return random.pick([
    () => of(live, plain),
    () => of(live, plain),
    () => of(live.count(), () => plain().length),
    () => of(live.sum(counted(scoreOf)), () => scores().reduce((sum, score) => sum + score, 0)),
    () => extreme("min"),
    () => extreme("max"),
    () => of(live.groupBy(counted(teamOf)), () => plain().filter((row) => row.team === key)),
    () => of(live.indexBy(counted(teamOf)), () => plain().findLast((row) => row.team === key)),
    () => [live.groupBy(counted(teamOf)).keys, () => [...new Set(plain().map(teamOf))]],
  ])();
}
