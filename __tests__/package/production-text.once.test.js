import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { entries, root } from "../../.build/entries.js";
import { bundle, unshaken } from "./size.js";

const read = (...parts) => fs.readFileSync(path.join(root, ...parts), "utf8");

/** The strings, and the parts of templates, in `code` that have at least four words in a row. */
function proseIn(code) {
  const found = new Set();
  const visit = (node) => {
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    if (isText && /([a-z]+,? ){3}[a-z]+/i.test(node.text)) found.add(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("code.ts", code, ts.ScriptTarget.Latest));
  return [...found];
}

/** The text of the `errorMessages` table of an entry point. */
function errorTable(entry) {
  const code = read("src", entry === "index" ? "core/runtime" : entry, "errors.ts");
  return ts
    .createSourceFile("errors.ts", code, ts.ScriptTarget.Latest, true)
    .statements.map((statement) => statement.getText())
    .find((text) => text.startsWith("export const errorMessages"));
}

describe.each(entries)("the production build of %s", (entry) => {
  test.each(["mjs", "cjs"])("has none of the sentences of its error table in .%s", (extension) => {
    const sentences = proseIn(errorTable(entry));
    const presentIn = (variant) => {
      const prose = proseIn(read("dist", variant, `${entry}.${extension}`)).join("\n");
      return sentences.filter((sentence) => prose.includes(sentence));
    };
    expect(presentIn("development")).not.toEqual([]);
    expect(presentIn("production")).toEqual([]);
  });

  test.each([
    ["imports it", `export * from "NAME";`, {}],
    ["imports it for React Native", `export * from "NAME";`, { conditions: ["react-native"] }],
    ["requires it", `module.exports = require("NAME");`, {}],
    ["requires it as CommonJS", `module.exports = require("NAME");`, { conditions: [] }],
  ])("comes alone when a bundler that shakes no trees %s", (_, template, options) => {
    const program = template.replace("NAME", entry === "index" ? "derivant" : `derivant/${entry}`);
    const sentences = proseIn(errorTable(entry));
    const hasSentences = (variant) => {
      const define = { "process.env.NODE_ENV": JSON.stringify(variant) };
      const { code } = bundle(program, root, { ...unshaken, ...options, define });
      return sentences.some((sentence) => code.includes(sentence));
    };
    expect(["development", "production"].map(hasSentences)).toEqual([true, false]);
  });

  test("asks no question about its environment", () => {
    expect(read("dist", "production", `${entry}.mjs`)).not.toMatch(/__DEV__|process\.env/);
  });
});

describe.each([
  ["production/index.mjs", "development/index.mjs"],
  ["production/index.cjs", "development/index.cjs"],
  ["derivant.umd.production.js", "derivant.umd.development.js"],
])("dist/%s", (production, development) => {
  test.each(["report-end", "scheduled-reaction", "[derivant.trace]", "debugger", "console.warn"])(
    "lacks the development build's %s",
    (text) => {
      expect(read("dist", development).includes(text)).toBe(true);
      expect(read("dist", production).includes(text)).toBe(false);
    },
  );
});

// What stays are lists of method names.
test("the root has no prose in production", () => {
  const sentencesIn = (variant) =>
    proseIn(read("dist", variant, "index.mjs")).filter((text) => !/flat/.test(text));
  expect(sentencesIn("development")).not.toEqual([]);
  expect(sentencesIn("production")).toEqual([]);
});
