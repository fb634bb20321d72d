import graph from "../graph/index.mjs";
import { gridRows } from "./grid-rows.mjs";

const fromGraph = (name) => {
  const library = graph.libraries[name];
  return [name, { ...library, adapter: `../graph/${library.adapter}` }];
};

export default {
  title: "Unobserved caches",
  libraries: Object.fromEntries(["derivant", ...graph.against].map(fromGraph)),
  against: graph.against,
  rows: gridRows,
};
