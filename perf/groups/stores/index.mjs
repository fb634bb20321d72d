import { applicationRows } from "./application-rows.mjs";
import { collectionRows } from "./collection-rows.mjs";
import { instanceRows } from "./instance-rows.mjs";
import { recordRows } from "./record-rows.mjs";

export default {
  title: "Stores",
  libraries: {
    derivant: { adapter: "./mobx.mjs", alias: { mobx: "derivant" } },
    mobx7: { adapter: "./mobx.mjs", packages: ["mobx7"] },
    mobx6: { adapter: "./mobx.mjs", alias: { mobx: "mobx6" }, packages: ["mobx6"] },
    vue: { adapter: "./vue.mjs", packages: ["@vue/reactivity"] },
    valtio: { adapter: "./valtio.mjs", packages: ["valtio", "valtio-reactive"] },
    fobx: { adapter: "./fobx.mjs", packages: ["@fobx/core"] },
  },
  against: ["mobx7"],
  variants: { es5: { against: ["mobx6"] }, development: { against: ["mobx7"] } },
  rows: { ...instanceRows, ...recordRows, ...collectionRows, ...applicationRows },
};
