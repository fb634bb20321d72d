// Turns tests into scripts that need nothing of their engine but a global `report(text)`.
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { filesIn } from "../../../.build/fingerprint.js";
import { root } from "../harness.js";

const tests = path.join(root, "__tests__");

function find(name) {
  const found = filesIn(tests).filter((file) => path.basename(file) === name);
  if (found.length !== 1) throw new Error(`${found.length} tests are named ${name}.`);
  return JSON.stringify(found[0]);
}

function bundle(contents, options) {
  const alias = Object.fromEntries(
    ["node:util", "jest-util", "jest-message-util"].map((name) => [
      name,
      path.join(__dirname, "node-parts.js"),
    ]),
  );
  const stdin = { contents, resolveDir: __dirname };
  const shared = { stdin, alias, bundle: true, write: false, logLevel: "error" };
  return buildSync({ ...shared, ...options }).outputFiles[0].text;
}

const prelude = (variant) => `
  globalThis.console ??= { log() {} };
  globalThis.queueMicrotask ??= (task) => void Promise.resolve().then(task);
  function loadLibrary() {
    const exports = {};
    (function () { ${fs.readFileSync(path.join(root, "dist", variant, "index.cjs"), "utf8")}
    })();
    return exports;
  }`;

let runner;

/** Runs a jest file with the project's set-up, and reports `{ passed, failures }`. */
export function suiteScript(name, variant) {
  runner ??= bundle(`export * from "./runner.js";`, { globalName: "runner" });
  const suite = bundle(`import "../../harness/setup.js"; import ${find(name)};`, {
    format: "cjs",
    external: ["derivant"],
    ignoreAnnotations: true,
    define: { __DEV__: String(variant === "development"), __PROXIES__: "true" },
  });
  return `${prelude(variant)}
    ${runner}
    runner
      .runTests((require) => { ${suite} }, loadLibrary)
      .catch((error) => ({ passed: 0, failures: [String(error)] }))
      .then((result) => report(JSON.stringify(result)));`;
}

/** Runs a Node program that requires its first argument, and reports the line that it logs. */
export function programScript(name, variant) {
  return `${prelude(variant)}
    console.log = report;
    (function (require, process) { ${fs.readFileSync(JSON.parse(find(name)), "utf8")}
    })(loadLibrary, { argv: [] });`;
}
