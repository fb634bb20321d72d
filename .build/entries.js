const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../package.json");

const root = path.resolve(__dirname, "..");

/** Holds what the build and the tests can make again. */
const cache = path.join(root, "node_modules", ".cache", "derivant");

/** The folder of an entry point under src/. The main one is called `index`. */
const folderOf = (entry) => (entry === "index" ? "." : entry);

/** The entry points that package.json exports, the main one first. */
const entries = ["index", ...Object.keys(manifest.typesVersions["*"])].filter((entry) =>
  fs.existsSync(path.join(root, "src", folderOf(entry), "index.ts")),
);

module.exports = { root, cache, entries, folderOf };
