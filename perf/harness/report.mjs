// Saves results in perf/results/, and writes the tables and the chart of the docs from them.
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { format, resolveConfig } from "prettier";
import { drawChart } from "./chart.mjs";
import { problemsOf } from "./measure.mjs";
import { inProject } from "./paths.mjs";
import { rowRatio, summarise } from "./ratios.mjs";
import * as tables from "./tables.mjs";

const RESULTS = inProject("perf/results");
const CHARTED = ["graph", "stores", "memory"];
const VARIANTS = {
  production: "",
  es5: ", ES5 mode",
  cached: ", `cacheComputeds`",
  development: ", development build",
};

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

async function writeFormatted(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await format(content, { ...(await resolveConfig(path)), filepath: path }));
}

/** Saves a run of whole groups. Groups that it did not cover keep their saved results. */
export async function saveResults(results) {
  if (!results.publishable || problemsOf(results).length > 0) {
    throw new Error("Only a run with no failure and no tuning option is saved.");
  }
  const path = join(RESULTS, `${results.engine}-${results.variant}.json`);
  const saved = existsSync(path) ? readJson(path) : undefined;
  const comparable =
    saved?.hardware === results.hardware && saved.engineVersion === results.engineVersion;
  const groups = [...(comparable ? saved.groups : []), ...results.groups];
  const latest = new Map(groups.map((group) => [group.name, group]));
  await writeFormatted(path, JSON.stringify({ ...results, groups: [...latest.values()] }));
}

/** The saved runs: production first, and within a variant the oldest Node first. */
function loadRuns() {
  const names = existsSync(RESULTS) ? readdirSync(RESULTS).sort() : [];
  if (names.length === 0) throw new Error("No results are saved. Run with --publish or --save.");
  const rank = (run) =>
    Object.keys(VARIANTS).indexOf(run.variant) * 2 + Number(run.engine === "chromium");
  return names.map((name) => readJson(join(RESULTS, name))).sort((a, b) => rank(a) - rank(b));
}

const runName = (run) => run.engineVersion.replace(/\..*/, "") + VARIANTS[run.variant];
const againstName = (group) => tables.describeAgainst(group, (library) => group.versions[library]);
const distinct = (list) => [...new Set(list)];

/** Every saved measurement of the named group, with its run. */
function measurementsOf(runs, name) {
  return runs.flatMap((run) =>
    run.groups.filter((group) => group.name === name).map((group) => ({ run, group })),
  );
}

function summarySection(runs, names) {
  const rows = names
    .flatMap((name) => measurementsOf(runs, name))
    .filter(({ group }) => summarise(group.rows))
    .map(({ run, group }) => [
      group.title,
      runName(run),
      againstName(group),
      ...tables.summaryCells(summarise(group.rows)),
    ]);
  const header = ["group", "on", "against", "geometric mean", "worst row", "rows ahead"];
  const hardware = distinct(runs.map((run) => run.hardware)).join("; ");
  const engines = distinct(runs.map((run) => run.engineVersion)).join(", ");
  return [
    tables.asMarkdown([header, ...rows]),
    `Hardware: ${hardware}. Engines: ${engines}.`,
    "![The ratio of each graph, store and memory row, as in the tables below](performance.svg)",
  ];
}

/** A row that differs from the one above only after its last comma and space says just that. */
function shortened(description, above = "") {
  const start = description.slice(0, description.lastIndexOf(", ") + 1);
  return start && above.startsWith(start) ? description.replace(start, "the same,") : description;
}

function groupSection([{ run, group }, ...others]) {
  const ratioOn = (other, name) =>
    other.rows.filter((row) => row.name === name).map((row) => rowRatio(row))[0];
  const compared = others.filter((other) => summarise(other.group.rows));
  const workloads = [
    ["row", "work", ...compared.map((other) => runName(other.run))],
    ...group.rows.map(({ name, description }, index) => [
      name,
      shortened(description, group.rows[index - 1]?.description),
      ...compared.map((other) => tables.formatRatio(ratioOn(other.group, name))),
    ]),
  ];
  // The first comparison is in the summary of the page.
  const summary = tables.summaryTable(group).filter((_row, index) => index !== 1);
  const costs = tables.groupTable(group);
  const isAlone = compared.length === 0;
  return [
    `### ${group.title}`,
    `On ${runName(run)}: ${Object.values(group.versions).join(", ")}.`,
    tables.asMarkdown(isAlone ? costs.map((row, index) => [...row, workloads[index][1]]) : costs),
    ...(summary.length > 1 ? [tables.asMarkdown(summary)] : []),
    ...(isAlone
      ? []
      : ["What each row does, and its ratio elsewhere:", tables.asMarkdown(workloads)]),
  ];
}

function replaceBetweenMarkers(page, name, blocks) {
  const [start, end] = [`<!-- ${name}:start -->`, `<!-- ${name}:end -->`];
  const [from, to] = [page.indexOf(start), page.indexOf(end)];
  if (from < 0 || to < from) throw new Error(`docs/performance.md lacks ${start} or ${end}.`);
  return [page.slice(0, from) + start, ...blocks, page.slice(to)].join("\n\n");
}

/** Rewrites the generated parts of docs/performance.md, and docs/performance.svg. */
export async function writeReport() {
  const runs = loadRuns();
  const names = distinct(runs.flatMap((run) => run.groups.map((group) => group.name)));
  const path = inProject("docs/performance.md");
  const sections = names.flatMap((name) => groupSection(measurementsOf(runs, name)));
  let page = readFileSync(path, "utf8");
  page = replaceBetweenMarkers(page, "summary", summarySection(runs, names));
  page = replaceBetweenMarkers(page, "groups", sections);
  await writeFormatted(path, page);

  const [main] = runs;
  const caption = `${main.engineVersion} on ${main.hardware}. The axes are logarithmic.`;
  const charted = main.groups.filter((group) => CHARTED.includes(group.name));
  writeFileSync(inProject("docs/performance.svg"), drawChart(charted, caption));
}
