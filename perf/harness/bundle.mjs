// Bundles a group with one library. Every engine runs the same bundle.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { derivantFile } from "./builds.mjs";
import { inProject, projectFolder } from "./paths.mjs";

const require = createRequire(import.meta.url);

/** Compiles `*decorators.ts` as most users do. esbuild would keep each accessor in a WeakMap. */
const decorators = {
  name: "decorators",
  setup(bundler) {
    bundler.onLoad({ filter: /decorators\.ts$/ }, ({ path }) => {
      const { transpileModule } = require("typescript");
      const { outputText } = transpileModule(readFileSync(path, "utf8"), {
        compilerOptions: {
          target: "ES2022",
          module: "ESNext",
          experimentalDecorators: path.endsWith("legacy-decorators.ts"),
        },
      });
      return { contents: outputText };
    });
  },
};

/** Points the names `derivant`, `mobx`, `mobx6` and `mobx7` at the build of the variant. */
function chooseBuilds(library, variant) {
  const alias = { mobx: "mobx7", ...library.alias };
  const mobxFile = variant === "development" ? "development.js" : "production.min.js";
  return {
    name: "builds",
    setup(bundler) {
      bundler.onResolve({ filter: /^[\w@]/ }, ({ path, kind, pluginData }) => {
        if (pluginData) return undefined;
        const name = alias[path] ?? path;
        if (/^mobx[67]$/.test(name)) {
          return { path: inProject("node_modules", name, "dist", `mobx.esm.${mobxFile}`) };
        }
        const [packageName, entry = "index"] = name.split("/");
        if (packageName === "derivant") return { path: derivantFile(entry, variant, library.root) };
        if (name === path) return undefined;
        return bundler.resolve(name, { kind, resolveDir: projectFolder, pluginData: true });
      });
    },
  };
}

/** Replaces text in the group's rows, so that they call a library in its own syntax. */
function rewriteRows(folder, replacements = {}) {
  return {
    name: "rewrite",
    setup(bundler) {
      bundler.onLoad({ filter: /-rows\.mjs$/ }, ({ path }) => {
        if (!path.startsWith(folder)) return undefined;
        let contents = readFileSync(path, "utf8");
        for (const [from, to] of Object.entries(replacements)) {
          contents = contents.replaceAll(from, to);
        }
        return { contents };
      });
    },
  };
}

async function bundle(contents, folder, library, variant, format) {
  const mode = variant === "development" ? variant : "production";
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: projectFolder,
    bundle: true,
    write: false,
    logLevel: "silent",
    format,
    jsx: "automatic",
    banner: { js: '"use strict";' },
    define: {
      "process.env.NODE_ENV": JSON.stringify(mode),
      "process.env.PERF_VARIANT": JSON.stringify(variant),
      "import.meta.env": "true",
      "import.meta.env.MODE": JSON.stringify(mode),
      __DEV__: String(mode === "development"),
      __VERSION__: JSON.stringify(require(inProject("package.json")).version),
    },
    plugins: [chooseBuilds(library, variant), decorators, rewriteRows(folder, library.rewrite)],
  });
  return outputFiles[0].text;
}

/** The default export of a group's `index.mjs`, which Node alone may be unable to load. */
export async function importGroup(folder) {
  const entry = 'export { default } from "./index.mjs";';
  const module = { exports: {} };
  new Function("module", await bundle(entry, folder, {}, "production", "cjs"))(module);
  return module.exports.default;
}

/** A script that defines `measureRow(row, host)` for one library of a group. */
export function bundleLibrary(group, library, variant) {
  // The spread turns the getters of the module namespace into plain properties.
  const entry = `
    import group from "./index.mjs";
    import * as adapter from ${JSON.stringify(join(group.folder, library.adapter))};
    import { measureCell } from ${JSON.stringify(inProject("perf/harness/cell.mjs"))};
    globalThis.measureRow = (row, host) => measureCell(group, { ...adapter }, row, host);`;
  return bundle(entry, group.folder, library, variant, "iife");
}
