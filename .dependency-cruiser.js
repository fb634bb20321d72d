// The direction of imports in src/, type imports included. docs/architecture.md has the layers.

/** The layers of the main entry point, from the bottom. Each may import those before it. */
const core = ["runtime", "graph", "reactivity", "observables", "annotations", "compat", "debug"];

const main = "src/index\\.ts$";

/** What each folder beside the core may import, apart from itself and src/support. */
const imports = {
  support: [],
  state: [main],
  history: [main, "src/state/"],
  events: [main, "src/state/", "src/history/index\\.ts$"],
  devtools: [main, "src/state/", "src/history/index\\.ts$"],
  yjs: [main, "src/state/", "src/history/index\\.ts$", ".*node_modules/yjs/"],
  views: [main],
  react: [main, ".*node_modules/(@types/react|react)/"],
  http: ["src/events/index\\.ts$", "(node:)?http$"],
};

const mayImport = (from, targets) => ({
  from: { path: `^${from}` },
  to: { path: [from, "src/support/", ...targets].map((target) => `^${target}`) },
});
const folders = core.map((layer) => `src/core/${layer}/`);

module.exports = {
  forbidden: [{ name: "no-cycle", severity: "error", from: {}, to: { circular: true } }],
  allowed: [
    ...folders.map((folder, index) => mayImport(folder, folders.slice(0, index))),
    mayImport(main, folders),
    // It asks Node for these as it runs, so that no bundler sees them.
    { from: { path: "^src/devtools/" }, to: { path: "^(fs|path|url)$", preCompilationOnly: true } },
    ...Object.entries(imports).map(([name, targets]) => mayImport(`src/${name}/`, targets)),
  ],
  allowedSeverity: "error",
  options: { tsPreCompilationDeps: "specify", doNotFollow: { path: "node_modules" } },
};
