import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { transform } from "esbuild";
import { attempt, createProject, root } from "../engines/harness.js";

const secondsAllowed = 30;

/** Makes a project where `derivant` and `mobx` are the build, beside the development tools. */
export function createSandbox() {
  const project = createProject({ "blocks/package.json": { type: "module" } });
  const blocks = path.join(project.directory, "blocks");
  fs.symlinkSync(path.join(root, "node_modules"), path.join(project.directory, "node_modules"));
  fs.mkdirSync(path.join(blocks, "node_modules"));
  for (const name of ["derivant", "mobx"]) {
    fs.symlinkSync(root, path.join(blocks, "node_modules", name));
  }
  return { newFolder: () => fs.mkdtempSync(path.join(blocks, "block-")), remove: project.remove };
}

async function execute(block, folder) {
  const isCommonJs = /\brequire\(/.test(block.code) && !/^\s*import\b/m.test(block.code);
  const { code } = await transform(block.code, {
    loader: block.loader,
    sourcefile: path.join(root, block.file),
    sourcemap: "inline",
    target: "es2022",
    jsx: "automatic",
    tsconfigRaw: {
      compilerOptions: { experimentalDecorators: block.legacy, useDefineForClassFields: true },
    },
  });
  const program = path.join(folder, isCommonJs ? "block.cjs" : "block.mjs");
  fs.writeFileSync(program, code);

  const preload = path.join(__dirname, "preload.cjs");
  const child = spawn(process.execPath, ["--enable-source-maps", "-r", preload, program], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      BLOCK_DOM: block.dom ? "yes" : "",
      BLOCK_ACT: /\bact\(/.test(block.code) ? "yes" : "",
    },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: secondsAllowed * 1000,
  });
  const [status, stdout, stderr, warnings] = await Promise.all([
    new Promise((resolve) => child.on("close", resolve)),
    ...child.stdio.slice(1).map((stream) => text(stream)),
  ]);
  if (child.killed) throw new Error(`still running after ${secondsAllowed} s\n${stdout}`);
  if (status !== 0) throw new Error(`exited with ${status}\n${stderr}`);
  const linesOf = (output) => (output === "" ? [] : output.replace(/\n$/, "").split("\n"));
  return { printed: linesOf(stdout), warned: linesOf(warnings).map((line) => JSON.parse(line)) };
}

function compare(block, verb, comments, output, matches) {
  const fail = (line, problem) => {
    throw new Error(`${block.file}:${line}: ${problem}\nIt ${verb}:\n${output.join("\n")}`);
  };
  comments.forEach(({ line, text }, index) => {
    if (index >= output.length) fail(line, `expected "${text}", but nothing more was ${verb}`);
    if (!matches(output[index], text)) fail(line, `expected "${text}", not "${output[index]}"`);
  });
  if (output.length > comments.length) {
    fail(block.line, `${verb} "${output[comments.length]}", which no comment announces`);
  }
}

/**
 * Runs a block in a process and a folder of its own, and rejects with its file and line if it fails.
 * If it has `// prints:` comments, they must give every line of its output, in order. Every
 * `console.warn` and `console.error` needs a `// warns:` comment with a part of its text.
 */
export async function runBlock(block, sandbox) {
  const { printed, warned } = await execute(block, sandbox.newFolder()).catch((error) => {
    throw new Error(`${block.file}:${block.line}: ${error.message}`);
  });
  if (block.prints.length > 0) {
    compare(block, "printed", block.prints, printed, (line, text) => line.trim() === text);
  }
  compare(block, "warned", block.warns, warned, (warning, text) => warning.includes(text));
}

/** Returns the type errors of the TypeScript blocks, under `strict`, as `file:line: message`. */
export function findTypeErrors(blocks, sandbox) {
  return [false, true].flatMap((legacy) => {
    const typed = blocks.filter((block) => /^ts/.test(block.loader) && block.legacy === legacy);
    if (typed.length === 0) return [];
    const cwd = sandbox.newFolder();
    const files = typed.map(({ loader }, index) => `${index}.${loader}`);
    files.forEach((name, index) => fs.writeFileSync(path.join(cwd, name), typed[index].code));
    const options = `--noEmit --strict --skipLibCheck --target es2022 --lib esnext,dom --types node
      --module nodenext --jsx react-jsx --experimentalDecorators ${legacy}`.split(/\s+/);
    const tsc = require.resolve("typescript/bin/tsc");
    const { stdout, stderr } = attempt(process.execPath, [tsc, ...options, ...files], { cwd });
    return `${stdout}${stderr}`
      .replace(/^(\d+)\.tsx?\((\d+),\d+\)/gm, (_, index, line) => `${typed[index].file}:${line}`)
      .split("\n")
      .filter(Boolean);
  });
}
