// The files in dist/ that package.json points at. Each chooses between the two builds.
const path = require("node:path");
const { folderOf } = require("./entries.js");

const variant = `"use strict";
// Read once, so that all entry points agree even if NODE_ENV changes between their imports.
exports.production = process.env.NODE_ENV === "production";
`;

const commonJs = (entry) => `"use strict";
const { production } = require("./variant.cjs");
if (production !== (process.env.NODE_ENV === "production")) {
  // NODE_ENV has changed. That cannot happen in a bundle, so bundlers need not see this call.
  const self = module;
  module.exports = self.require(\`./\${production ? "production" : "development"}/${entry}.cjs\`);
} else if (process.env.NODE_ENV === "production") {
  module.exports = require("./production/${entry}.cjs");
} else {
  module.exports = require("./development/${entry}.cjs");
}
`;

const throughCommonJs = (entry) => `// \`import\` and \`require\` get one instance.
import entry from "./${entry}.cjs";`;

const besideCommonJs = (entry) => `// Not CommonJS, which would load a second copy of its peer.
import variant from "./variant.cjs";
import * as development from "./development/${entry}.node.mjs";
import * as production from "./production/${entry}.node.mjs";
const entry = variant.production ? production : development;`;

/** A plugin that adds the selectors of `entry` for Node and TypeScript. */
const selectors = (entry, { hasNodeModules }) => ({
  name: "selectors",
  generateBundle(_options, bundle) {
    const names = Object.values(bundle).find((file) => file.isEntry).exports;
    const files = {
      ...(entry === "index" && { "variant.cjs": variant }),
      [`${entry}.cjs`]: commonJs(entry),
      [`${entry}.node.mjs`]: `${(hasNodeModules ? besideCommonJs : throughCommonJs)(entry)}
export const { ${names.join(", ")} } = entry;
export default entry;\n`,
      // One set of declarations serves both formats, so their classes are the same types.
      [`${entry}.d.mts`]: `export * from "./${path.posix.join("types", folderOf(entry))}/index.js";\n`,
    };
    for (const [fileName, source] of Object.entries(files)) {
      this.emitFile({ type: "asset", fileName, source });
    }
  },
});

// Bundlers fold a test only where it is spelled out. A page with no bundler has no `process`.
const ifDevelopment = `if (/*#__PURE__*/ (() => {
  try {
    return process.env.NODE_ENV !== null;
  } catch {}
})() && process.env.NODE_ENV !== "production") {`;

const localName = (id) => `${id.replace(/\W/g, "_")}$`;
const importAll = (id) =>
  `import * as ${localName(id)} from "${id.replace(/^entry:(.*)/, "./$1.mjs")}";\n`;

/** Output options that put the development build under an `if`, as the export `development`. */
const conditionalModule = {
  format: "iife",
  name: "development",
  interop: "esModule",
  globals: localName,
  banner: ({ imports }) => imports.map(importAll).join("") + ifDevelopment,
  footer: "}\nexport { development };",
};

/**
 * A plugin that makes the module for bundlers that name neither build as a condition. An import
 * cannot be conditional, so it holds both builds, and in development replaces each export. In
 * production a minifier leaves nothing of that, even if the bundler shakes no trees.
 */
const bothBuilds = (conditionalFile) => ({
  name: "both-builds",
  resolveId: (id) => (id === conditionalFile ? id : null),
  transform(code, id) {
    if (id === conditionalFile) return null;
    const assignments = [];
    for (const { kind, start, specifiers, source } of this.parse(code).body) {
      // The same length keeps the source map true.
      if (kind === "const") code = `${code.slice(0, start)}let  ${code.slice(start + 5)}`;
      for (const { local, exported } of source ? [] : (specifiers ?? [])) {
        assignments.push(`${local.name} = development.${exported.name};`);
      }
    }
    const header = `import { development } from ${JSON.stringify(conditionalFile)};`;
    return { code: [code, header, ifDevelopment, ...assignments, "}"].join("\n"), map: null };
  },
});

module.exports = { selectors, conditionalModule, bothBuilds };
