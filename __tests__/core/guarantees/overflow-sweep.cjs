// Runs each task at every depth near the end of the stack, each time on a graph of its own, and
// prints which graphs no longer follow their state. It needs a process without the optimiser, which
// would inline most of the calls that can overflow.
const { action, autorun, computed, configure, effect, observable, reaction, runInAction } = require(
  process.argv[2],
);

configure({ enforceActions: "never" });
console.error = () => {};

function createGraph() {
  const state = observable({ n: 0, list: [0], map: new Map([["n", 0]]), other: 0 });
  const left = computed(() => state.n + state.list[0]);
  const right = computed(() => (state.n % 2 ? state.map.get("n") : state.n), { cache: true });
  const total = computed(() => (left.get() + right.get()) / 3);
  const keyed = computed(() => (state.map.has("z"), state.map.get("n")));
  const cached = computed(() => (keyed.get() + total.get()) / 2, { cache: true });
  const follower = computed(() => total.get());
  const seen = {};
  cached.get();
  autorun(() => (seen.autorun = total.get()));
  reaction(
    () => total.get(),
    (value) => (seen.reaction = value),
  );
  effect(() => ((seen.effect = total.get()), Boolean));
  autorun(() => ([seen.iterator] = state.map.values()));
  const write = action((n) => {
    state.n = state.list[0] = n;
    state.map.set("n", n);
  });
  return { state, total, cached, seen, write, stop: autorun(() => follower.get()) };
}

const tasks = {
  "a cached read": ({ state, cached }) => (state.map.set("other", 1), cached.get()),
  "an action": ({ write }) => write(1),
  "a bare write": ({ state }) => (state.n = 1),
  "a read in an action": ({ write, total }) => runInAction(() => (write(1), total.get())),
  "a new autorun": ({ cached }) => autorun(() => cached.get()),
  "a disposal": ({ stop }) => stop(),
  "nested effects": ({ cached }) => effect(() => void effect(() => void cached.get()))(),
  "a conversion": ({ state }) => (state.other = { a: [new Map([[1, {}]])] }),
};

const stale = new Set();
let overflows = 0;

function sweep(task, padding) {
  const graphs = Array.from({ length: 60 }, createGraph);
  let used = 0;
  const runNext = () => task(graphs[used++]);
  (function descend() {
    try {
      descend();
    } catch {
      // The end of the stack.
    }
    try {
      // Each unused argument moves the overflow by one word.
      if (used < graphs.length) runNext.apply(null, padding);
    } catch {
      overflows++;
    }
  })();
  return graphs;
}

for (const [name, task] of Object.entries(tasks)) {
  // Compiling a function takes far more stack than calling it.
  task(createGraph());
  for (let words = 0; words < 12; words += 2) {
    for (const { write, seen, cached } of sweep(task, new Array(words).fill(0))) {
      write(-1);
      for (const [reader, value] of Object.entries({ ...seen, cached: cached.get() })) {
        if (value !== -1) stale.add(`${reader} after ${name}`);
      }
    }
  }
}
console.log(JSON.stringify({ overflows, stale: [...stale] }));
