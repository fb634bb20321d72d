import { warn } from "../../support/errors";

/** Copies share objects only if their code is the same, down to the shortened property names. */
const build = `derivant ${__VERSION__}${__DEV__ ? " development" : ""}`;

/** A symbol that all copies of this build agree on. */
export const sharedSymbol = (name: string): symbol => Symbol.for(`${build} ${name}`);

/** Engines that predate `globalThis` have `self`, or else give sloppy functions the global object. */
export const globalObject: Record<PropertyKey, unknown> =
  typeof globalThis === "object"
    ? globalThis
    : typeof self === "object"
      ? self
      : Function("return this")();

/** Returns what an earlier copy of this build registered under `name`, or registers `fresh`. */
export function share<Value>(name: string, fresh: Value): Value {
  // In an array, since jest breaks the objects that it finds on the global object when a test file
  // ends, and a timer that fired later would crash the next file. `share` marks it as this copy's.
  const key = sharedSymbol(name);
  const entry = globalObject[key] ?? [fresh, share];
  if (Object.isExtensible(globalObject)) globalObject[key] ??= entry;
  return (entry as Value[])[0];
}

/** Keeps later copies from finding what this one has registered under `name`. */
export function unshare(name: string): void {
  const key = sharedSymbol(name);
  if ((globalObject[key] as unknown[] | undefined)?.[1] === share) delete globalObject[key];
}

if (__DEV__ && Object.isExtensible(globalObject)) {
  const builds = (globalObject[Symbol.for("derivant builds")] ??= []) as string[];
  if (!builds.includes(build) && builds.push(build) > 1) {
    warn(
      `Several versions are loaded (${builds.join(", ")}). Each works, but reactions of one do ` +
        `not see observables of another. Install a single version.`,
    );
  }
}

/** The key under which an observable keeps its administration, and a disposer its reaction. */
export const $mobx: unique symbol = sharedSymbol("administration") as never;

/** Marks atoms, computeds and reactions. `instanceof` would miss those of another copy. */
export const $node: unique symbol = sharedSymbol("node") as never;

/** The method by which Node, Deno and Bun ask an object what to print. */
export const $inspect = Symbol.for("nodejs.util.inspect.custom");
