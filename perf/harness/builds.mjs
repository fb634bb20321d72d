// Finds the files of derivant that are measured.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { inProject, projectFolder } from "./paths.mjs";

/** Runs `npm run build`, with its output kept out of the results. */
export function buildDerivant() {
  execSync("npm run build", { cwd: projectFolder, stdio: ["ignore", 2, 2] });
}

let checked = false;

function builtRoot(variant) {
  const root = inProject("dist", variant === "development" ? variant : "production", "index.mjs");
  if (checked) return root;
  checked = true;
  if (!existsSync(root)) buildDerivant();
  const built = statSync(root).mtimeMs;
  const sources = readdirSync(inProject("src"), { recursive: true });
  if (sources.some((file) => statSync(inProject("src", file)).mtimeMs > built)) {
    console.error("dist/ is older than src/. To measure the current source, run `npm run build`.");
  }
  return root;
}

/**
 * The file of one entry point (`index`, `react`, …). `root` is the root entry point of another
 * build, or `src/index.ts`; without it the build in `dist/` is used.
 */
export function derivantFile(entry, variant, root) {
  const file = root ? resolve(root) : builtRoot(variant);
  if (!existsSync(file)) throw new Error(`There is no build of derivant at ${file}.`);
  if (entry === "index") return file;
  const extension = extname(file);
  return join(dirname(file), extension === ".ts" ? `${entry}/index.ts` : entry + extension);
}
