import { findBlocks } from "./blocks.js";
import { createSandbox, findTypeErrors, runBlock } from "./runner.js";

jest.setTimeout(60_000);

let sandbox;
beforeAll(() => void (sandbox = createSandbox()));
afterAll(() => sandbox.remove());

/** The block's fence is on line 2 of its page. */
const block = (info, ...lines) =>
  findBlocks("page.md", ["# Title", `\`\`\`${info}`, ...lines, "```"].join("\n"))[0];
const run = (...parts) => runBlock(block(...parts), sandbox);

test("only blocks of JavaScript and TypeScript are found, also inside lists", () => {
  const page = "````text\n```js\n```\n````\n- item\n  ```ts\n  1;\n  ```\n```sh\nls\n```";
  expect(findBlocks("page.md", page)).toMatchObject([{ line: 6, loader: "ts" }]);
});

test("an unknown flag or an unclosed block is an error", () => {
  expect(() => block("js skip")).toThrow('page.md:2: "skip"');
  expect(() => findBlocks("page.md", "\n```js\n1;")).toThrow("page.md:2:");
});

test.each([
  ["other output", ["console.log(1); // prints: 2"], 'page.md:3: expected "2", not "1"'],
  ["missing output", ["", "// prints: 2"], 'page.md:4: expected "2"'],
  ["more output", ["console.log('1\\n2'); // prints: 1"], 'page.md:2: printed "2"'],
  ["a warning", ["console.warn('careful');"], 'page.md:2: warned "careful"'],
  ["a late error", ["", "setTimeout(() => null.x);"], /page\.md:2: exited[^]*page\.md:4/],
  ["a syntax error", ["", "const = 1;"], /page\.md:4/],
])("a block fails with its file and line on %s", async (_, lines, message) => {
  await expect(run("js", ...lines)).rejects.toThrow(message);
});

test("a block can await, warn, and use both dialects of decorators", async () => {
  const decorated = (count) => [
    "const count = (...parts: unknown[]) => console.log(parts.length);",
    `class Store { @count save() {} } // prints: ${count}`,
    "console.warn(await Promise.resolve('be careful')); // warns: careful",
  ];
  await expect(run("ts", ...decorated(2))).resolves.toBeUndefined();
  await expect(run("ts legacy", ...decorated(3))).resolves.toBeUndefined();
});

test("a dom block renders JSX into a document", async () => {
  const rendered = run(
    "jsx dom",
    'import { act } from "react";',
    'import { createRoot } from "react-dom/client";',
    'act(() => createRoot(document.getElementById("root")).render(<b>hello</b>));',
    "console.log(document.body.textContent); // prints: hello",
  );
  await expect(rendered).resolves.toBeUndefined();
});

test("a type error is reported with its file and line", () => {
  expect(findTypeErrors([block("ts", "", "const count: number = '1';")], sandbox)).toEqual([
    expect.stringMatching(/^page\.md:4: error TS2322/),
  ]);
});
