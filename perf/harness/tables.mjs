// Turns results into tables, as lists of rows of text, for the terminal and for the docs.
import { rowRatio, summarise } from "./ratios.mjs";

const digits = (number) => (number >= 1000 ? number.toFixed(0) : number.toPrecision(3));

function formatSeconds(seconds) {
  if (seconds >= 1) return `${digits(seconds)} s`;
  return seconds >= 1e-3 ? `${digits(seconds * 1e3)} ms` : `${digits(seconds * 1e6)} µs`;
}

/** A ratio as `3.20×`, with no more digits than a benchmark can back. */
export const formatTimes = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)}×`;

/** A ratio with its spread, as `3.20× ±4%`. */
export function formatRatio(ratio) {
  return ratio ? `${formatTimes(ratio.value)} ±${Math.round(ratio.spread * 100)}%` : "–";
}

function formatCost(cell, measure) {
  if (!cell) return "–";
  if (cell.error) return "failed";
  return measure === "memory" ? `${Math.round(cell.value)} B` : formatSeconds(cell.value);
}

function growthTable({ rows }) {
  const factor = (cell, key) =>
    cell?.large ? `${(cell.large[key] / cell.small[key]).toFixed(1)}×` : formatCost(cell);
  return [
    ["row", "entries", "time", "heap", "time grew", "heap grew", "plain time grew"],
    ...rows.map(({ name, cells: { derivant, plain }, mismatch }) => [
      mismatch ? `${name} (UNEQUAL)` : name,
      ...(derivant?.large
        ? [
            derivant.large.size.toLocaleString("en"),
            formatSeconds(derivant.large.seconds),
            `${digits(derivant.large.bytes / 1e6)} MB`,
          ]
        : ["–", "–", "–"]),
      factor(derivant, "seconds"),
      factor(derivant, "bytes"),
      factor(plain, "seconds"),
    ]),
  ];
}

/** Each library's cost for each row of a group, and derivant's ratio. */
export function groupTable(group) {
  if (group.measure === "growth") return growthTable(group);
  const libraries = Object.keys(group.versions);
  const baseline = libraries.includes("baseline");
  return [
    ["row", ...libraries, "ratio", ...(baseline ? ["to baseline"] : [])],
    ...group.rows.map((row) => [
      row.name,
      ...libraries.map((library) => formatCost(row.cells[library], group.measure)),
      row.mismatch ? "UNEQUAL" : formatRatio(rowRatio(row)),
      ...(baseline ? [formatRatio(rowRatio(row, ["baseline"]))] : []),
    ]),
  ];
}

/** Names what a group's ratios are against. Single rows may name another library. */
export function describeAgainst({ rows }, nameOf = (library) => library) {
  const label = (row) =>
    (row.against.length > 1 ? "the faster of " : "") + row.against.map(nameOf).join(" and ");
  const uses = (text) => rows.filter((row) => label(row) === text).length;
  return rows.map(label).reduce((a, b) => (uses(b) > uses(a) ? b : a));
}

/** The cells `geometric mean`, `worst row` and `rows ahead` of a summary. */
export function summaryCells({ mean, worst, ahead, count }) {
  return [formatRatio(mean), `${formatTimes(worst.value)} ${worst.row}`, `${ahead} of ${count}`];
}

/** A group's summary against each library. It has no rows when there is nothing to compare. */
export function summaryTable(group) {
  const peers = Object.keys(group.versions).filter((library) => library !== "derivant");
  // A Map, so that the group's own comparison replaces that with the library of the same name.
  const summaries = new Map([[describeAgainst(group), summarise(group.rows)]]);
  for (const peer of peers) {
    if (!summaries.get(peer)) summaries.set(peer, summarise(group.rows, [peer]));
  }
  const rows = [...summaries]
    .filter(([, summary]) => summary)
    .map(([against, summary]) => [against, ...summaryCells(summary)]);
  return rows.length > 0 ? [["against", "geometric mean", "worst row", "rows ahead"], ...rows] : [];
}

/** Lays a table out for a terminal, with the first column on the left and the others on the right. */
export function asText(table) {
  const width = (column) => Math.max(...table.map((row) => row[column].length));
  const pad = (text, column) => text[column === 0 ? "padEnd" : "padStart"](width(column));
  return table.map((row) => row.map(pad).join("   ")).join("\n");
}

export function asMarkdown([header, ...rows]) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}
