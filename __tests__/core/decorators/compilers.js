// Compiles the programs beside this file as applications compile their decorators.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const root = path.join(__dirname, "..", "..", "..");
const cache = path.join(root, "node_modules", ".cache", "derivant", "decorators");

const typescript = (compilerOptions) => (source) =>
  require("typescript").transpileModule(source, {
    compilerOptions: { module: "commonjs", downlevelIteration: true, ...compilerOptions },
  }).outputText;

const babel = (version, assumptions) => (source) =>
  require("@babel/core").transformSync(source, {
    configFile: false,
    cwd: root,
    assumptions,
    plugins: [
      ["@babel/plugin-proposal-decorators", { version }],
      "@babel/plugin-transform-class-static-block",
      "@babel/plugin-transform-class-properties",
      "@babel/plugin-transform-private-methods",
      "@babel/plugin-transform-modules-commonjs",
    ],
  }).code;

const define = { useDefineForClassFields: true };
const assign = { useDefineForClassFields: false };
const experimental = { experimentalDecorators: true };

export const compilers = {
  standard: {
    "TypeScript, defining fields": typescript({ target: "es2022", ...define }),
    "TypeScript, assigning fields": typescript({ target: "es2020", ...assign }),
    "Babel 2023-11": babel("2023-11"),
    "Babel 2023-05": babel("2023-05"),
  },
  legacy: {
    "TypeScript, defining fields": typescript({ target: "es2022", ...experimental, ...define }),
    "TypeScript, assigning fields": typescript({ target: "es2020", ...experimental, ...assign }),
    "TypeScript, to ES5": typescript({ target: "es5", ...experimental, ...assign }),
    "Babel, defining fields": babel("legacy"),
    "Babel, assigning fields": babel("legacy", { setPublicClassFields: true }),
  },
};

/** Returns the exports of a program. Loading a compiler is slow, so its output is kept on disk. */
export function load(program, dialect, compiler) {
  const file = path.join(__dirname, "programs", program);
  const hash = createHash("sha256").update(dialect + compiler);
  for (const input of [file, __filename, path.join(root, "package-lock.json")]) {
    hash.update(fs.readFileSync(input));
  }
  const output = path.join(cache, `${hash.digest("hex")}.js`);
  if (!fs.existsSync(output)) {
    const draft = `${output}.${process.pid}`;
    fs.mkdirSync(cache, { recursive: true });
    fs.writeFileSync(draft, compilers[dialect][compiler](fs.readFileSync(file, "utf8")));
    fs.renameSync(draft, output);
  }
  const exports = {};
  new Function("exports", `"use strict";${fs.readFileSync(output, "utf8")}`)(exports);
  return exports;
}
