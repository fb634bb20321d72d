// Runs the selected cells one after another and gathers their results.
import { createHash } from "node:crypto";
import * as files from "node:fs";
import { cpus, tmpdir, totalmem, type } from "node:os";
import { dirname, join } from "node:path";
import { bundleLibrary } from "./bundle.mjs";
import { openEngine } from "./engines.mjs";
import { inProject } from "./paths.mjs";
import { describeProfile } from "./profile.mjs";
import { combineRounds, findMismatch } from "./ratios.mjs";
import { selectGroups } from "./selection.mjs";

/** `scale` shrinks the data of memory rows, and its square that of growth rows. */
const EFFORTS = {
  quick: { warmUpSeconds: 0, seconds: 0.002, samples: 2, scale: 0.1 },
  short: { warmUpSeconds: 0.15, seconds: 0.2, samples: 5, scale: 1 },
  full: { warmUpSeconds: 0.2, seconds: 0.35, samples: 8, scale: 1 },
  long: { warmUpSeconds: 1, seconds: 2, samples: 20, scale: 1 },
};

const readJson = (path) => JSON.parse(files.readFileSync(path, "utf8"));

function packageVersions(library) {
  if (!library.packages) return `derivant ${readJson(inProject("package.json")).version}`;
  return library.packages
    .map((folder) => readJson(inProject("node_modules", folder, "package.json")))
    .map(({ name, version }) => `${name} ${version}`)
    .join(" with ");
}

function createProgress(total) {
  const { stderr } = process;
  let started = 0;
  return {
    show(label) {
      const line = `[${++started}/${total}] ${label}`;
      if (stderr.isTTY) stderr.write(`\r\x1b[K${line}`);
      else if (started % 20 === 1) stderr.write(`${line}\n`);
    },
    clear: () => stderr.isTTY && stderr.write("\r\x1b[K"),
  };
}

/** Measures once for each `key`, which holds everything that the measurement depends on. */
async function cached(key, measure) {
  const hash = createHash("sha256").update(JSON.stringify(key)).digest("hex");
  const path = inProject("node_modules/.cache/perf", `${hash}.json`);
  if (files.existsSync(path)) return readJson(path);
  const cell = await measure();
  if (!cell.error) {
    files.mkdirSync(dirname(path), { recursive: true });
    files.writeFileSync(path, JSON.stringify(cell));
  }
  return cell;
}

async function measureRow(group, row, bundles, { engine, options, progress }) {
  const rounds = Object.fromEntries(row.libraries.map((library) => [library, []]));
  // Libraries take turns, so that a slow spell of the machine does not fall on one of them.
  for (let round = 0; round < options.rounds; round++) {
    for (const library of row.libraries) {
      progress.show(`${group.name}/${row.name} on ${library}`);
      const { path, text } = bundles[library];
      const profile = `${group.name}-${row.name}-${library}.cpuprofile`;
      const job = {
        row: row.name,
        dom: group.dom,
        effort: EFFORTS[options.effort],
        flags: options.profile ? ["--cpu-prof", `--cpu-prof-name=${profile}`] : [],
      };
      const measure = () => engine.measure({ ...job, bundle: path });
      const reuse = options.cache && !options.profile && library !== "derivant";
      const key = [text, job, round, engine.version, options.nodeFlags];
      const cell = await (reuse ? cached(key, measure) : measure());
      rounds[library].push(cell);
      progress.clear();
      if (options.profile && !cell.error) console.error(describeProfile(profile));
    }
  }
  const cells = Object.fromEntries(
    Object.entries(rounds).map(([library, list]) => [library, combineRounds(list, group.measure)]),
  );
  const mismatch = findMismatch(cells);
  for (const cell of Object.values(cells)) delete cell.result;
  return { name: row.name, description: row.description, against: row.against, cells, mismatch };
}

async function measureGroup(group, run) {
  const bundles = {};
  const versions = {};
  for (const [name, library] of Object.entries(group.libraries)) {
    if (!group.rows.some((row) => row.libraries.includes(name))) continue;
    const text = await bundleLibrary(group, library, run.options.variant);
    bundles[name] = { text, path: join(run.folder, `${group.name}-${name}.cjs`) };
    files.writeFileSync(bundles[name].path, text);
    versions[name] = library.label ?? packageVersions(library);
  }
  const rows = [];
  for (const row of group.rows) rows.push(await measureRow(group, row, bundles, run));
  return { name: group.name, title: group.title, measure: group.measure, versions, rows };
}

/** Measures what `options` select, and hands each group to `onGroup` as soon as it is done. */
export async function measureAll(options, onGroup) {
  const selected = await selectGroups(options);
  const cells = selected.flatMap((group) => group.rows.flatMap((row) => row.libraries));
  const progress = createProgress(cells.length * options.rounds);
  const engine = await openEngine(options.engine, options.nodeFlags);
  const folder = files.mkdtempSync(join(tmpdir(), "derivant-perf-"));
  const groups = [];
  try {
    for (const group of selected) {
      groups.push(await measureGroup(group, { engine, options, progress, folder }));
      onGroup(groups.at(-1), engine.version);
    }
  } finally {
    await engine.close();
    // Profiles and traces point at lines of the bundles.
    const traced = options.profile || options.nodeFlags.length > 0;
    if (traced) console.error(`The bundles are kept in ${folder}.`);
    else files.rmSync(folder, { recursive: true });
  }
  const tuning = options.cache || options.profile || options.build || options.baseline;
  const memory = Math.round(totalmem() / 2 ** 30);
  return {
    engine: engine.name,
    engineVersion: engine.version,
    variant: options.variant,
    hardware: `${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()}`,
    publishable:
      !tuning && options.nodeFlags.length === 0 && ["full", "long"].includes(options.effort),
    groups,
  };
}

/** A sentence for each cell that failed and each row on which the libraries disagree. */
export function problemsOf(results) {
  return results.groups.flatMap((group) =>
    group.rows.flatMap((row) => [
      ...Object.entries(row.cells)
        .filter(([, cell]) => cell.error)
        .map(([library, cell]) => `${group.name}/${row.name} failed on ${library}: ${cell.error}`),
      ...(row.mismatch ? [`${group.name}/${row.name} has unequal results:\n${row.mismatch}`] : []),
    ]),
  );
}
