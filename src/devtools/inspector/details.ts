// The pane on the right: what a write, a run or a node has to tell.
import { graph, type Held, isDerivation } from "../graph";
import { observersOf } from "../internals";
import { type Direction, Picture, rootsAmong } from "../picture";
import { count, previewNode, shorten } from "../preview";
import { recorder } from "../recorder";
import { type RunRecord, type WriteRecord, writesBehind } from "../records";
import type { SourceLocation } from "../types";
import { GENERATED, originOf, UNCAUSED } from "../wording";
import { type Child, element, milliseconds, span } from "./dom";
import { draw } from "./drawing";

const SHAPES = 24;
const WRITES_SHOWN = 4;

export const heading = (name: string, ...notes: Child[]): Child =>
  element("h2", {}, span("code", name), ...notes);

export const section = (title: string): Child => element("h3", {}, title);

export const note = (text: string): Child => element("p", { class: "muted" }, text);

/** A write in one line: its name, and its old and new value. */
export const changeCells = ({ name, verb, before, after }: WriteRecord): Child[] => [
  span("name", name),
  " ",
  verb ? span("value", verb) : span("value", span("old", before), " → ", span("new", after)),
];

/** The file's name and the line, as in `store.js:12`. */
const nameOf = ({ file, line }: SourceLocation) => `${/([^\\/?]*)(\?.*)?$/.exec(file)![1]}:${line}`;

/** Where a write was made, in a few characters. */
export function placeOf({ trace }: WriteRecord): string | undefined {
  const place = trace?.peek();
  return place && nameOf(place) + (place.isGenerated ? " (generated)" : "");
}

export class Details {
  constructor(private readonly visit: (node: Held<object>) => void) {}

  write(write: WriteRecord): Child {
    const source = write.trace?.peek();
    return element(
      "div",
      { class: "write" },
      element("div", { class: "code" }, ...changeCells(write)),
      element(
        "div",
        { class: "muted" },
        originOf(write),
        source && ", at ",
        source && element("span", { class: "place", title: source.file }, nameOf(source)),
        source?.isGenerated && GENERATED,
        !!source?.code && element("code", {}, shorten(source.code.trim(), 120)),
      ),
    );
  }

  /** Why a run happened, and the graph with the way there highlighted. */
  run(run: RunRecord): Child[] {
    const node = run.node.deref();
    const isGone = !node || graph.describe(node).state === "disposed";
    const writes = writesBehind(run.causes);
    const more = Math.max(writes.length - WRITES_SHOWN, 0) + run.causes.omitted;
    const isUnchanged = run.kind === "computed" && !run.isFirst && !run.hasChanged;
    const outcome = `ran in ${milliseconds(run.duration)}${isUnchanged ? ", with the same result" : ""}`;
    const picture = new Picture(SHAPES);
    picture.addCauses(run, node);
    if (node) picture.addGraph([node], "dependencies");
    return [
      heading(run.name, span("muted", outcome + (writes.length ? ", because" : ""))),
      ...writes.slice(0, WRITES_SHOWN).map((write) => this.write(write)),
      more > 0 && note(`… and ${count(more, "more change")}`),
      writes.length === 0 && note(run.isFirst ? "That was its first run." : UNCAUSED),
      section(isGone ? "What it depended on (it is gone now)" : "What it depends on"),
      this.figure(picture, "dependencies"),
    ];
  }

  /** A node as it is now, with the others that `findNodes` gave for the same thing. */
  nodes(nodes: object[]): Child[] {
    const [node] = nodes;
    const facts = graph.describe(node);
    const title = heading(facts.name, span("code muted", previewNode(facts, 200)));
    if (facts.kind === "computed" && facts.state === "empty") {
      return [
        title,
        note("Nothing observes it, so it keeps no value and runs whenever it is read."),
      ];
    }
    if (isDerivation(facts)) {
      const run = recorder?.histories.get(node)?.last;
      const sources = run
        ? this.run(run)
        : [title, section("What it depends on"), this.graphOf([node], "dependencies")];
      return facts.kind === "reaction" ? sources : [...sources, ...this.observers([node])];
    }
    const write = recorder?.lastWriteTo(nodes);
    const lastWrite = write ? [section("Last write"), this.write(write)] : [];
    return [title, ...lastWrite, ...this.observers(rootsAmong(nodes))];
  }

  private observers(roots: object[]): Child[] {
    const observed = roots.filter((root) => observersOf(root).length > 0);
    if (observed.length === 0) return [note("Nothing observes it, so a change runs nothing.")];
    return [section("What depends on it"), this.graphOf(observed, "observers")];
  }

  private graphOf(roots: object[], direction: Direction): Child {
    const picture = new Picture(SHAPES);
    picture.addGraph(roots, direction);
    return this.figure(picture, direction);
  }

  private figure(picture: Picture, direction: Direction): Child {
    return element("figure", {}, draw(picture, direction, this.visit));
  }
}
