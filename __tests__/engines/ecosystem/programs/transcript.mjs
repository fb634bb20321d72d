import { appendFileSync } from "node:fs";
import { format } from "node:util";
import { autorun, configure } from "mobx";

if (process.env.USE_PROXIES) configure({ useProxies: process.env.USE_PROXIES });

let lines = [];

function describe(_key, value) {
  if (value === undefined) return "undefined";
  if (typeof value === "function") return "function";
  if (typeof value === "bigint" || typeof value === "symbol") return String(value);
  if (value instanceof Error) return withoutCoreWording(value.message);
  if (value instanceof Map || value instanceof Set) return [...value];
  return value;
}

/** The wording of MobX's own messages is not part of compatibility, but their presence is. */
const withoutCoreWording = (text) => text.replace(/\[(mobx|derivant)(\.\w+)?\][^]*/i, "(core)");

for (const level of ["warn", "error"]) {
  console[level] = (...parts) => log(level, withoutCoreWording(format(...parts).split("\n")[0]));
}

/** Adds a line to the transcript of the running scenario. */
export function log(...values) {
  lines.push(JSON.stringify(values, describe));
}

/** Logs what `run` returns or throws. */
export function attempt(label, run) {
  try {
    log(label, run());
  } catch (error) {
    log(label, "throws", error);
  }
}

/** Logs `read()` now and whenever it changes. */
export const watch = (label, read) => autorun(() => log(label, read()));

/** Resolves once pending promises and zero-delay timers have run. */
export const settle = (milliseconds = 0) => new Promise((done) => setTimeout(done, milliseconds));

/** Returns a seeded function that picks a whole number below its argument. */
export function seededPicker(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/**
 * Runs one scenario and writes what it logged, as a line of JSON, to the file in `TRANSCRIPT`.
 * The test compares that with what the same scenario logs on the real MobX.
 */
export async function scenario(name, run) {
  lines = [];
  let failure;
  try {
    await run();
  } catch (error) {
    failure = error?.stack ?? String(error);
  }
  appendFileSync(process.env.TRANSCRIPT, `${JSON.stringify({ name, lines, failure })}\n`);
}
