// Builds dist/, unless it is already the build of the present sources.
const fs = require("node:fs");
const path = require("node:path");
const { root } = require("./entries.js");
const { filesIn, fingerprint } = require("./fingerprint.js");
const { selectors } = require("./selectors.js");

const dist = path.join(root, "dist");
const cache = path.join(root, "node_modules", ".cache", "derivant");
const stamp = path.join(cache, "build");
const inputs = [
  "src",
  ".build",
  "rollup.config.js",
  "tsconfig.json",
  "package.json",
  "package-lock.json",
];

/** Returns the text of every file of dist/, by absolute path. */
async function generate() {
  // Loaded late, since a build that is up to date needs none of them.
  const { rollup } = require("rollup");
  const { compile } = require("./compile.js");
  const configurations = require("../rollup.config.js");

  const files = new Map();
  for (const [name, text] of compile().declarations) {
    files.set(path.join(dist, "types", name), text);
  }
  for (const configuration of configurations) {
    const bundle = await rollup(configuration);
    for (const options of configuration.output) {
      const { output } = await bundle.generate(options);
      for (const { fileName, code, source } of output) {
        files.set(path.join(root, path.dirname(options.file), fileName), code ?? source);
      }
      if (options.format !== "es") continue;
      const entry = path.basename(options.file, ".mjs");
      for (const [name, text] of Object.entries(selectors(entry, output[0].exports))) {
        files.set(path.join(dist, name), text);
      }
    }
    await bundle.close();
  }
  return files;
}

/** Replaces files by renaming, so that a program that reads dist/ never finds half a file. */
function write(files) {
  const draft = path.join(dist, `.draft-${process.pid}`);
  for (const [file, text] of files) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, text);
    fs.renameSync(draft, file);
  }
  for (const file of filesIn(dist)) if (!files.has(file)) fs.rmSync(file, { force: true });
}

async function build() {
  process.chdir(root);
  const sources = fingerprint(...inputs);
  const state = () => `${sources} ${fingerprint("dist")}`;
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === state()) return;
  write(await generate());
  fs.mkdirSync(cache, { recursive: true });
  fs.writeFileSync(stamp, state());
}

build().catch((error) => {
  console.error(`The build failed: ${error.message}`);
  process.exitCode = 1;
});
