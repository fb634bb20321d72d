// Loads a workbook, applies its edits one by one, and shows what was recomputed and why.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { autorun, spy } from "derivant";
import { Sheet } from "./sheet.mjs";
import { readWorkbook } from "./workbook.mjs";

const usage = `Usage: npm start -- [--spy] [--trace] [workbook.json]

  --spy    also print the events that spy() reports
  --trace  also print what trace() says of each watched cell

A workbook has "cells" (numbers, and formulas with + - * / = <> < <= > >= SUM MIN MAX ROUND IF),
and may have "watch" and "edits". docs/examples/spreadsheet/bakery.json is the default.`;

const show = (value) =>
  value instanceof Error ? `#ERROR (${value.message})` : String(Number(value.toPrecision(15)));

function explain({ before, after }) {
  if (!before) return "it is needed for the first time";
  if (before.content !== after.content) return "its formula changed";
  const changed = [...after.inputs.keys()].filter(
    (input) => before.inputs.has(input) && before.inputs.get(input) !== after.inputs.get(input),
  );
  return changed.length > 0 ? `${changed.join(" and ")} changed` : "it is needed again";
}

function describe({ name, before, after }) {
  const [from, to] = [before, after].map((evaluation) => evaluation && show(evaluation.value));
  const outcome = !from ? `= ${to}` : from === to ? `stays ${to}` : `${from} → ${to}`;
  return `${name} ${outcome}, because ${explain({ before, after })}`;
}

function play({ cells, watch, edits }, options) {
  let recomputed = 0;
  const sheet = new Sheet(cells, (calculation) => {
    recomputed++;
    console.log(`  compute  ${describe(calculation)}`);
  });
  const formulas = new Set();
  function step(title, changes, perform) {
    console.log(title);
    recomputed = 0;
    perform();
    for (const [name, content] of changes) {
      formulas[typeof content === "string" ? "add" : "delete"](name);
    }
    console.log(`  ${recomputed} of ${formulas.size} formulas computed\n`);
  }

  if (options.spy) {
    spy(({ type, name, debugObjectName }) => {
      if (type !== "report-end") console.log(`  spy      ${type} ${name ?? debugObjectName}`);
    });
  }

  step("Open the workbook", cells, () => {
    for (const name of watch) {
      const display = (reaction) => {
        if (options.trace) reaction.trace();
        console.log(`  show     ${name} = ${show(sheet.value(name))}`);
      };
      autorun(display, { name: `show ${name}` });
    }
  });

  for (const edit of edits) {
    step(edit.title, edit.cells, () => {
      for (const [name, content] of edit.cells) console.log(`  set      ${name} to ${content}`);
      sheet.edit(edit.cells);
    });
  }
}

function stop(message) {
  console.error(message);
  process.exit(1);
}

function readArguments() {
  const flag = { type: "boolean" };
  try {
    const options = { spy: flag, trace: flag, help: { ...flag, short: "h" } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (positionals.length > 1) throw new Error("Give one workbook at most.");
    return { ...values, file: positionals[0] };
  } catch (error) {
    stop(`${error.message}\n\n${usage}`);
  }
}

function open(file = fileURLToPath(new URL("bakery.json", import.meta.url))) {
  try {
    // npm runs scripts in the package's folder, but a path means what it did where it was typed.
    if (process.env.npm_lifecycle_event === "start") process.chdir(process.env.INIT_CWD ?? ".");
    return readWorkbook(file);
  } catch (error) {
    stop(`Cannot open ${file}: ${error.message}`);
  }
}

const options = readArguments();
if (options.help) console.log(usage);
else play(open(options.file), options);
