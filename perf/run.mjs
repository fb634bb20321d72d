// The command behind `npm run perf`.
import { readdirSync } from "node:fs";
import { buildDerivant } from "./harness/builds.mjs";
import { openEngine } from "./harness/engines.mjs";
import { measureAll, problemsOf } from "./harness/measure.mjs";
import { HELP, parseOptions } from "./harness/options.mjs";
import { selectGroups } from "./harness/selection.mjs";
import { asText, groupTable, summaryTable } from "./harness/tables.mjs";

/** The runs behind docs/performance.md. */
const PUBLISHED = [
  { engine: "node20", filters: ["graph", "unobserved"] },
  { engine: "node20", essential: true, filters: ["stores", "memory"] },
  { engine: "node20", filters: ["growth", "events", "react", "history", "history-scale", "yjs"] },
  { engine: "node20", filters: ["views", "views-bulk", "views-heap"] },
  { engine: "node24", filters: ["graph", "stores", "memory"], essential: true },
  { engine: "node20", filters: ["graph"], variant: "cached" },
  { engine: "node24", filters: ["graph"], variant: "cached" },
];

// Loaded on demand, since it brings in prettier.
const loadReport = () => import("./harness/report.mjs");

async function list(options) {
  for (const group of await selectGroups(options)) {
    for (const row of group.rows) {
      console.log(`${group.name}/${row.name}: ${row.description} [${row.libraries.join(", ")}]`);
    }
  }
}

function printGroup(group, engineVersion, { variant, effort }) {
  console.log(`\n${group.title} (${engineVersion}, ${variant})\n`);
  for (const table of [groupTable(group), summaryTable(group)]) {
    if (table.length > 0) console.log(`${asText(table)}\n`);
  }
  if (effort === "quick") console.log("--quick checks results; its figures mean nothing.\n");
}

async function measure(options) {
  const results = await measureAll(options, (group, engineVersion) => {
    if (!options.json) printGroup(group, engineVersion, options);
  });
  if (options.json) console.log(JSON.stringify(results, undefined, 2));
  const problems = problemsOf(results);
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
  return results;
}

/** Measures each run, and saves every group in which all went well. */
async function measureAndSave(runs) {
  const { saveResults, writeReport } = await loadReport();
  for (const options of runs) {
    const part = options.filters.find((name) => !readdirSync(options.groupsFolder).includes(name));
    if (part) throw new Error(`Only whole groups are saved, and "${part}" is not one.`);
    // Fail now, not minutes into the measurements, if an engine is missing.
    await (await openEngine(options.engine)).close();
  }
  buildDerivant();
  for (const options of runs) {
    const results = await measure(options);
    const groups = results.groups.filter((group) => problemsOf({ groups: [group] }).length === 0);
    if (groups.length > 0) await saveResults({ ...results, groups });
  }
  await writeReport();
}

async function main() {
  const options = parseOptions(process.argv.slice(2), process.env);
  if (options.help) console.log(HELP);
  else if (options.list) await list(options);
  else if (options.report) await (await loadReport()).writeReport();
  else if (options.publish) await measureAndSave(PUBLISHED.map((run) => ({ ...options, ...run })));
  else if (options.save) await measureAndSave([options]);
  else await measure(options);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
