// Reads and checks a workbook file, so that nothing runs on one that is wrong.
import { readFileSync } from "node:fs";
import { compileFormula, isName } from "./formula.mjs";

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function check(condition, problem) {
  if (!condition) throw new Error(problem);
}

function checkKeys(record, where, allowed) {
  const unknown = Object.keys(record).find((key) => !allowed.includes(key));
  check(
    unknown === undefined,
    `${where} has "${unknown}", but may only have ${allowed.join(", ")}`,
  );
}

function readText(file) {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch ({ code, message }) {
    throw new Error({ ENOENT: "there is no such file", EISDIR: "it is a folder" }[code] ?? message);
  }
  // JSON starts with an ASCII character, so UTF-16 shows by its mark or by a zero byte.
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const encoding = isLittleEndian ? "utf-16le" : isBigEndian ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is neither UTF-8 nor UTF-16; save it as UTF-8");
  }
}

function parseJson(text) {
  check(text.trim() !== "", "it is empty");
  try {
    return JSON.parse(text);
  } catch ({ message }) {
    const lineAt = (position) => text.slice(0, position).split("\n").length;
    const located = message.replace(/at position (\d+).*/, (_, at) => `on line ${lineAt(at)}`);
    throw new Error(`it is not JSON: ${located.replace(/\s+/g, " ")}`);
  }
}

function parseCells(cells, where) {
  check(isRecord(cells), `${where} must be an object such as { "a": 1, "b": "=a * 2" }`);
  return Object.entries(cells).map(([name, content]) => {
    const cell = `"${name}" in ${where}`;
    check(isName(name), `${cell} must be named with letters, digits and _, a digit not first`);
    if (Number.isFinite(content)) return [name, content];
    const formula = typeof content === "string" ? content.trim() : "";
    check(
      formula.startsWith("="),
      `${cell} must be a finite number without quotes or a formula that starts with "=", not ${
        typeof content === "number" ? content : JSON.stringify(content)
      }`,
    );
    try {
      compileFormula(formula);
    } catch ({ message }) {
      throw new Error(`${cell} has a bad formula: ${message}`);
    }
    return [name, formula];
  });
}

function parseEdit(edit, index) {
  const where = `edit ${index + 1}`;
  check(isRecord(edit), `${where} must be an object such as { "set": { "a": 2 } }`);
  checkKeys(edit, where, ["title", "set"]);
  const title = edit.title ?? `Edit ${index + 1}`;
  check(typeof title === "string", `"title" of ${where} must be text`);
  return { title, cells: parseCells(edit.set, `"set" of ${where}`) };
}

/** Returns `{ cells, watch, edits }`, with cells as `[name, content]`. Throws on a bad file. */
export function readWorkbook(file) {
  const workbook = parseJson(readText(file));
  check(isRecord(workbook), 'it must hold an object with "cells"');
  checkKeys(workbook, "the workbook", ["cells", "watch", "edits"]);
  const cells = parseCells(workbook.cells, '"cells"');

  check(Array.isArray(workbook.edits ?? []), '"edits" must be a list');
  const edits = (workbook.edits ?? []).map(parseEdit);

  const names = new Set([...cells, ...edits.flatMap((edit) => edit.cells)].map(([name]) => name));
  const watch = workbook.watch ?? [...names];
  check(Array.isArray(watch), '"watch" must be a list of cell names');
  for (const name of watch) {
    check(names.has(name), `"watch" has ${JSON.stringify(name)}, which is not a cell`);
  }
  return { cells, watch, edits };
}
