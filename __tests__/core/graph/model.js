import {
  _isComputingDerivation,
  autorun,
  computed,
  effect,
  get,
  isObservable,
  makeAutoObservable,
  observable,
  onBecomeObserved,
  onBecomeUnobserved,
  remove,
  runInAction,
  set,
} from "derivant";
import fc from "fast-check";

/** Ways to hold a number. Most keep it under a key, whose atom exists only while it is observed. */
const inputs = {
  box: (name) => observable.box(0, { name }),
  mapKey: (name, { map }) => ({
    get: () => map.get(name) ?? 0,
    set: (value) => (value ? map.set(name, value) : map.delete(name)),
  }),
  objectKey: (name, { object }) => ({
    get: () => get(object, name) ?? 0,
    set: (value) => (value ? set(object, name, value) : remove(object, name)),
  }),
  setMembers: (name, { members }) => ({
    get: () => [1, 2, 3].filter((value) => members.has(name + value))[0] ?? 0,
    set: (value) => [1, 2, 3].forEach((n) => members[n === value ? "add" : "delete"](name + n)),
  }),
  field() {
    const store = makeAutoObservable({ value: 0 });
    return { get: () => store.value, set: (value) => (store.value = value) };
  },
  mapValues() {
    const map = observable.map({ only: 0 });
    return { get: () => [...map.values()][0], set: (value) => map.set("only", value) };
  },
};

const index = fc.nat(30);
const formula = fc.record({
  test: index,
  yes: fc.array(index, { maxLength: 3 }),
  no: fc.array(index, { maxLength: 3 }),
  modulus: fc.integer({ min: 2, max: 5 }),
});
const simpleStep = fc.oneof(
  { arbitrary: fc.tuple(fc.constant("write"), index, fc.nat(3)), weight: 6 },
  { arbitrary: fc.tuple(fc.constant("read"), index), weight: 3 },
  { arbitrary: fc.tuple(fc.constantFrom("autorun", "effect"), formula), weight: 2 },
  { arbitrary: fc.tuple(fc.constant("dispose"), index), weight: 1 },
);
const batchStep = fc.tuple(
  fc.constant("batch"),
  fc.array(simpleStep, { maxLength: 14, size: "max" }),
);

/** Random graphs whose computeds are of the given kinds, with edits to apply to them. */
export const scenarios = (kinds) =>
  fc.record({
    inputs: fc.array(fc.constantFrom(...Object.keys(inputs)), { minLength: 1, maxLength: 4 }),
    hooks: fc.boolean(),
    computeds: fc.array(
      fc.record({ kind: fc.constantFrom(...kinds), throws: fc.nat(9), formula }),
      { maxLength: 10 },
    ),
    steps: fc.array(fc.oneof({ arbitrary: simpleStep, weight: 3 }, batchStep), {
      maxLength: 40,
      size: "max",
    }),
  });

const FAILED = -1;
const failure = new Error("planned");

/** Which of `sources` a formula reads depends on the value of the first one it reads. */
function apply({ test, yes, no, modulus }, sources, read) {
  const at = (position) => read(sources[position % sources.length]);
  const first = at(test);
  return (first % 2 ? yes : no).reduce((sum, position) => sum + at(position), first + 9) % modulus;
}

/** The model: recomputes everything, every time. */
function expected(node) {
  if (node.kind === "input") return node.value;
  const value = apply(node.formula, node.sources, expected);
  return value === node.throws ? FAILED : value;
}

function reachableFrom(roots) {
  const reached = new Set(roots);
  for (const node of reached) for (const source of node.read?.keys() ?? []) reached.add(source);
  return reached;
}

/**
 * Plays a scenario on derivant and on the model, and returns what went wrong. `inspect` receives
 * the boxes, computeds and reactions after every step.
 */
export function play(scenario, inspect) {
  const faults = [];
  const nodes = [];
  const watchers = [];
  let depth = 0;

  function read(node) {
    let value;
    try {
      value = node.real.get();
    } catch (error) {
      value = error === failure ? FAILED : error;
    }
    if (value !== expected(node)) faults.push(`glitch: ${node.name} gave ${value}`);
    return value;
  }

  const liveWatchers = () => watchers.filter((watcher) => !watcher.disposed);
  const held = () =>
    reachableFrom([...liveWatchers(), ...nodes.filter(({ kind }) => kind === "keepAlive")]);

  /** A plain computed that nothing holds may forget its value. */
  function noteReleases() {
    if (depth > 0) return;
    const kept = held();
    for (const node of nodes) {
      if (node.kind === "plain" && !kept.has(node)) node.mayForget = true;
      else if (node.evaluated) node.mayForget = false;
      node.evaluated = false;
    }
  }

  function derive(node) {
    const hasCause =
      !node.read ||
      node.mayForget ||
      [...node.read].some(([source, changes]) => source.changes !== changes);
    if (!hasCause) faults.push(`needless run of ${node.name}`);
    if (node.disposed) faults.push(`${node.name} ran after its disposal`);

    const sourcesRead = new Map();
    depth++;
    let value = apply(node.formula, node.sources, (source) => {
      const result = read(source);
      sourcesRead.set(source, source.changes);
      return result;
    });
    depth--;
    if (value === node.throws) value = FAILED;
    // A read that nothing tracks leaves the value and links of the last tracked run as they are.
    if (_isComputingDerivation()) {
      // As in MobX, every throw counts as a change.
      if (value !== node.value || value === FAILED) node.changes++;
      Object.assign(node, { value, read: sourcesRead });
    }
    node.evaluated = true;
    noteReleases();
    return value;
  }

  const shared = { map: observable.map(), object: observable({}), members: observable.set() };
  for (const input of scenario.inputs) {
    const name = `${input}${nodes.length}`;
    nodes.push({ kind: "input", name, value: 0, changes: 0, real: inputs[input](name, shared) });
  }
  for (const { kind, throws, formula } of scenario.computeds) {
    const name = `${kind}${nodes.length}`;
    const node = { kind, name, throws, formula, sources: nodes.slice(), changes: 0 };
    const getter = () => {
      const value = derive(node);
      if (value === FAILED) throw failure;
      return value;
    };
    node.real = computed(getter, {
      name,
      keepAlive: kind === "keepAlive",
      cache: kind === "cached",
    });
    nodes.push(node);
  }
  const graphNodes = nodes.filter(({ real }) => isObservable(real));
  for (const node of scenario.hooks ? graphNodes : []) {
    node.observed = false;
    const become = (observed) => () => {
      if (node.observed === observed) faults.push(`a hook of ${node.name} fired twice in a row`);
      node.observed = observed;
    };
    onBecomeObserved(node.real, become(true));
    onBecomeUnobserved(node.real, become(false));
  }

  const watch = (start) => (formula) => {
    const watcher = { name: `watcher${watchers.length}`, formula, sources: nodes, changes: 0 };
    watchers.push(watcher);
    watcher.stop = start(() => void derive(watcher));
  };
  const commands = {
    write(position, value) {
      const box = nodes[position % scenario.inputs.length];
      if (box.value !== value) box.changes++;
      box.value = value;
      runInAction(() => box.real.set(value));
    },
    read: (position) => read(nodes[position % nodes.length]),
    autorun: watch(autorun),
    effect: watch(effect),
    dispose(position) {
      const watcher = watchers[position % watchers.length];
      if (!watcher) return;
      watcher.disposed = true;
      noteReleases();
      watcher.stop();
    },
    batch: (steps) => runInAction(() => steps.forEach(execute)),
  };
  const execute = ([command, ...parameters]) => commands[command](...parameters);

  function check() {
    for (const watcher of liveWatchers()) {
      if (watcher.value !== expected(watcher)) faults.push(`missed run of ${watcher.name}`);
    }
    const [watched, kept] = [reachableFrom(liveWatchers()), held()];
    for (const node of scenario.hooks ? graphNodes : []) {
      if (watched.has(node) && !node.observed) faults.push(`${node.name} missed being observed`);
      if (!kept.has(node) && node.observed) faults.push(`${node.name} missed being unobserved`);
    }
    inspect?.(
      graphNodes.map((node) => node.real),
      watchers.map((watcher) => watcher.stop),
    );
  }

  const teardown = () => watchers.map((_, position) => ["dispose", position]);
  for (const steps of [() => scenario.steps, teardown]) {
    for (const step of steps()) {
      execute(step);
      check();
    }
  }
  return faults;
}
