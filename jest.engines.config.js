const [{ transform }] = require("./jest.config.js").projects;

/** Tests that install the packed package, or start another engine or a browser. */
module.exports = {
  roots: ["<rootDir>/__tests__/engines"],
  testMatch: ["**/*.test.js"],
  transform,
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testTimeout: 300_000,
};
