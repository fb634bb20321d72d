import { checkLimit, checkOptions, createError } from "./errors";
import { findNodes, graph, isDerivation, peek } from "./graph";
import { Picture, rootsAmong, type Shape } from "./picture";
import { preview, previewKey } from "./preview";
import { unavailable } from "./production";
import type { DiagramOptions } from "./types";

function draw(caller: string, thing: unknown, rest: unknown[]): Picture {
  const hasKey = rest.length > 1 || typeof rest[0] !== "object";
  const [key, options = {}] = hasKey ? rest : [undefined, rest[0]];
  checkOptions(caller, options);
  const { direction, limit = 50 } = options as DiagramOptions;
  checkLimit(caller, limit);
  if (direction !== undefined && direction !== "dependencies" && direction !== "observers") {
    throw createError("invalid-argument", caller, `"dependencies" or "observers" as its direction`);
  }
  const nodes = findNodes(thing, key);
  if (nodes.length === 0) {
    const suffix = key === undefined ? "" : ` and the key ${previewKey(key)}`;
    throw createError("not-in-graph", caller, preview(thing) + suffix);
  }
  const picture = new Picture(limit);
  const usual = isDerivation(graph.describe(nodes[0])) ? "dependencies" : "observers";
  picture.addGraph(rootsAmong(nodes), direction ?? usual);
  return picture;
}

/** The lines of a label. Characters that XML forbids or that break a line are spelled out. */
function linesOf({ name, value }: Shape): string[] {
  const spell = (character: string) =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const lines = value === undefined ? [name] : [name, value];
  return lines.map((line) => line.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, spell));
}

/**
 * Mermaid reads HTML and Markdown in labels, so little may stay as it is. It finds formulas and
 * icons even in escaped text, so those are broken up with an invisible character.
 */
const escapeMermaid = (text: string): string =>
  text
    .replace(/\$(?=\$)|:(?=fa-)/g, "$&\u2060")
    .replace(/^ |[^a-z\d .,?@…]|\.(?= |$)/giu, (found) => `#${found.codePointAt(0)};`);

/** Graphviz reads backslash sequences and HTML entities in labels. */
const escapeDot = (text: string): string => text.replace(/["\\]/g, "\\$&").replace(/&/g, "&amp;");

/**
 * Draws what a reaction or a computed value depends on, or what depends on an observable, as a
 * Mermaid flowchart with the current values. Arrows point the way a change travels.
 */
export function toMermaid(thing: object, options?: DiagramOptions): string;
/** Draws the graph of one key of an object or a map as a Mermaid flowchart. */
export function toMermaid(object: object, key: unknown, options?: DiagramOptions): string;
export function toMermaid(thing: object, ...rest: unknown[]): string {
  if (!__DEV__) return unavailable("flowchart LR\n");
  const { shapes, arrows } = peek(() => draw("toMermaid", thing, rest));
  const brackets = {
    observable: ["[", "]"],
    computed: ["([", "])"],
    reaction: ["{{", "}}"],
    more: [">", "]"],
  };
  return [
    "flowchart LR",
    ...shapes.map((shape) => {
      const [open, close] = brackets[shape.kind];
      const label = linesOf(shape).map(escapeMermaid).join("<br>") || "#32;";
      return `  n${shape.index}${open}"${label}"${close}`;
    }),
    ...arrows.map(({ source, observer }) => `  n${source.index} --> n${observer.index}`),
    "",
  ].join("\n");
}

/**
 * Draws what a reaction or a computed value depends on, or what depends on an observable, in the
 * DOT language of Graphviz, with the current values. Arrows point the way a change travels.
 */
export function toDot(thing: object, options?: DiagramOptions): string;
/** Draws the graph of one key of an object or a map in the DOT language of Graphviz. */
export function toDot(object: object, key: unknown, options?: DiagramOptions): string;
export function toDot(thing: object, ...rest: unknown[]): string {
  if (!__DEV__) return unavailable("digraph {}\n");
  const { shapes, arrows } = peek(() => draw("toDot", thing, rest));
  const looks = {
    observable: "",
    computed: ", style=rounded",
    reaction: ", shape=hexagon",
    more: ", style=dashed",
  };
  return [
    "digraph {",
    "  rankdir=LR",
    '  node [shape=box, fontname="Helvetica"]',
    ...shapes.map((shape) => {
      const label = linesOf(shape).map(escapeDot).join("\\n");
      return `  n${shape.index} [label="${label}"${looks[shape.kind]}]`;
    }),
    ...arrows.map(({ source, observer }) => `  n${source.index} -> n${observer.index}`),
    "}",
    "",
  ].join("\n");
}
