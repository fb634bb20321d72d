import type { Activity } from "./activity";
import type { Details } from "./details";
import { button, element, milliseconds, span } from "./dom";
import type { Row, View } from "./row-list";

const columns = { runs: "Runs", total: "Total", longest: "Longest" };
type Measure = keyof typeof columns;

/** The reactions that run most often or longest. */
export class ReactionsView implements View {
  readonly title = "Reactions";
  readonly opened = new Map<string, boolean>();
  readonly emptyText = "Reactions appear here as they run.";
  readonly header = element("div", { class: "columns" }, span("main muted", "Name"));
  private readonly sorters = new Map<Measure, HTMLElement>();
  private measure: Measure = "runs";

  constructor(
    private readonly activity: Activity,
    private readonly details: Details,
    render: () => void,
  ) {
    for (const measure of Object.keys(columns) as Measure[]) {
      const sort = () => {
        this.measure = measure;
        render();
      };
      this.sorters.set(measure, button(columns[measure], sort, { class: "figure" }));
    }
    this.header.append(...this.sorters.values());
  }

  rows(query: string): Row[] {
    const { measure } = this;
    this.sorters.forEach((sorter, own) =>
      sorter.setAttribute("aria-pressed", `${own === measure}`),
    );
    const tallies = Array.from(this.activity.tallies.values())
      .filter(({ name }) => name.toLowerCase().includes(query))
      .sort((a, b) => b[measure] - a[measure]);
    return tallies.map((tally) => ({
      id: tally.name,
      depth: 0,
      detail: () => this.details.run(tally.last),
      cells() {
        const bar = span("bar");
        bar.style.width = `${Math.round((60 * tally[measure]) / (tallies[0][measure] || 1))}px`;
        return [
          span("main code", tally.name),
          bar,
          span("figure", tally.runs.toLocaleString("en")),
          span("figure", milliseconds(tally.total)),
          span("figure", milliseconds(tally.longest)),
        ];
      },
    }));
  }
}
