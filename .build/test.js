// Runs the checks beside the build, then jest with this script's arguments. A failed check does
// not stop the tests, so that one run shows everything that is wrong.
const { spawn, spawnSync } = require("node:child_process");
const { root } = require("./entries.js");

/** Runs an npm script, and prints its output in one piece when it ends. */
function runScript(name) {
  const started = Date.now();
  const child = spawn(`npm run --silent ${name}`, { cwd: root, shell: true });
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  child.stderr.on("data", (text) => (output += text));
  return new Promise((resolve) => {
    child.on("close", (status) => {
      const seconds = Math.round((Date.now() - started) / 1000);
      console.log(`${output}${status === 0 ? "PASS" : "FAIL"} ${name} (${seconds} s)`);
      resolve(status === 0);
    });
  });
}

function runJest() {
  const jest = [require.resolve("jest/bin/jest"), ...process.argv.slice(2)];
  return spawnSync(process.execPath, jest, { cwd: root, stdio: "inherit" }).status === 0;
}

async function main() {
  const scripts = ["build", "typecheck", "lint:code", "lint:layers", "lint:format"];
  const outcomes = await Promise.all(scripts.map(runScript));
  const failed = scripts.filter((_, index) => !outcomes[index]);
  if (!failed.includes("build") && !runJest()) failed.push("jest");
  if (failed.length === 0) return;
  console.error(`Failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}

main();
