const fs = require("node:fs");
const path = require("node:path");
const swc = require("@swc/core");
const terser = require("terser");
const { reserved, shortenProperties } = require("./property-names.js");
const { cache, entries, folderOf } = require("./entries.js");

/** The file that tsc has made of an entry point. */
const compiledEntry = (entry) => path.join(cache, "compiled", folderOf(entry), "index.js");

/** Loads each file with its source map, and leaves entry points other than `entry` as imports. */
const modules = (entry) => ({
  name: "modules",
  resolveId(specifier, importer) {
    if (!importer || !specifier.startsWith(".")) return null;
    // One bundle's import of another.
    if (specifier.endsWith(".mjs")) {
      return { id: `entry:${path.basename(specifier, ".mjs")}`, external: true };
    }
    const base = path.resolve(path.dirname(importer), specifier);
    // The output of a deleted source stays in tsc's folder, and must not be picked.
    const id = [`${base}.js`, path.join(base, "index.js")].find((file) => {
      const source = path.join("src", path.relative(path.join(cache, "compiled"), file));
      return ["ts", "tsx"].some((extension) => fs.existsSync(source.replace(/js$/, extension)));
    });
    const other = entries.find((name) => name !== entry && compiledEntry(name) === id);
    return other ? { id: `entry:${other}`, external: true } : id;
  },
  load: (id) => ({
    code: fs.readFileSync(id, "utf8").replace(/\/\/# sourceMappingURL=.*\n?$/, ""),
    map: fs.readFileSync(`${id}.map`, "utf8"),
  }),
});

/** Lowers a finished bundle to ES5 syntax. */
const es5 = ({ minify }) => ({
  name: "es5",
  async renderChunk(source) {
    const { code, map } = await swc.transform(source, {
      swcrc: false,
      isModule: false,
      sourceMaps: true,
      minify,
      jsc: {
        target: "es5",
        // Private fields would otherwise become weak maps, which are slow to read.
        assumptions: { privateFieldsAsProperties: true },
        minify: { compress: false, mangle: minify && { topLevel: true } },
      },
    });
    const { mappings, ...rest } = JSON.parse(map);
    // The compiler puts its support functions at the top level, where they would be globals.
    return {
      code: `(function () {\n${code}}).call(this);`,
      map: { ...rest, mappings: `;${mappings}` },
    };
  },
});

/** Minifies a finished bundle, and shortens the properties that end in one underscore. */
const minify = () => ({
  name: "minify",
  renderChunk(source) {
    const { code, map } = terser.minify_sync(source, {
      ecma: 2020,
      module: true,
      sourceMap: true,
      nameCache: { props: { props: shortenProperties(source) } },
      compress: {
        passes: 2,
        // Inlining a function into its one caller would allocate a closure on every call.
        reduce_funcs: false,
        inline: 1,
        // These two make the code more uniform, so that it gzips better.
        hoist_funs: true,
        lhs_constants: false,
      },
      mangle: { properties: { regex: /[^_]_$/, reserved } },
      // Users' bundlers need the annotations to drop what a program does not use.
      format: { preserve_annotations: true, comments: false },
    });
    return { code, map };
  },
});

module.exports = { compiledEntry, modules, es5, minify };
