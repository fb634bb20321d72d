// What tests of the built package share: its tarball, projects that install it, and a browser.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const http = require("node:http");
const os = require("node:os");
const path = require("node:path");
const { cache, root } = require("../../.build/entries.js");
const { findNode } = require("../../perf/harness/find-node.cjs");
const { fingerprint } = require("../../.build/fingerprint.js");
const { files } = require("../../package.json");

const quietly = ["--no-audit", "--no-fund", "--prefer-offline"];

/** The environment of a user's shell: without what npm and jest set for their own children. */
function environment(overrides) {
  const isInherited = ([name]) =>
    !/^(NODE_ENV|JEST_WORKER_ID|FORCE_COLOR|npm_(package|lifecycle|config_local)_.*)$/.test(name);
  return { ...Object.fromEntries(Object.entries(process.env).filter(isInherited)), ...overrides };
}

/** Runs a program to its end and returns `{ status, stdout, stderr }`. `env` adds variables. */
function attempt(command, parameters, { env, ...options } = {}) {
  const { error, status, stdout, stderr } = spawnSync(command, parameters, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 600_000,
    env: environment(env),
    ...options,
  });
  if (error) throw new Error(`Could not run ${command}: ${error.message}`);
  return { status, stdout, stderr };
}

/** Runs a program and returns its standard output. Throws with all its output if it fails. */
function run(command, parameters, options) {
  const { status, stdout, stderr } = attempt(command, parameters, options);
  if (status === 0) return stdout;
  throw new Error(`${command} ${parameters.join(" ")} exited with ${status}\n${stdout}${stderr}`);
}

/** Returns the path of a program on the PATH, or throws with the command that installs it. */
function findProgram(names, installCommand) {
  const folders = process.env.PATH.split(path.delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => path.resolve(folder, name)));
  const found = candidates.find((candidate) => fs.existsSync(candidate));
  if (found) return found;
  throw new Error(`${names[0]} is missing. Install it with: ${installCommand}`);
}

/** Returns the path of the tarball that `npm pack` makes of dist/. Packs once per build. */
function packedTarball() {
  if (!fs.existsSync(path.join(root, "dist"))) throw new Error("Run `npm run build` first.");
  const tarball = path.join(
    cache,
    `derivant-${fingerprint("package.json", "README.md", ...files)}.tgz`,
  );
  if (fs.existsSync(tarball)) return tarball;
  fs.mkdirSync(cache, { recursive: true });
  const draft = fs.mkdtempSync(path.join(cache, "pack-"));
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", draft], { cwd: root });
  fs.renameSync(path.join(draft, fs.readdirSync(draft)[0]), tarball);
  fs.rmdirSync(draft);
  return tarball;
}

/** Makes a project outside the checkout. `files` maps paths to texts, or to values for JSON. */
function createProject(files = {}) {
  const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derivant-")));
  const place = (name) => {
    const file = path.join(directory, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    return file;
  };
  const project = {
    directory,
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        const text = typeof content === "string" ? content : JSON.stringify(content, null, 2);
        fs.writeFileSync(place(name), text);
      }
      return project;
    },
    /** Runs `npm install`, with further arguments if given. */
    install(...parameters) {
      project.run("npm", ["install", ...quietly, ...parameters]);
      return project;
    },
    /** Puts the packed package in node_modules under `name`, without the cost of npm. */
    unpack(name = "derivant") {
      const target = path.dirname(place(`node_modules/${name}/package.json`));
      run("tar", ["-xzf", packedTarball(), "-C", target, "--strip-components=1"]);
      return project;
    },
    /** Makes development dependencies of the checkout importable in the project. */
    link(...names) {
      for (const name of names) {
        fs.symlinkSync(path.join(root, "node_modules", name), place(`node_modules/${name}`), "dir");
      }
      return project;
    },
    run: (command, parameters, options) => run(command, parameters, { cwd: directory, ...options }),
    node: (parameters, options) => project.run(process.execPath, parameters, options),
    remove: () => fs.rmSync(directory, { recursive: true, force: true }),
  };
  return project.write({ "package.json": { name: "consumer", private: true }, ...files });
}

/**
 * Returns a folder in which `dependencies` are installed. The folder is shared by all tests and kept
 * between runs, so nothing else may be written there.
 */
function installOnce(dependencies) {
  const hash = createHash("sha256").update(JSON.stringify(dependencies)).digest("hex");
  const folder = path.join(cache, `tools-${hash.slice(0, 16)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  const draft = fs.mkdtempSync(path.join(cache, "draft-"));
  fs.writeFileSync(path.join(draft, "package.json"), JSON.stringify({ dependencies }));
  run("npm", ["install", ...quietly], { cwd: draft });
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    // Another worker may have finished first.
    if (!fs.existsSync(folder)) throw error;
    fs.rmSync(draft, { recursive: true });
  }
  return folder;
}

const bun = () => path.join(installOnce({ bun: "1" }), "node_modules", ".bin", "bun");

const node24 = () => findNode(24);

/** Starts headless Chromium and returns playwright's `Browser`. `flags` go to the program. */
function launchChromium(flags = []) {
  return require("playwright-core").chromium.launch({
    executablePath: findProgram(["chromium", "chromium-browser"], "apt-get install chromium"),
    args: ["--disable-background-networking", ...flags],
  });
}

const contentTypes = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".mjs": "text/javascript; charset=utf-8",
};

/** Serves the files of a directory on the loopback interface. Resolves to `{ url, close }`. */
async function serveDirectory(directory) {
  const server = http.createServer((request, response) => {
    const file = path.join(directory, new URL(request.url, "http://localhost").pathname);
    fs.readFile(file, (error, content) => {
      const type = contentTypes[path.extname(file)] ?? "text/plain";
      response.writeHead(error ? 404 : 200, { "content-type": type }).end(content);
    });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

module.exports = {
  root,
  attempt,
  run,
  findProgram,
  packedTarball,
  createProject,
  installOnce,
  bun,
  node24,
  launchChromium,
  serveDirectory,
};
