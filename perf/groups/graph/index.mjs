import { creationRows } from "./creation-rows.mjs";
import { layerRows } from "./layer-rows.mjs";
import { updateRows } from "./update-rows.mjs";

// The rows say `node.get()` and `node.set(value)`. `rewrite` turns that text into each library's
// own syntax before bundling, so no library is read or written through a wrapper.
export default {
  title: "Graph",
  libraries: {
    derivant: { adapter: "./mobx.mjs", alias: { mobx: "derivant" } },
    alien: {
      adapter: "./alien.mjs",
      packages: ["alien-signals"],
      rewrite: { ".get()": "()", ".set(": "(" },
    },
    preact: {
      adapter: "./preact.mjs",
      packages: ["@preact/signals-core"],
      rewrite: { ".get()": ".value", ".set(": ".value = (" },
    },
    mobx7: { adapter: "./mobx.mjs", packages: ["mobx7"] },
  },
  against: ["alien", "preact"],
  variants: { development: { against: ["mobx7"] }, cached: {} },
  rows: { ...updateRows, ...layerRows, ...creationRows },
};
