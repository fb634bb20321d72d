// Draws each row's ratio as a bar from 1× on a logarithmic axis, so that a loss points left.
import { rowRatio, summarise } from "./ratios.mjs";
import { describeAgainst, formatTimes } from "./tables.mjs";

const WIDTH = 760;
const PLOT_LEFT = 200;
const PLOT_RIGHT = WIDTH - 64;
const LINE = 18;
const TICKS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 10000];

// The chart paints its own background, because a page's theme need not be the system's.
const STYLE = `
  text { font: 12px system-ui, sans-serif; fill: #1f2328 }
  .title { font-size: 14px; font-weight: 600 } .mean { font-weight: 600 } .note { fill: #59636e }
  .page { fill: #fff } .grid { stroke: #d8dee4 } .even { stroke: #59636e }
  .ahead { fill: #0969da } .behind { fill: #bc4c00 }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 } .note { fill: #9198a1 }
    .page { fill: #0d1117 } .grid { stroke: #30363d } .even { stroke: #9198a1 }
    .ahead { fill: #4493f8 } .behind { fill: #f0883e }
  }`;

const escape = (content) => content.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function text(x, y, content, className = "", anchor = "start") {
  const attributes = `x="${x}" y="${y}" class="${className}" text-anchor="${anchor}"`;
  return `<text ${attributes}>${escape(content)}</text>`;
}

function panel(group, top) {
  const bars = [
    ...group.rows.map((row) => ({ name: row.name, value: rowRatio(row).value })),
    { name: "geometric mean", value: summarise(group.rows).mean.value, className: "mean" },
  ];
  const values = bars.map((bar) => bar.value);
  const low = Math.min(1, ...values);
  const high = Math.max(2, ...values);
  const share = (value) => Math.log(value / low) / Math.log(high / low);
  const x = (value) => Math.round(PLOT_LEFT + share(value) * (PLOT_RIGHT - PLOT_LEFT));
  const first = top + 44;
  const bottom = first + bars.length * LINE;
  const better = group.measure === "memory" ? "less heap" : "faster";
  const against = describeAgainst(group, (library) => group.versions[library]);
  const parts = [text(16, top + 16, `${group.title}: times ${better} than ${against}`, "title")];
  for (const tick of TICKS.filter((value) => value >= low && value <= high)) {
    parts.push(
      `<path class="${tick === 1 ? "even" : "grid"}" d="M${x(tick)} ${first - 2}V${bottom}"/>`,
      text(x(tick), first - 8, `${tick}×`, "note", "middle"),
    );
  }
  bars.forEach(({ name, value, className }, index) => {
    const y = first + index * LINE;
    const [left, right] = [x(Math.min(1, value)), x(Math.max(1, value))];
    const size = `width="${Math.max(1, right - left)}" height="12"`;
    parts.push(
      text(PLOT_LEFT - 12, y + 13, name, className, "end"),
      `<rect class="${value < 1 ? "behind" : "ahead"}" x="${left}" y="${y + 3}" ${size}/>`,
      text(right + 6, y + 13, formatTimes(value), className),
    );
  });
  return { parts, bottom };
}

/** An SVG with one panel for each group, and `caption` under them. */
export function drawChart(groups, caption) {
  const parts = [];
  let top = 12;
  for (const group of groups) {
    const drawn = panel(group, top);
    parts.push(...drawn.parts);
    top = drawn.bottom + 20;
  }
  const height = top + 24;
  const size = `width="${WIDTH}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    "<title>derivant beside its peers, as a ratio for each workload</title>",
    `<style>${STYLE}</style>`,
    `<rect class="page" ${size} rx="6"/>`,
    ...parts,
    text(16, top + 8, caption, "note"),
    "</svg>\n",
  ].join("\n");
}
