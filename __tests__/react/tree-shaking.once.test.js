import path from "node:path";
import { buildSync } from "esbuild";
import { root } from "../../.build/entries.js";

/** The production code that a program gets from `derivant/react` for these imports. */
const bundle = (imports) =>
  buildSync({
    stdin: {
      contents: `export { ${imports} } from "./dist/production/react.mjs";`,
      resolveDir: path.resolve(root),
    },
    bundle: true,
    minify: true,
    format: "esm",
    external: ["react", "./index.mjs"],
    write: false,
  }).outputFiles[0].text;

test.each([
  ["PropTypes", "observableArrayOf"],
  ["disposeOnUnmount", "invalid-disposer"],
  ["useLocalStore", "deep:"],
  ["observerBatching", "reactionScheduler"],
  ["_observerFinalizationRegistry", "finalizeAllImmediately"],
  ["clearTimers", "clearTimeout"],
  ["inject", "wrappedComponent"],
  ["Provider", "MobXProvider"],
  ["ViewModel", "onConnect"],
])("a program that uses observer gets the code of %s only by importing it", (name, mark) => {
  expect(bundle(`observer, ${name}`)).toContain(mark);
  expect(bundle("observer")).not.toContain(mark);
});
