import graph from "../graph/index.mjs";
import stores from "../stores/index.mjs";
import { heapRows } from "./heap-rows.mjs";

/** A library of another group, with that group's adapter. */
const from = (folder, library, rewrite = library.rewrite) => ({
  ...library,
  adapter: `../${folder}/${library.adapter}`,
  rewrite,
});
const { derivant, mobx7, mobx6, vue, valtio, fobx } = stores.libraries;
const byValue = { ".get()": ".value" };

export default {
  title: "Memory",
  measure: "memory",
  libraries: {
    derivant: from("stores", derivant),
    mobx7: from("stores", mobx7),
    mobx6: from("stores", mobx6),
    vue: from("stores", vue, byValue),
    valtio: from("stores", valtio),
    fobx: from("stores", fobx, byValue),
    alien: from("graph", graph.libraries.alien),
    preact: from("graph", graph.libraries.preact),
  },
  against: ["mobx7"],
  variants: stores.variants,
  rows: heapRows,
};
