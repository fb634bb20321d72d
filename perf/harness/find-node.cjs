// Finds another version of Node, for the tests and benchmarks that compare engines.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../../.build/entries.js");

/**
 * Returns the path of a Node binary: the running one, the one that a variable such as `NODE24`
 * names, or conda-forge's build, which it installs at the first call.
 */
function findNode(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  const variable = `NODE${major}`;
  const given = process.env[variable];
  if (given && !fs.existsSync(given)) throw new Error(`${variable} names no file: ${given}`);
  if (given) return path.resolve(given);

  const prefix = path.join(root, "node_modules", ".cache", "derivant", `nodejs-${major}`);
  const binary = path.join(prefix, "bin", "node");
  if (fs.existsSync(binary)) return binary;
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const { error, stderr } = spawnSync(
    "micromamba",
    ["create", "--yes", "--quiet", "--prefix", prefix, ...channel, `nodejs=${major}`],
    { encoding: "utf8" },
  );
  if (fs.existsSync(binary)) return binary;
  throw new Error(
    `Node ${major} is missing. Set ${variable} to its path, or install micromamba to fetch it.\n` +
      (error?.message ?? stderr),
  );
}

module.exports = { findNode };
