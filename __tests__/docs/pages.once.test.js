// Runs the code blocks of the README and docs/ on the build. For one page: `-t docs/guide.md`.
import fs from "node:fs";
import path from "node:path";
import { root, run } from "../engines/harness.js";
import { findBlocks } from "./blocks.js";
import { createSandbox, findTypeErrors, runBlock } from "./runner.js";

const pagesIn = (folder) =>
  fs
    .readdirSync(path.join(root, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => path.posix.join(folder, name));
const blocks = [...pagesIn("."), ...pagesIn("docs")].flatMap((page) =>
  findBlocks(page, fs.readFileSync(path.join(root, page), "utf8")),
);

jest.setTimeout(120_000);

let sandbox;
beforeAll(() => {
  run(process.execPath, [path.join(root, ".build", "build.js")]);
  sandbox = createSandbox();
});
afterAll(() => sandbox?.remove());

test("the README has code to run", () => {
  expect(blocks.map(({ file }) => file)).toContain("README.md");
});

test("the TypeScript blocks of all pages type-check", () => {
  expect(findTypeErrors(blocks, sandbox)).toEqual([]);
});

for (const block of blocks) {
  test.concurrent(`${block.file}:${block.line} runs and prints what it says`, async () => {
    await expect(runBlock(block, sandbox)).resolves.toBeUndefined();
  });
}
