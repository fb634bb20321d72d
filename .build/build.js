// Builds dist/, unless it is already the build of the present sources.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { cache, root } = require("./entries.js");
const { filesIn, fingerprint } = require("./fingerprint.js");

process.chdir(root);
const compiled = path.join(cache, "compiled");
const stamp = path.join(cache, "build");
const sources = fingerprint("src", ".build", "rollup.config.js", "tsconfig.json", "package.json");
const state = () => `${sources} ${fingerprint("package-lock.json", "dist")}`;

function run(tool, ...parameters) {
  const program = [require.resolve(tool), ...parameters];
  // Standard output stays free for `npm pack --json` and the programs that run after a build.
  const { status } = spawnSync(process.execPath, program, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, "utf8") !== state()) {
  // tsc compiles the whole program, since only then are `const enum` members inlined across files.
  // Checking it is the job of `npm run typecheck`.
  const options = "--noCheck --noEmit false --declaration --sourceMap --incremental --rootDir src";
  const places = ["--outDir", compiled, "--tsBuildInfoFile", path.join(compiled, "tsbuildinfo")];
  run("typescript/bin/tsc", ...options.split(" "), ...places);

  fs.rmSync("dist", { recursive: true, force: true });
  for (const source of filesIn("src").filter((file) => /(?<!\.d)\.tsx?$/.test(file))) {
    const name = path.relative("src", source).replace(/tsx?$/, "d.ts");
    fs.cpSync(path.join(compiled, name), path.join("dist", "types", name));
  }
  run("rollup/dist/bin/rollup", "--config", "--silent");
  fs.writeFileSync(stamp, state());
}
