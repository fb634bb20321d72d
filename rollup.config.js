// Bundles what tsc has compiled. `npm run build` runs the two in turn.
const path = require("node:path");
const replace = require("@rollup/plugin-replace");
const { cache, entries } = require("./.build/entries.js");
const { compiledEntry, es5, minify, modules } = require("./.build/plugins.js");
const { bothBuilds, conditionalModule, selectors } = require("./.build/selectors.js");
const { version } = require("./package.json");

const peers = [/^(react|yjs)($|\/)/, /^node:/];

/** Yjs has one build for `import` and one for `require`, and breaks if a program loads both. */
const hasNodeModules = (entry) => entry === "yjs";

const conditionals = path.join(cache, "conditional");

const output = (file, options) => ({
  dir: "dist",
  entryFileNames: file,
  sourcemap: true,
  sourcemapExcludeSources: true,
  ...options,
});

/** Relative paths keep the package working when it is installed under the name `mobx`. */
const siblings = (pattern) => (id) => id.replace(/^entry:(.*)/, pattern);

function onwarn(warning) {
  if (warning.code === "UNRESOLVED_IMPORT") throw new Error(warning.message);
  console.warn(warning.message);
}

/** The ES module of one build of an entry point. */
function fromSource(entry, variant) {
  const development = variant === "development";
  const values = {
    __DEV__: String(development),
    __VERSION__: JSON.stringify(version),
    "process.env.NODE_ENV": JSON.stringify(variant),
  };
  return {
    input: compiledEntry(entry),
    external: entry === "index" ? [] : peers,
    plugins: [modules(entry), replace({ preventAssignment: true, values })],
    treeshake: {
      // Reading a property can subscribe to it, so no read may be dropped as unused.
      propertyReadSideEffects: "always",
      // An unused import would stay as a bare one, which users' bundlers warn about.
      moduleSideEffects: "no-external",
    },
    onwarn,
    output: output(`${variant}/${entry}.mjs`, {
      paths: siblings("./$1.mjs"),
      plugins: [
        development ? selectors(entry, { hasNodeModules: hasNodeModules(entry) }) : minify(),
      ],
    }),
  };
}

/** The other formats are made of the ES module, so that they are minified once and alike. */
function fromModule(entry, variant) {
  const development = variant === "development";
  const formats = [
    output(`${variant}/${entry}.cjs`, {
      format: "cjs",
      paths: siblings("./$1.cjs"),
      esModule: true,
      generatedCode: { constBindings: true },
    }),
    hasNodeModules(entry) &&
      output(`${variant}/${entry}.node.mjs`, { paths: siblings("../$1.node.mjs") }),
    development && output(`${entry}.mjs`, { ...conditionalModule, dir: conditionals }),
    entry === "index" &&
      output(`derivant.umd.${variant}.js`, {
        format: "umd",
        name: "derivant",
        plugins: [es5({ minify: !development })],
      }),
  ];
  return {
    input: `dist/${variant}/${entry}.mjs`,
    external: peers,
    plugins: [modules(entry)],
    treeshake: false,
    onwarn,
    output: formats.filter(Boolean),
  };
}

const forAnyBundler = (entry) => ({
  input: `dist/production/${entry}.mjs`,
  external: peers,
  plugins: [bothBuilds(path.join(conditionals, `${entry}.mjs`)), modules(entry)],
  treeshake: false,
  onwarn,
  output: output(`${entry}.mjs`, { paths: siblings("./$1.mjs") }),
});

module.exports = entries.flatMap((entry) => [
  ...["development", "production"].flatMap((variant) => [
    fromSource(entry, variant),
    fromModule(entry, variant),
  ]),
  forAnyBundler(entry),
]);
