const { findNode } = require("../../perf/harness/find-node.cjs");

/** Fetches Node 24 before the workers start, since two of them would install into one folder. */
module.exports = async function fetchNode() {
  try {
    findNode(24);
  } catch {
    // Each test that needs it fails with this error, and the others run.
  }
};
