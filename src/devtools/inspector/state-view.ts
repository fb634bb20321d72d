import { isObservable } from "../../index";
import { adviceFor, nameOfKey } from "../advice";
import { type Contents, contentsOf, type Entry, nodeIn } from "../contents";
import { findNodes, graph, isObject, keyIdOf } from "../graph";
import { preview, previewKey, previewNode } from "../preview";
import { type Details, heading, note } from "./details";
import { type Child, element, span } from "./dom";
import type { Row, View } from "./row-list";

/** How many entries of a container are listed at first. Asking for more doubles it. */
const PAGE = 100;
/** A search looks at this many values, the shallowest first. */
const SEARCHED = 20_000;
const MATCHES = 200;

/** A value at its place in the tree. */
interface Place extends Entry {
  id: string;
  depth: number;
  parent: Place | undefined;
  /** The container that it is in. */
  owner: object;
  /** Whether that or anything above it is observable. */
  isInObservable: boolean;
  tag: "computed" | "not observable" | "annotated false" | undefined;
}

function read(value: unknown, limit: number): Contents | undefined {
  try {
    return contentsOf(value, limit);
  } catch {
    // A revoked proxy, or a window of another origin.
    return undefined;
  }
}

const nodeAt = ({ role, value }: Entry) =>
  role === "computed" ? (value as object) : nodeIn(value);

/** What opening a place shows: for a box or a computed, the value that it holds now. */
function valueAt(place: Place): unknown {
  const node = nodeAt(place);
  return node ? graph.describe(node).value : place.value;
}

function textAt(place: Place, room: number): string {
  const node = nodeAt(place);
  if (node) return previewNode(graph.describe(node), room)!;
  return place.role === "getter" ? "(getter)" : preview(place.value, room);
}

function placesIn(owner: object, contents: Contents, parent?: Place): Place[] {
  const isInObservable = contents.isObservable || !!parent?.isInObservable;
  const tagOf = ({ key, role, value }: Entry): Place["tag"] => {
    if (role === "computed") return role;
    if (role !== "plain" || typeof value === "function") return undefined;
    if (contents.excludedKeys.includes(key)) return "annotated false";
    // Plain data under an observable reference is meant to be so, and so is a wrapper of stores.
    return contents.isObservable || (!isInObservable && !isObject(value))
      ? "not observable"
      : undefined;
  };
  return contents.entries
    .filter(({ role }) => role !== "method")
    .map((entry, index) => ({
      ...entry,
      key: contents.kind === "Set" ? index : entry.key,
      id: `${parent?.id ?? ""}/${JSON.stringify(keyIdOf(entry.key))}`,
      depth: parent ? parent.depth + 1 : 0,
      parent,
      owner,
      isInObservable,
      tag: tagOf(entry),
    }));
}

/** The stores as a tree. */
export class StateView implements View {
  readonly title = "State";
  readonly opened = new Map<string, boolean>();
  readonly emptyText = "Pass stores to mountInspector({ stores }) to see them here.";
  private readonly pageSizes = new Map<string, number>();

  constructor(
    private readonly stores: object,
    private readonly details: Details,
  ) {}

  rows(query: string): Row[] {
    const rows: Row[] = [];
    if (query) this.addMatches(rows, query);
    else this.addContents(rows, this.stores);
    return rows;
  }

  private addContents(rows: Row[], value: unknown, parent?: Place): void {
    const id = parent?.id ?? "";
    const limit = this.pageSizes.get(id) ?? PAGE;
    const contents = read(value, limit);
    if (!contents) return;
    for (const place of placesIn(value as object, contents, parent)) {
      this.addPlace(rows, place, place.depth === 0);
    }
    if (contents.size > limit) {
      const text = `Show more (${(contents.size - limit).toLocaleString("en")} left)`;
      rows.push({
        id: `${id} more ${limit}`,
        depth: parent ? parent.depth + 1 : 0,
        cells: () => [span("place", text)],
        detail: () => [],
        activate: () => this.pageSizes.set(id, 2 * limit),
      });
    }
  }

  private addPlace(rows: Row[], place: Place, isOpenAtFirst: boolean): void {
    const value = valueAt(place);
    const isOpen = isObject(value) && (this.opened.get(place.id) ?? isOpenAtFirst);
    rows.push(this.rowFor(place, read(value, 0)?.size ? isOpen : undefined));
    if (isOpen) this.addContents(rows, value, place);
  }

  /** Lists the places that match, under those that lead to them. */
  private addMatches(rows: Row[], query: string): void {
    const seen = new Set<unknown>();
    const places: Place[] = [];
    const enter = (value: unknown, parent?: Place) => {
      if (!isObject(value) || seen.size === seen.add(value).size) return;
      const contents = places.length < SEARCHED && read(value, SEARCHED - places.length);
      if (contents) for (const place of placesIn(value, contents, parent)) places.push(place);
    };
    const branches = new Map<Place | undefined, Set<Place>>();
    let matches = 0;
    enter(this.stores);
    for (const place of places) {
      const value = valueAt(place);
      const text = `${previewKey(place.key)}: ${isObject(value) ? "" : textAt(place, 1000)}`;
      enter(value, place);
      if (!`${text} ${place.tag ?? ""}`.toLowerCase().includes(query)) continue;
      for (let step: Place | undefined = place; step && !branches.get(step.parent)?.has(step);) {
        branches.set(step.parent, (branches.get(step.parent) ?? new Set<Place>()).add(step));
        step = step.parent;
      }
      if (++matches === MATCHES) break;
    }

    const pending = Array.from(branches.get(undefined) ?? []).reverse();
    for (let place; (place = pending.pop());) {
      const below = branches.get(place);
      if (!below) this.addPlace(rows, place, false);
      else rows.push(this.rowFor(place, undefined));
      pending.push(...Array.from(below ?? []).reverse());
    }
    if (matches < MATCHES && places.length < SEARCHED) return;
    const cells = () => [span("muted", "The search stopped here. There may be more.")];
    rows.push({ id: "stopped", depth: 0, cells, detail: () => [] });
  }

  private rowFor(place: Place, isOpen: boolean | undefined): Row {
    const { id, depth, key, tag } = place;
    const tagClass = tag === "not observable" ? "failure" : tag === "computed" ? tag : "";
    return {
      id,
      depth,
      isOpen,
      cells: () => [
        span(
          "main code",
          span("name", previewKey(key)),
          ": ",
          span(
            isObject(place.value) && !nodeAt(place) ? "muted" : "new",
            textAt(place, isOpen ? 0 : 80),
          ),
        ),
        tag && span(`tag ${tagClass}`, tag),
      ],
      detail: () => this.detailOf(place),
    };
  }

  private detailOf(place: Place): Child[] {
    const { owner, key, value, role, tag } = place;
    const node = nodeAt(place);
    if (node) return this.details.nodes([node]);
    const title = heading(nameOfKey(owner, key), span("code muted", textAt(place, 200)));
    if (tag || role === "getter") {
      const warning = element("p", { class: "warning" }, "Not observable: nothing reacts to it.");
      return [title, warning, element("p", {}, adviceFor(owner, key))];
    }
    // An item of a list has no node of its own, so its contents say more.
    const kind = role === "field" && graph.contents(owner, 0)?.kind;
    const isKeyed = kind === "Object" || kind === "Map";
    const nodes = isKeyed ? findNodes(owner, key) : findNodes(isObservable(value) ? value : owner);
    if (nodes.length > 0) return this.details.nodes(nodes);
    return [title, note("It is plain data, so nothing reacts to a change inside it.")];
  }
}
