// The small files in dist/ that package.json points at. Each hands over to one of the variants.

const variant = `"use strict";
// Read once, so that all entry points agree even if NODE_ENV changes between their imports.
exports.production = process.env.NODE_ENV === "production";
`;

function commonJs(entry) {
  // The root spells the test out, so that bundlers of CommonJS can drop the other variant.
  const [first, isProduction] =
    entry === "index"
      ? ["variant", `process.env.NODE_ENV === "production"`]
      : ["index", `require("./variant.cjs").production`];
  return `"use strict";
require("./${first}.cjs");
if (${isProduction}) {
  module.exports = require("./production/${entry}.cjs");
} else {
  module.exports = require("./development/${entry}.cjs");
}
`;
}

function nodeModule(entry, names) {
  return `// Goes through CommonJS, so that \`import\` and \`require\` get one instance.
import entry from "./${entry}.cjs";
export const { ${names.join(", ")} } = entry;
export default entry;
`;
}

function bundlerModule(entry, names) {
  // Bundlers fold a test only where it is spelled out, so every line repeats it.
  const choose = (name) =>
    `export const ${name} = hasEnvironment && process.env.NODE_ENV !== "production" ? development.${name} : production.${name};`;
  return `import * as development from "./development/${entry}.mjs";
import * as production from "./production/${entry}.mjs";
// False in a browser, unless a bundler has replaced the expression.
const hasEnvironment = /*#__PURE__*/ (() => {
  try {
    return process.env.NODE_ENV !== null;
  } catch {
    return false;
  }
})();
${names.map(choose).join("\n")}
`;
}

/** Returns the selectors of an entry point that exports `names`, by their file names in dist/. */
function selectors(entry, names) {
  const types = entry === "index" ? "./types/index.js" : `./types/${entry}/index.js`;
  return {
    "variant.cjs": variant,
    [`${entry}.cjs`]: commonJs(entry),
    [`${entry}.node.mjs`]: nodeModule(entry, names),
    [`${entry}.mjs`]: bundlerModule(entry, names),
    // One set of declarations serves both formats, so their classes are the same types.
    [`${entry}.d.mts`]: `export * from "${types}";\n`,
  };
}

module.exports = { selectors };
