import fs from "node:fs";
import path from "node:path";
import * as derivant from "derivant";
import { root } from "../engines/harness.js";

const readPage = (name) => fs.readFileSync(path.join(root, "docs", name), "utf8");

describe("docs/errors.md", () => {
  const tableOf = (folder) => path.join(root, "src", folder, "errors.ts");
  const tables = fs
    .readdirSync(path.join(root, "src"))
    .filter((folder) => folder !== "support" && fs.existsSync(tableOf(folder)))
    .map((folder) => [`derivant/${folder}`, tableOf(folder)])
    .concat([["derivant", tableOf("core/runtime")]]);
  const sections = new Map(
    readPage("errors.md")
      .split(/^## /m)
      .slice(1)
      .map((section) => [section.split("\n")[0], section]),
  );

  test("it has one section for each entry point that has errors", () => {
    expect([...sections.keys()].sort()).toEqual(tables.map(([entry]) => entry).sort());
  });

  test.each(tables)("it explains each code of %s, and no other", (entry, table) => {
    const rows = sections.get(entry).matchAll(/^\| `(.+?)` +\| \S/gm);
    const codes = Object.keys(require(table).errorMessages);
    expect(Array.from(rows, (row) => row[1]).sort()).toEqual(codes.sort());
  });
});

test("docs/api.md names every export of the root", () => {
  const names = Array.from(readPage("api.md").matchAll(/`(?:new )?([\w$]+)/g), (match) => match[1]);
  expect(Object.keys(derivant).filter((name) => !names.includes(name))).toEqual([]);
});
