// Measures one row on one library. This file is bundled with the group and runs inside the engine.

const CHECKED_RUNS = 3;
const MEMORY_UNITS = 5000;
const GROWTH_LIMIT = 1_000_000;

function serialise(result) {
  if (result === undefined) throw new Error("The row has no result to compare across libraries.");
  return JSON.stringify(result);
}

/** Resolves to the statistics of `run`, in seconds, as the benchmark package samples them. */
function sample(Benchmark, run, deferred, { seconds, samples }) {
  return new Promise((resolve, reject) => {
    new Benchmark({
      // The package first tries the text of `fn` outside its scope, which must fail before any work.
      fn: deferred ? (pending) => run().then(() => pending.resolve(), reject) : () => run(),
      defer: deferred,
      delay: 0,
      maxTime: seconds,
      minTime: seconds / (samples * 2),
      minSamples: samples,
      onError: (event) => reject(event.target.error),
      onComplete: (event) => resolve(event.target.stats),
    }).run();
  });
}

async function measureTime(row, library, { Benchmark, effort }) {
  const { run, result } = await row.setup(library);
  const results = [];
  let deferred = false;
  for (let i = 0; i < CHECKED_RUNS; i++) {
    const returned = run();
    deferred = returned instanceof Promise;
    const value = await returned;
    results.push(serialise(result ? await result() : value));
  }
  const warm = performance.now() + effort.warmUpSeconds * 1000;
  while (performance.now() < warm) {
    if (deferred) await run();
    else run();
  }
  const { mean, rme } = await sample(Benchmark, run, deferred, effort);
  return { value: mean, spread: rme / 100, result: results.join(" ") };
}

/** Builds a row's data once. `finish` holds on to the data, and returns the result to compare. */
function buildOnce(row, library, size, usedHeap) {
  const build = row.setup(library);
  const before = usedHeap();
  const start = performance.now();
  const finish = build(size);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, bytes: usedHeap() - before, finish };
}

function measureMemory(row, library, { usedHeap, effort }) {
  const units = (row.units ?? MEMORY_UNITS) * effort.scale;
  // The first build pays for compiled code, which is no cost per unit. All stay alive to the end,
  // because the engine may let go of dropped data late, in the middle of the next measurement.
  const builds = [0, 1, 2].map(() => buildOnce(row, library, units, usedHeap));
  const [, first, second] = builds;
  const total = first.bytes + second.bytes;
  return {
    value: total / 2 / units,
    spread: Math.abs(first.bytes - second.bytes) / total,
    result: serialise(builds.map(({ finish }) => finish())),
  };
}

/** Builds for as long as the effort allows. Noise only adds time, and late collection hides heap. */
function buildRepeatedly(row, library, size, { usedHeap, effort }) {
  const end = performance.now() + effort.seconds * 1000;
  const best = { size, seconds: Infinity, bytes: 0 };
  const attempt = () => {
    const { seconds, bytes, finish } = buildOnce(row, library, size, usedHeap);
    best.seconds = Math.min(best.seconds, seconds);
    best.bytes = Math.max(best.bytes, bytes);
    best.result = serialise(finish());
  };
  do attempt();
  while (performance.now() < end);
  return best;
}

function measureGrowth(row, library, host) {
  const limit = (row.limit ?? GROWTH_LIMIT) * host.effort.scale ** 2;
  // The first size only warms up.
  const [, { result: smallResult, ...small }, { result: largeResult, ...large }] = [50, 10, 1].map(
    (divisor) => buildRepeatedly(row, library, Math.round(limit / divisor), host),
  );
  return { small, large, result: `${smallResult} ${largeResult}` };
}

const measures = { time: measureTime, memory: measureMemory, growth: measureGrowth };

/** Measures the named row. `host` has the engine's `Benchmark` and `usedHeap`, and the `effort`. */
export async function measureCell(group, library, rowName, host) {
  // Libraries log what a reaction throws and carry on, which would time a broken workload.
  let complaint;
  console.warn = console.error = (...parts) => {
    complaint ??= parts.map((part) => part?.stack ?? String(part)).join(" ");
  };
  const cell = await measures[group.measure ?? "time"](group.rows[rowName], library, host);
  if (complaint !== undefined) throw new Error(`The library logged: ${complaint}`);
  return cell;
}
