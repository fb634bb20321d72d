const { version } = require("./package.json");

/** Compiles sources and tests, with `vars` replaced as the build replaces them. */
const transform = (vars) => ({
  "\\.[jt]sx?$": [
    "@swc/jest",
    {
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", tsx: true },
        transform: {
          useDefineForClassFields: true,
          react: { runtime: "automatic" },
          optimizer: { simplify: false, globals: { vars, envs: [] } },
        },
      },
    },
  ],
});

/** Reading a global is slow in jest's sandbox, so each module gets these as variables. */
const hotGlobals = "Array JSON Map Math Number Object Reflect Set String Symbol".split(" ");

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
function project(displayName, { development, proxies, testMatch = ["**/*.test.{js,jsx}"] }) {
  const otherBuild = development ? "production" : "development";
  const otherMode = proxies ? "es5" : "proxy";
  return {
    displayName,
    testMatch: testMatch.map((pattern) => `<rootDir>/__tests__/${pattern}`),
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
    transform: transform({ __DEV__: String(development) }),
    sandboxInjectedGlobals: hotGlobals,
    transformIgnorePatterns: ["/node_modules/(?!reactive-framework-test-suite)", "/dist/"],
    globals: { __DEV__: development, __VERSION__: version, __PROXIES__: proxies },
    setupFilesAfterEnv: ["<rootDir>/__tests__/harness/setup.js"],
  };
}

module.exports = {
  // jest leaves one core idle by default, which on two cores is half of them.
  maxWorkers: "100%",
  // Only a hung test should reach this, however busy the machine is.
  testTimeout: 120_000,
  collectCoverageFrom: ["src/**/*.ts", "!**/*.d.ts"],
  coverageProvider: "v8",
  coverageReporters: ["text", "html"],
  projects: [
    project("proxy", { development: true, proxies: true }),
    project("es5", { development: true, proxies: false }),
    project("production", { development: false, proxies: true }),
    // Only the observables have code for ES5 mode, so the rest is minified alike in both modes.
    project("production-es5", {
      development: false,
      proxies: false,
      testMatch: ["**/{observables,annotations}/**/*.test.js", "**/*.es5.test.js"],
    }),
  ],
};
