const { version } = require("./package.json");

const transform = {
  "\\.[jt]sx?$": [
    "@swc/jest",
    {
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", tsx: true },
        transform: { useDefineForClassFields: true, react: { runtime: "automatic" } },
      },
    },
  ],
};

const source = {
  "^derivant$": "<rootDir>/src/index.ts",
  "^derivant/(\\w+)$": "<rootDir>/src/$1/index.ts",
};
const minified = {
  "^derivant$": "<rootDir>/dist/production/index.cjs",
  "^derivant/(\\w+)$": "<rootDir>/dist/production/$1.cjs",
};
// reactive-framework-test-suite ships TypeScript files that import each other as `.js`.
const typeScriptAsJs = { "^(\\./[a-z][a-zA-Z]+)\\.js$": ["$1.js", "$1.ts"] };

/** Tests of one build or one mode carry it in their name, as in `spy.development.test.js`. */
function project(displayName, { development, proxies }) {
  const otherBuild = development ? "production" : "development";
  const otherMode = proxies ? "es5" : "proxy";
  return {
    displayName,
    testMatch: ["<rootDir>/__tests__/**/*.test.{js,jsx}"],
    testPathIgnorePatterns: [
      "/__tests__/engines/",
      `\\.(${otherBuild}|${otherMode})\\.`,
      ...(development && proxies ? [] : ["\\.once\\."]),
    ],
    moduleNameMapper: { ...(development ? source : minified), ...typeScriptAsJs },
    modulePathIgnorePatterns: [
      "<rootDir>/__tests__/engines/",
      "<rootDir>/docs/examples/.*/package.json",
    ],
    transform,
    transformIgnorePatterns: ["/node_modules/(?!reactive-framework-test-suite)", "/dist/"],
    globals: { __DEV__: development, __VERSION__: version, __PROXIES__: proxies },
    setupFilesAfterEnv: ["<rootDir>/__tests__/harness/setup.js"],
  };
}

module.exports = {
  // Only a hung test should reach this, however busy the machine is.
  testTimeout: 120_000,
  collectCoverageFrom: ["src/**/*.ts", "!**/*.d.ts"],
  coverageProvider: "v8",
  coverageReporters: ["text", "html"],
  projects: [
    project("proxy", { development: true, proxies: true }),
    project("es5", { development: true, proxies: false }),
    project("production", { development: false, proxies: true }),
    project("production-es5", { development: false, proxies: false }),
  ],
};
