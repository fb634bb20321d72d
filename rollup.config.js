const replace = require("@rollup/plugin-replace");
const { entries, sourceOf } = require("./.build/entries.js");
const { es5, minify, typescript } = require("./.build/plugins.js");
const { version } = require("./package.json");

function bundle(entry, variant) {
  const development = variant === "development";
  const shared = { sourcemap: true, sourcemapExcludeSources: true };

  const modular = (format, extension) => ({
    ...shared,
    format,
    file: `dist/${variant}/${entry}.${extension}`,
    // Relative paths keep the package working when it is installed under the name `mobx`.
    paths: (id) => id.replace(/^entry:(.*)/, `./$1.${extension}`),
    esModule: true,
    generatedCode: { constBindings: true },
    plugins: development ? [] : [minify({ ecma: 2020 })],
  });
  const umd = {
    ...shared,
    format: "umd",
    file: `dist/derivant.umd.${variant}.js`,
    name: "derivant",
    // Lowering turns the names of methods into strings, so they are mangled before it.
    plugins: development
      ? [es5()]
      : [minify({ ecma: 5 }), es5(), minify({ ecma: 5, mangleProperties: false })],
  };

  return {
    input: sourceOf(entry),
    external: entry === "index" ? [] : [/^(react|yjs)($|\/)/, /^node:/],
    plugins: [
      typescript(entry),
      replace({
        preventAssignment: true,
        values: {
          __DEV__: String(development),
          __VERSION__: JSON.stringify(version),
          "process.env.NODE_ENV": JSON.stringify(variant),
        },
      }),
    ],
    // Reading a property can subscribe to it, so no read may be dropped as unused.
    treeshake: {
      propertyReadSideEffects: "always",
      // An unused import would stay as a bare one, which users' bundlers warn about.
      moduleSideEffects: "no-external",
    },
    onwarn(warning) {
      if (warning.code === "UNRESOLVED_IMPORT") throw new Error(warning.message);
      console.warn(warning.message);
    },
    output: [modular("es", "mjs"), modular("cjs", "cjs"), ...(entry === "index" ? [umd] : [])],
  };
}

module.exports = entries.flatMap((entry) => [
  bundle(entry, "development"),
  bundle(entry, "production"),
]);
