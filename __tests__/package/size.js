// Measures what a program pays for the package: bundled and minified by esbuild, then gzipped.
const fs = require("node:fs");
const { SourceMap } = require("node:module");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const esbuild = require("esbuild");
const { root, entries } = require("../../.build/entries.js");

const application = "makeAutoObservable, action, runInAction, reaction, toJS";

/** As Metro bundles: it keeps every module that is imported, whatever package.json says. */
const unshaken = { treeShaking: false, ignoreAnnotations: true };

/** What a program imports, and how many bytes that may cost. A budget may only go down. */
const budgets = [
  { imports: "{ createAtom, computed, autorun }", bytes: 6000 },
  { imports: "{ observable, computed, autorun }", bytes: 15_000 },
  { imports: `{ observable, computed, autorun, ${application} }`, bytes: 16_600 },
  { imports: "*", bytes: 21_400 },
  { imports: "*", bytes: 21_500, options: unshaken },
].map((budget) => ({ ...budget, name: budget.imports + (budget.options ? ", unshaken" : "") }));

/** Bundles a program for a browser in production. Returns its code, any map and its gzipped size. */
function bundle(contents, resolveDir, options) {
  const { outputFiles } = esbuild.buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    define: { "process.env.NODE_ENV": '"production"' },
    external: ["react", "yjs", "node:*"],
    outfile: path.join(resolveDir, "bundle.js"),
    write: false,
    ...options,
  });
  const [code, map] = outputFiles.map(({ text }) => text).reverse();
  return { code, map, bytes: gzipSync(code).length };
}

/** The minified bytes that each source file has in a bundle, the largest first. */
function contributions({ code, map }) {
  const sourceMap = new SourceMap(JSON.parse(map));
  const bytes = new Map();
  code.split("\n").forEach((text, line) => {
    for (let column = 0; column < text.length; column++) {
      const source = sourceMap.findEntry(line, column).originalSource ?? "(bundler)";
      bytes.set(source, (bytes.get(source) ?? 0) + 1);
    }
  });
  return [...bytes].sort((a, b) => b[1] - a[1]);
}

function report() {
  const measure = (imports, name, options) =>
    bundle(`export ${imports} from "${name}";`, root, options);

  const table = {};
  for (const { name, imports, bytes, options } of budgets) {
    const ours = measure(imports, "derivant", { ...options, sourcemap: "external" });
    console.log(`Minified bytes of ${name}, by source file:`);
    for (const [source, count] of contributions(ours)) {
      console.log(`${String(count).padStart(8)}  ${source}`);
    }
    console.log();
    table[name] = {
      derivant: ours.bytes,
      budget: bytes,
      "MobX 7": measure(imports, "mobx7", options).bytes,
      "MobX 6": measure(imports, "mobx6", options).bytes,
    };
    if (ours.bytes > bytes) process.exitCode = 1;
  }
  for (const entry of entries.slice(1)) {
    const code = fs.readFileSync(path.join(root, "dist", "production", `${entry}.mjs`), "utf8");
    const alone = bundle(code, root, { external: ["*"] });
    table[`derivant/${entry}, without what it imports`] = { derivant: alone.bytes };
  }
  console.log("Bytes, minified and gzipped:");
  console.table(table);
  if (process.exitCode) console.error("A bundle is over its budget.");
}

if (require.main === module) report();

module.exports = { budgets, bundle, unshaken };
