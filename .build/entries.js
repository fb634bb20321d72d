const fs = require("node:fs");
const path = require("node:path");

const root = path.resolve(__dirname, "..");

/** The source file of an entry point. The root entry is called `index`. */
const sourceOf = (entry) => path.join(root, "src", entry === "index" ? "" : entry, "index.ts");

/** The entry points, the root first. */
const entries = ["index", "react", "history", "devtools", "events", "http", "views", "yjs"].filter(
  (entry) => fs.existsSync(sourceOf(entry)),
);

module.exports = { root, entries, sourceOf };
