const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { root } = require("./entries.js");

/** Lists the files at or under an absolute path. */
function filesIn(location) {
  const stats = fs.statSync(location, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [location] : [];
  return fs
    .readdirSync(location)
    .sort()
    .flatMap((name) => filesIn(path.join(location, name)));
}

/** A hash of the names and contents of the project's files at or under `locations`. */
function fingerprint(...locations) {
  const hash = createHash("sha256");
  for (const file of locations.flatMap((location) => filesIn(path.join(root, location)))) {
    hash.update(`${path.relative(root, file)}\0`).update(fs.readFileSync(file));
  }
  return hash.digest("hex").slice(0, 16);
}

module.exports = { filesIn, fingerprint };
