// Bundles with Metro and React Native's Babel preset, and runs the result on Hermes.
import fs from "node:fs";
import path from "node:path";
import { node24 } from "../harness.js";
import { expectedLines, scenarioText } from "./oracle.js";
import { outcome, projectWith, recipe, stores } from "./recipes.js";

const tools = {
  metro: "0.88",
  "@react-native/babel-preset": "0.89",
  "@react-native/metro-babel-transformer": "0.89",
  "@babel/plugin-transform-class-static-block": "7",
  "@babel/runtime": "7",
  "hermes-engine-cli": "0.12",
  react: "19",
};

let project;
beforeAll(() => {
  project = projectWith(tools, {
    ...recipe("babel.config.js"),
    "metro.config.js": `module.exports = {
      cacheStores: [],
      maxWorkers: 1,
      reporter: { update() {} },
      resolver: { useWatchman: false, unstable_conditionNames: ["react-native"] },
      transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
    };`,
    "store.ts": stores.standard,
    "console.js": "globalThis.console = { log: print, warn: print, error: print };",
    "index.js": `import "./console.js";
      import * as derivant from "derivant";
      import { why } from "derivant/devtools";
      import { observer } from "derivant/react";
      import { exercise } from "./store";
      ${scenarioText}
      const report = { outcome: exercise(), performance: typeof performance, observer: typeof observer };
      if (__DEV__) report.why = typeof why(derivant.autorun(() => {}));
      scenario(derivant, (lines) => print(JSON.stringify({ ...report, lines })));`,
  });
});
afterAll(() => project?.remove());

test.each(["production", "development"])("a %s bundle runs on Hermes", async (build) => {
  const isDevelopment = build === "development";
  const options = ["--platform=ios", `--dev=${isDevelopment}`, `--minify=${!isDevelopment}`];
  const metro = ["node_modules/.bin/metro", "build", "index.js", "--out=bundle.js", ...options];
  project.run(node24(), metro, { env: { NODE_ENV: build } });

  const folder = process.platform === "darwin" ? "osx-bin" : "linux64-bin";
  const hermes = path.join(
    project.directory,
    "node_modules",
    "hermes-engine-cli",
    folder,
    "hermes",
  );
  expect(JSON.parse(project.run(hermes, ["-w", "bundle.js"]))).toEqual({
    outcome: outcome(build),
    performance: "undefined",
    observer: "function",
    ...(isDevelopment && { why: "object" }),
    lines: await expectedLines(),
  });
  const code = fs.readFileSync(path.join(project.directory, "bundle.js"), "utf8");
  expect(code.includes("[derivant.trace]")).toBe(isDevelopment);
});
