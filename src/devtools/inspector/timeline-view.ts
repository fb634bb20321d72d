import { count } from "../preview";
import { descriptionOf, type RunRecord, type WriteRecord } from "../records";
import type { Activity, Entry, Sample } from "./activity";
import { changeCells, type Details, heading, note, placeOf, section } from "./details";
import { button, type Child, element, milliseconds, span } from "./dom";
import type { Row, View } from "./row-list";
import type { Travel } from "./travel";

const titleOf = ({ action }: Entry) =>
  action ? `${action.name}(${action.input})` : "outside any action";

const restOf = ({ items, total }: Sample<unknown>) => total - items.length;

/** Names with how often each occurs, as in `Row × 3, Footer`. */
function namesIn(sample: Sample<RunRecord>): string {
  const counts = new Map<string, number>();
  for (const { name } of sample.items) counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = Array.from(counts, ([name, times]) => (times > 1 ? `${name} × ${times}` : name));
  return names.concat(restOf(sample) ? `and ${count(restOf(sample), "more run")}` : []).join(", ");
}

/** The actions, each with its changes and the reactions they caused. */
export class TimelineView implements View {
  readonly title = "Timeline";
  readonly isLog = true;
  readonly opened = new Map<string, boolean>();
  readonly emptyText = "Actions appear here as they run.";

  constructor(
    private readonly activity: Activity,
    private readonly travel: Travel | undefined,
    private readonly details: Details,
    private readonly render: () => void,
  ) {}

  rows(query: string): Row[] {
    const entries = Array.from(this.activity.entries.values());
    const stops = new Set(this.travel?.stops.map(({ episode }) => episode));
    const isQuiet = ({ episode, reactions, unchanged, action }: Entry) =>
      reactions.total + unchanged.total === 0 && !action?.failure && !stops.has(episode);
    const lastEffective = entries.filter((entry) => !isQuiet(entry)).pop();
    const folds = !query && lastEffective !== undefined;
    const newest = lastEffective ?? entries[entries.length - 1];

    const rows: Row[] = [];
    for (let start = 0, end; start < entries.length; start = end) {
      for (end = start; folds && end < entries.length && isQuiet(entries[end]);) end++;
      if (end > start) this.addQuiet(rows, entries.slice(start, end));
      else this.addEntry(rows, entries[end++], 0, query, entries[start] === newest);
    }
    return rows;
  }

  /** Folds entries that neither changed the stores nor ran anything into one row. */
  private addQuiet(rows: Row[], entries: Entry[]): void {
    const id = `quiet ${entries[0].episode}`;
    const isOpen = this.opened.get(id) ?? false;
    const names = () =>
      new Set(entries.map(({ action, writes }) => action?.name ?? writes.items[0].name));
    rows.push({
      id,
      depth: 0,
      isOpen,
      isMinor: true,
      cells: () => [
        span("main muted", `${entries.length} quiet: ${Array.from(names()).join(", ")}`),
      ],
      detail: () => [note("These changed none of the stores, and nothing ran because of them.")],
    });
    if (isOpen) for (const entry of entries) this.addEntry(rows, entry, 1, "", false);
  }

  private addEntry(rows: Row[], entry: Entry, depth: number, query: string, isNewest: boolean) {
    const id = String(entry.episode);
    const matches = (text: string) => text.toLowerCase().includes(query);
    const isMatch = matches(titleOf(entry));
    // One that is listed for the sake of what is in it starts open.
    const isOpen = this.opened.get(id) ?? (isNewest || !isMatch);
    const children = isOpen || !isMatch ? this.childrenOf(entry, isMatch || matches) : [];
    if (!isMatch && children.length === 0) return;
    const className = entry.episode > (this.travel?.horizon ?? Infinity) ? "undone" : "";
    rows.push({
      id,
      depth,
      className,
      isOpen: entry.writes.total > 0 ? isOpen : undefined,
      cells: () => this.cellsOf(entry, isOpen),
      detail: () => this.detailOf(entry),
    });
    if (isOpen) for (const child of children) rows.push({ ...child, depth: depth + 1, className });
  }

  private childrenOf(entry: Entry, filter: true | ((text: string) => boolean)): Row[] {
    const rows: Row[] = [];
    function addAll<Item>(
      label: string,
      sample: Sample<Item>,
      textOf: (item: Item) => string,
      rowOf: (item: Item) => Pick<Row, "cells" | "detail">,
    ): void {
      const id = `${entry.episode} ${label}`;
      sample.items.forEach((item, index) => {
        if (filter !== true && !filter(textOf(item))) return;
        rows.push({ id: `${id} ${index}`, depth: 1, ...rowOf(item) });
      });
      if (filter !== true || restOf(sample) === 0) return;
      const text = `… and ${count(restOf(sample), `more ${label}`)}`;
      const detail = () => [note(`An entry lists its first ${sample.items.length}.`)];
      rows.push({ id, depth: 1, cells: () => [span("muted", text)], detail });
    }
    const { details } = this;
    const writeRow = (write: WriteRecord) => ({
      cells: () => [
        span("tag write", "write"),
        span("main code", ...changeCells(write)),
        span("muted", placeOf(write)),
      ],
      detail: () => [heading(write.name), details.write(write)],
    });
    const runRow = (tag: string, remark?: string) => (run: RunRecord) => ({
      cells: () => [
        span(`tag ${run.kind}`, tag),
        span("main code", run.name, remark && span("muted", remark)),
        span("muted", milliseconds(run.duration)),
      ],
      detail: () => details.run(run),
    });
    const nameOf = ({ name }: RunRecord) => name;
    addAll("change", entry.writes, (write) => `${write.name} ${descriptionOf(write)}`, writeRow);
    addAll("reaction", entry.reactions, nameOf, runRow("ran"));
    addAll("computed value", entry.unchanged, nameOf, runRow("same", " came out the same"));
    return rows;
  }

  private cellsOf(entry: Entry, isOpen: boolean): Child[] {
    const { number, action, writes, reactions } = entry;
    const [first] = writes.items;
    const summary = first
      ? `${count(writes.total, "change")}, ${count(reactions.total, "reaction")}`
      : "no change";
    return [
      span("number muted", String(number)),
      span(
        "main code",
        action ? element("b", {}, action.name) : element("i", {}, titleOf(entry)),
        action && `(${action.input})`,
        !isOpen && first && span("glimpse", ...changeCells(first)),
      ),
      !!action?.failure && span("tag failure", "threw"),
      span("muted", summary),
    ];
  }

  private detailOf(entry: Entry): Child[] {
    const { travel, details } = this;
    const { episode, action, writes, reactions, unchanged } = entry;
    const findStop = () => travel?.stops.findIndex((stop) => stop.episode === episode) ?? -1;
    const restore = () => {
      travel!.goTo(findStop());
      this.render();
    };
    const time = new Date(entry.time).toLocaleTimeString();
    return [
      heading(
        titleOf(entry),
        span("muted", `#${entry.number} at ${time}`),
        findStop() >= 0 && button("Travel here", restore, { "data-key": "travel" }),
      ),
      !!action?.failure && element("p", { class: "warning" }, `It threw ${action.failure}`),
      writes.total === 0 &&
        note("It changed no observable. The State tab marks fields that are not observable."),
      writes.total > 0 && section("Reactions"),
      writes.total > 0 && (reactions.total ? span("code", namesIn(reactions)) : note("None ran.")),
      unchanged.total > 0 && note(`These came out the same: ${namesIn(unchanged)}`),
      writes.total > 0 && section("Changes"),
      ...writes.items.map((write) => details.write(write)),
      restOf(writes) > 0 && note(`… and ${count(restOf(writes), "more change")}`),
    ];
  }
}
