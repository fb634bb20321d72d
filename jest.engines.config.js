const [{ transform }] = require("./jest.config.js").projects;

/** Tests that install the packed package, or start another engine or a browser. */
module.exports = {
  roots: ["<rootDir>/__tests__/engines"],
  testMatch: ["**/*.test.js"],
  transform,
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  globalSetup: "<rootDir>/__tests__/harness/fetch-node.js",
  testSequencer: "<rootDir>/__tests__/harness/installs-first.js",
  maxWorkers: 2,
  testTimeout: 600_000,
};
