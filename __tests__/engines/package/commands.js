// Runs the commands that the docs give, in a shell that has one version of a package manager.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { cache } from "../../../.build/entries.js";
import { version } from "../../../package.json";
import { createProject, installOnce, packedTarball, root, run } from "../harness.js";

const tools = {
  pnpm10: "npm:pnpm@10",
  pnpm12: "npm:pnpm@12",
  yarn1: "npm:yarn@1",
  yarn4: "npm:@yarnpkg/cli-dist@4",
};

export const managers = [
  { name: "npm", command: "npm" },
  { name: "pnpm 10", command: "pnpm", script: "pnpm10/bin/pnpm.cjs" },
  { name: "pnpm 12", command: "pnpm", script: "pnpm12/bin/pnpm.mjs" },
  { name: "Yarn 1", command: "yarn", script: "yarn1/bin/yarn.js" },
  { name: "Yarn 4", command: "yarn", script: "yarn4/bin/yarn.js", node: "yarn node" },
].map((manager) => ({ node: "node", ...manager }));

/** The paragraph of shell commands on a page that starts with `start`. */
export function commandsIn(page, start) {
  const blocks = fs.readFileSync(path.join(root, page), "utf8").matchAll(/^```sh\n(.*?)^```/gms);
  const found = [...blocks]
    .flatMap(([, block]) => block.split("\n\n"))
    .filter((paragraph) => paragraph.startsWith(start));
  if (found.length !== 1) throw new Error(`${page} has ${found.length} commands like: ${start}`);
  return found[0];
}

/** Runs `commands` in a project, with the URL of `repository` for `<url>`. Returns the output. */
export function runCommands(project, { name, command, script }, commands, repository) {
  const file = script && path.join(installOnce(tools), "node_modules", script);
  const definition = script ? `${command}() { node "${file}" "$@"; }` : "";
  const url = repository && pathToFileURL(repository.directory).href;
  // Yarn has a registry setting of its own, and is given npm's.
  const registry = run("npm", ["config", "get", "registry"]).trim();
  const env = {
    // pnpm and Yarn refuse to change a lock file if this is set.
    CI: undefined,
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    ...(name === "Yarn 4" && { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: "0" }),
    // Yarn 1 would take a tarball from its cache by the file's name, whatever it holds now.
    ...(name === "Yarn 1" && {
      YARN_REGISTRY: registry,
      YARN_CACHE_FOLDER: path.join(project.directory, ".cache"),
    }),
    YARN_GLOBAL_FOLDER: path.join(cache, "yarn"),
  };
  return project.run("sh", ["-ec", `${definition}\n${commands.replaceAll("<url>", url)}`], { env });
}

/** Gives a project the file that `npm pack` would, without building it again. */
export const copyTarball = (project) =>
  fs.copyFileSync(packedTarball(), path.join(project.directory, `derivant-${version}.tgz`));

/** A repository with one commit, which holds the checkout as it is now, less what git ignores. */
export function commitCheckout() {
  const repository = createProject();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const name of run("git", listing, { cwd: root }).split("\0").filter(Boolean)) {
    const file = path.join(root, name);
    if (fs.existsSync(file)) fs.cpSync(file, path.join(repository.directory, name));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  repository.run("git", ["init", "--quiet"]);
  repository.run("git", ["add", "--all"]);
  repository.run("git", [...identity, "commit", "--quiet", "--no-gpg-sign", "--message=Snapshot"]);
  return repository;
}
