// Installs the development dependencies if one is missing or differs from the lock file.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { packages } = require("../package-lock.json");
const { root } = require("./entries.js");

function isInstalled(name) {
  const manifest = path.join(root, "node_modules", name, "package.json");
  if (!fs.existsSync(manifest)) return false;
  const { version } = JSON.parse(fs.readFileSync(manifest, "utf8"));
  return version === packages[`node_modules/${name}`].version;
}

if (!Object.keys(packages[""].devDependencies).every(isInstalled)) {
  console.error("Installing the development dependencies…");
  const command = "npm install --include=dev --no-save --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  process.exitCode = status ?? 1;
}
