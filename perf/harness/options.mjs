import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { inProject } from "./paths.mjs";

export const HELP = `Usage: npm run perf -- [filter…] [options]

A filter is a group (stores), part of a row's name (grid), or both (stores/map).

  --list               show the groups, rows and libraries, and measure nothing
  --library a,b        run these libraries only
  --essential          run only derivant and the libraries that its ratio is against
  --engine NAME        node20, node24 or chromium (default: this Node)
  --variant NAME       es5 (beside MobX 6 without proxies), cached (with cacheComputeds) or development

  --quick              only check that every row works and that the libraries agree
  --short              about half a second for each cell, for tuning
  --long               about three seconds for each cell
  --rounds N           measure each cell in N processes: the fastest time, the median heap
  --cache              reuse the peers' results from earlier runs with --cache

  --source             measure src/ as it is, with no build step and no minifier
  --cpu-prof           like --source; write a .cpuprofile for each cell and show its hot functions
  --node-flags="…"     pass flags to each cell's Node, as in --node-flags="--trace-deopt"
  --json               print the results as JSON instead of tables
  --groups FOLDER      take the groups from another folder

  --publish            build, measure and save everything in docs/performance.md, then report
  --save               save this run's groups in perf/results/, then report
  --report             rewrite the tables and the chart in docs/ from perf/results/

  DERIVANT_BUILD=FILE     measure this root entry point instead of dist/
  DERIVANT_BASELINE=FILE  also measure this one, as the library "baseline"`;

const FLAGS = "help list essential quick short long cache source cpu-prof json publish save report";
const VALUES = "library engine variant rounds node-flags groups";

const ofType = (names, type) => names.split(" ").map((name) => [name, { type }]);

function refuseIf(condition, message) {
  if (condition) throw new Error(message);
}

/** Reads the command line and the environment. Throws if they ask for something impossible. */
export function parseOptions(args, environment) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: Object.fromEntries([...ofType(FLAGS, "boolean"), ...ofType(VALUES, "string")]),
  });
  const options = {
    ...values,
    filters: positionals,
    libraries: values.library?.split(","),
    engine: values.engine ?? `node${parseInt(process.versions.node)}`,
    variant: values.variant ?? "production",
    effort: ["quick", "short", "long"].find((effort) => values[effort]) ?? "full",
    rounds: Number(values.rounds ?? 1),
    profile: values["cpu-prof"],
    nodeFlags: values["node-flags"]?.split(" ").filter(Boolean) ?? [],
    groupsFolder: values.groups ? resolve(values.groups) : inProject("perf/groups"),
    // The names in a profile of the minified build would say nothing.
    build:
      environment.DERIVANT_BUILD ??
      (values.source || values["cpu-prof"] ? inProject("src/index.ts") : undefined),
    baseline: environment.DERIVANT_BASELINE,
  };
  const traced = options.profile || options.nodeFlags.length > 0;
  refuseIf(
    !["production", "es5", "cached", "development"].includes(options.variant),
    `There is no variant "${options.variant}". Use es5, cached or development.`,
  );
  refuseIf(
    !Number.isInteger(options.rounds) || options.rounds < 1,
    `--rounds takes a whole number from 1, not "${values.rounds}".`,
  );
  refuseIf(traced && options.engine === "chromium", "--cpu-prof and --node-flags need Node.");
  const tuning = traced || values.cache || values.quick || values.short || values.library;
  refuseIf(
    (values.save || values.publish) && (tuning || options.build || options.baseline),
    "Published figures come from a fresh, full measurement of dist/. Drop the tuning options.",
  );
  refuseIf(
    values.publish && (positionals.length > 0 || values.engine || values.variant),
    "--publish measures everything. To measure a part again, use --save.",
  );
  return options;
}
