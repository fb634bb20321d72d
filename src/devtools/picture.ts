// Chooses the part of the graph to draw. The diagrams and the inspector share it.
import { isObservableObject } from "../index";
import { graph, type Held, hold, idOf } from "./graph";
import { observersOf, sourcesOf } from "./internals";
import { previewNode, shorten } from "./preview";
import type { CauseRecord, Causes, RunRecord } from "./records";

export interface Shape {
  /** Its place in `shapes`. */
  index: number;
  kind: "reaction" | "computed" | "observable" | "more";
  name: string;
  value: string | undefined;
  /** Whether it is on the way from a write to the run. */
  isCause: boolean;
  /** Its node, if that is still part of the graph. */
  node?: Held<object>;
}

/** It points the way a change travels. */
export interface Arrow {
  source: Shape;
  observer: Shape;
  isCause: boolean;
}

export type Direction = "dependencies" | "observers";

/** Arrows can outnumber shapes by far, and Mermaid refuses more than 500. */
const ARROWS_PER_SHAPE = 6;
const VALUE_ROOM = 32;

/** A change, in which a long old value leaves room for the new one. */
function briefly({ verb, before, after }: CauseRecord): string {
  if (verb) return verb;
  return before === after ? `another ${after}` : `${shorten(before!, 14)} → ${after}`;
}

export class Picture {
  readonly shapes: Shape[] = [];
  readonly arrows: Arrow[] = [];
  private readonly byId = new Map<string, Shape>();
  private readonly drawn = new Set<string>();

  constructor(private readonly limit: number) {}

  /** Draws the way from the writes to a run, as it was. Its nodes may have gone since. */
  addCauses({ id, kind, name, causes }: RunRecord, node: object | undefined): void {
    const root = (node && this.shapeFor(node)) || this.addShape(id, kind, name);
    root.isCause = causes.arrivals.length > 0;
    const seen = new Set<CauseRecord>();
    const pending: [Shape, Causes][] = [[root, causes]];
    for (const [observer, { arrivals }] of pending) {
      for (const { cause, sourceId, sourceName } of arrivals) {
        let source = this.byId.get(sourceId);
        if (!source && this.byId.size >= this.limit) continue;
        const sourceKind = cause.kind === "write" ? "observable" : "computed";
        source ??= this.addShape(sourceId, sourceKind, sourceName, briefly(cause));
        source.isCause = true;
        this.addArrow(source, observer, true);
        if (cause.kind === "computed" && seen.size < seen.add(cause).size) {
          pending.push([source, cause.causes]);
        }
      }
    }
  }

  /**
   * Draws what can be reached from `roots`, one distance after the other. The nodes at a distance
   * take turns to add a neighbour, so that one long list does not crowd out the rest.
   */
  addGraph(roots: object[], direction: Direction): void {
    const neighboursOf = direction === "dependencies" ? sourcesOf : observersOf;
    const expanded = new Set<Shape>();
    type Turn = { shape: Shape; neighbours: object[]; next: number; left: number };
    let upcoming: Turn[] = [];
    const reach = (node: object) => {
      const shape = this.shapeFor(node);
      if (shape) shape.node ??= hold(node);
      if (shape && expanded.size < expanded.add(shape).size) {
        upcoming.push({ shape, neighbours: neighboursOf(node), next: 0, left: 0 });
      }
      return shape;
    };
    const connect = (near: Shape, far: Shape) =>
      direction === "dependencies" ? this.addArrow(far, near) : this.addArrow(near, far);

    const missed = roots.filter((root) => !reach(root)).length;
    if (missed > 0) this.addMore(missed);
    while (upcoming.length > 0) {
      const level = upcoming;
      upcoming = [];
      for (let turns = level; turns.length > 0;) {
        turns = turns.filter((turn) => {
          if (turn.next >= turn.neighbours.length) return false;
          const neighbour = turn.neighbours[turn.next++];
          const far = this.arrows.length < this.limit * ARROWS_PER_SHAPE && reach(neighbour);
          if (far) connect(turn.shape, far);
          else turn.left++;
          return true;
        });
      }
      for (const { shape, left } of level) if (left > 0) connect(shape, this.addMore(left));
    }
  }

  private shapeFor(node: object): Shape | undefined {
    const facts = graph.describe(node);
    const id = idOf(node, facts);
    if (this.byId.has(id) || this.byId.size >= this.limit) return this.byId.get(id);
    const kind = facts.kind === "reaction" || facts.kind === "computed" ? facts.kind : "observable";
    return this.addShape(id, kind, facts.name, previewNode(facts, VALUE_ROOM));
  }

  private addMore(number: number): Shape {
    return this.addShape(undefined, "more", `… ${number.toLocaleString("en")} more`, undefined);
  }

  private addShape(id: string | undefined, kind: Shape["kind"], name: string, value?: string) {
    const index = this.shapes.length;
    const shape: Shape = { index, kind, name: shorten(name, 80), value, isCause: false };
    this.shapes.push(shape);
    if (id !== undefined) this.byId.set(id, shape);
    return shape;
  }

  private addArrow(source: Shape, observer: Shape, isCause = false): void {
    if (this.drawn.size === this.drawn.add(`${source.index} ${observer.index}`).size) return;
    this.arrows.push({ source, observer, isCause });
  }
}

/** Of the nodes that `findNodes` gives, those that are worth drawing. */
export function rootsAmong(nodes: object[]): object[] {
  const isUsed = (node: object) => observersOf(node).length > 0;
  const [chief, ...others] = nodes;
  const { kind, owner } = graph.describe(chief);
  if (kind !== "whole") return [chief, ...others.filter(isUsed)];
  // The fields of an object are of interest even if nothing reads them.
  const roots = isObservableObject(owner) ? others : others.filter(isUsed);
  return isUsed(chief) || roots.length === 0 ? [chief, ...roots] : roots;
}
