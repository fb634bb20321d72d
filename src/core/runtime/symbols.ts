import { sharedSymbol } from "./registry";

/** The key under which an observable keeps its administration, and a disposer its reaction. */
export const $mobx: unique symbol = sharedSymbol("administration") as never;

/** Marks atoms, computeds and reactions. `instanceof` would miss those of another copy. */
export const $node: unique symbol = sharedSymbol("node") as never;

/** The method by which Node, Deno and Bun ask an object what to print. */
export const $inspect = Symbol.for("nodejs.util.inspect.custom");
