const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");
const { reserved } = require("./.build/property-names.js");

const unused = {
  argsIgnorePattern: "^_",
  varsIgnorePattern: "^_",
  caughtErrorsIgnorePattern: "^_",
  ignoreRestSiblings: true,
};

module.exports = [
  { ignores: ["**/dist/", "coverage/"] },
  js.configs.recommended,
  {
    files: ["**/*.{js,cjs,mjs,jsx}"],
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    rules: { "no-unused-vars": ["error", unused] },
  },
  {
    // This parser knows decorators, and that JSX uses the components it names.
    files: ["__tests__/**/*.{js,jsx}", "**/*.jsx"],
    languageOptions: { parser: typescript.parser, parserOptions: { jsxPragma: null } },
  },
  ...typescript.configs.recommended.map((config) => ({
    ...config,
    files: ["**/*.{ts,tsx,mts,cts}"],
  })),
  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", unused],
      // Reading an observable is how a derivation subscribes, so a bare read is not useless.
      "@typescript-eslint/no-unused-expressions": "off",
      // Walks along linked lists start from `this`.
      "@typescript-eslint/no-this-alias": "off",
      // Forwarding `arguments` allocates no array.
      "prefer-rest-params": "off",
      "prefer-spread": "off",
    },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        { name: "performance", message: "Hermes has none. Use `globalThis.performance ?? Date`." },
      ],
      "max-lines": ["error", 350],
      // `trace` stops in the debugger on request.
      "no-debugger": "off",
      "no-restricted-syntax": [
        "error",
        {
          selector: `:not(TSLiteralType) > Literal[value=/^(?!(${reserved.join("|")})$)[a-z][a-zA-Z]*_$/]`,
          message: "The production build renames properties that end in `_`, but not in strings.",
        },
      ],
    },
  },
  {
    files: ["__tests__/**"],
    languageOptions: {
      globals: {
        ...globals.jest,
        __DEV__: "readonly",
        __PROXIES__: "readonly",
        __VERSION__: "readonly",
      },
    },
    rules: {
      // Tests feed the library odd programs on purpose.
      "no-sparse-arrays": "off",
      "no-self-assign": "off",
      "require-yield": "off",
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "MemberExpression[object.name=/^(test|it|describe)$/][property.name=/^(skip|only|todo)$/]",
          message: "Every test runs, always.",
        },
      ],
    },
  },
  { rules: { "no-warning-comments": ["error", { terms: ["todo:", "fixme"] }] } },
];
