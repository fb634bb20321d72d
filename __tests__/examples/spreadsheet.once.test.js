import fs from "node:fs";
import path from "node:path";
import { attempt, createProject, root } from "../engines/harness.js";

const folder = path.join(root, "docs", "examples", "spreadsheet");
const start = (...parameters) =>
  attempt(process.execPath, [path.join(folder, "main.mjs"), ...parameters]);

let project;
beforeAll(() => {
  project = createProject();
});
afterAll(() => project.remove());

/** Runs the example on a file with `content`: bytes, text, or a value for JSON. */
function open(content) {
  const file = path.join(project.directory, "workbook.json");
  const isRaw = typeof content === "string" || Buffer.isBuffer(content);
  fs.writeFileSync(file, isRaw ? content : JSON.stringify(content));
  return start(file);
}

test("the bakery recomputes only what an edit reaches, and says why", () => {
  const { status, stdout, stderr } = start();
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const counts = stdout.match(/\d+(?= of 6 formulas computed)/g).map(Number);
  expect(counts).toEqual([6, 3, 1, 0, 5, 5, 1]);
  expect(stdout).toContain("overheads stays 1300, because rent and wages changed");
  expect(stdout).toContain("show     margin = #ERROR (division by zero)");
});

test("--spy and --trace print what the library reports", () => {
  const { stdout } = start("--spy", "--trace");
  expect(stdout).toContain("spy      action edit");
  expect(stdout).toMatch(/trace.*'show revenue'.*'revenue' changed/);
});

test("a circular formula is an error in its cells, until an edit breaks the circle", () => {
  const { stdout } = open({ cells: { a: "=b + 1", b: "=a" }, edits: [{ set: { b: 2 } }] });
  expect(stdout).toMatch(/show {5}a = #ERROR \(.*Cycle/);
  expect(stdout).toContain("show     a = 3");
});

test("a workbook saved as UTF-16, with any names, reads as it does in UTF-8", () => {
  const text = '{ "cells": { "größe": 2, "__proto__": "=größe * 3" }, "watch": ["__proto__"] }';
  expect(open(Buffer.from(`\ufeff${text}`, "utf16le")).stdout).toContain("show     __proto__ = 6");
});

test.each([
  ['{\n"cells": {},\n}', /not JSON.* line 3/],
  [Buffer.from('{ "cells": { "größe": 2 } }', "latin1"), /save it as UTF-8/],
  [{ cells: { a: "2" } }, /"a" in "cells" must be a finite number/],
  [{ cells: { a: "=1 +" } }, /"a" in "cells" has a bad formula/],
  [{ cells: { a: 1 }, watch: ["b"] }, /"b", which is not a cell/],
])("bad workbook %# is refused before anything runs", (content, message) => {
  expect(open(content)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
});
