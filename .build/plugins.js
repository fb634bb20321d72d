const path = require("node:path");
const swc = require("@swc/core");
const terser = require("terser");
const { compile } = require("./compile.js");
const { entries, sourceOf } = require("./entries.js");

/** Serves the compiled modules of `entry`, and leaves other entry points as imports. */
function typescript(entry) {
  return {
    name: "typescript",
    resolveId(specifier, importer) {
      if (!importer || !specifier.startsWith(".")) return null;
      const base = path.resolve(path.dirname(importer), specifier);
      const id = [`${base}.ts`, `${base}.tsx`, path.join(base, "index.ts")].find((candidate) =>
        compile().modules.has(candidate),
      );
      const other = entries.find((name) => name !== entry && sourceOf(name) === id);
      return other ? { id: `entry:${other}`, external: true } : id;
    },
    load: (id) => compile().modules.get(id),
  };
}

/** Lowers a finished bundle to ES5 syntax. */
function es5() {
  return {
    name: "es5",
    async renderChunk(source) {
      const { code, map } = await swc.transform(source, {
        swcrc: false,
        isModule: false,
        sourceMaps: true,
        // Private fields would otherwise become weak maps, which are slow to read.
        jsc: { target: "es5", assumptions: { privateFieldsAsProperties: true } },
      });
      const { mappings, ...rest } = JSON.parse(map);
      // The compiler puts its support functions at the top level, where they would be globals.
      return {
        code: `(function () {\n${code}}).call(this);`,
        map: { ...rest, mappings: `;${mappings}` },
      };
    },
  };
}

/** Internal names that packages written for MobX read. */
const reserved = ["annotationType_", "make_", "extend_", "setter_", "name_", "options_"];

/** One table for all bundles, since copies in different formats share one graph. */
const mangledProperties = { props: {} };

/** Minifies a finished bundle. `mangleProperties` shortens those that end in one underscore. */
function minify({ ecma, mangleProperties = true }) {
  return {
    name: "minify",
    renderChunk(source, _chunk, { format }) {
      const nameCache = { props: { ...mangledProperties } };
      const { code, map } = terser.minify_sync(source, {
        ecma,
        module: format === "es",
        toplevel: format !== "umd",
        sourceMap: true,
        nameCache,
        compress: {
          passes: 2,
          // Inlining a function into its one caller would allocate a closure on every call.
          reduce_funcs: false,
          inline: 1,
          // These two make the code more uniform, so that it gzips better.
          hoist_funs: true,
          lhs_constants: false,
        },
        mangle: { properties: mangleProperties && { regex: /[^_]_$/, reserved } },
        // Consumers' bundlers need the annotations to drop what a program does not use.
        format: { preserve_annotations: format === "es", comments: false },
      });
      if (mangleProperties) mangledProperties.props = nameCache.props.props;
      return { code, map };
    },
  };
}

module.exports = { typescript, es5, minify };
