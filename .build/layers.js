// ESLint rules for the direction of imports in src/. docs/architecture.md describes the layers.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { root } = require("./entries.js");

const source = path.join(root, "src");

/** The layers of the root, from the bottom. Each may import itself and those before it. */
const layers = [
  "support",
  "runtime",
  "graph",
  "reactivity",
  "observables",
  "annotations",
  "compat",
  "debug",
];

/** What each other entry point may import from outside its folder. */
const entryImports = {
  react: ["index", "react"],
  state: ["index"],
  views: ["index"],
  yjs: ["index", "yjs"],
  history: ["index"],
  devtools: ["index", "history/index"],
  events: ["index", "history/index"],
  http: ["events/index", "node:http"],
};

/** The name of a module: its path under src/ without the extension. */
const nameOf = (file) =>
  path
    .relative(source, file)
    .replaceAll(path.sep, "/")
    .replace(/^core\//, "")
    .replace(/\.tsx?$/, "");

function resolve(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const base = path.resolve(path.dirname(importer), specifier);
  return [`${base}.ts`, `${base}.tsx`, path.join(base, "index.ts")].find(fs.existsSync);
}

function mayImport(importer, specifier) {
  const file = resolve(importer, specifier);
  const [from] = nameOf(importer).split("/");
  const target = file ? nameOf(file) : specifier;
  const to = file && target.split("/")[0];
  if (from in entryImports)
    return to === from || to === "support" || to === "state" || entryImports[from].includes(target);
  const ceiling = from === "index" ? layers.length : layers.indexOf(from) + 1;
  return layers.slice(0, ceiling).includes(to);
}

const importCache = new Map();

/** The files that `file` loads when it runs. Imports of types alone load nothing. */
function runtimeImports(file) {
  const text = fs.readFileSync(file, "utf8");
  if (importCache.get(file)?.text !== text) {
    const files = ts
      .createSourceFile(file, text, ts.ScriptTarget.Latest)
      .statements.filter((node) => !node.isTypeOnly && !node.importClause?.isTypeOnly)
      .flatMap((node) => (node.moduleSpecifier && resolve(file, node.moduleSpecifier.text)) ?? []);
    importCache.set(file, { text, files });
  }
  return importCache.get(file).files;
}

function findRoute(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of runtimeImports(from)) {
    const route = findRoute(next, to, seen);
    if (route) return [from, ...route];
  }
  return undefined;
}

/** Makes a rule that reports what `check(importer, specifier, node)` returns for each import. */
const importRule = (check) => ({
  create: (context) => ({
    "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration"(node) {
      if (!node.source) return;
      const message = check(context.filename, String(node.source.value), node);
      if (message) context.report({ node: node.source, message });
    },
  }),
});

module.exports = {
  rules: {
    order: importRule(
      (importer, specifier) =>
        !mayImport(importer, specifier) &&
        `${nameOf(importer)} may not import "${specifier}": see the layers in .build/layers.js.`,
    ),
    "no-cycle": importRule((importer, specifier, node) => {
      const file = (node.importKind ?? node.exportKind) !== "type" && resolve(importer, specifier);
      const route = file && findRoute(file, importer);
      return route && `Import cycle: ${[importer, ...route].map(nameOf).join(" → ")}.`;
    }),
  },
};
