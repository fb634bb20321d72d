import { ROW_HEIGHT } from "./row-list";

const light = `
  color-scheme: light;
  --ground: #ffffff; --raised: #f4f5f7; --line: #d5d9e0; --text: #1c2128; --muted: #59626e;
  --accent: #0b5cc4; --selected: #e1ecfc; --observable: #0b5cc4; --computed: #7139c6;
  --reaction: #14702f; --old: #b3261e; --new: #14702f; --cause: #b04e00; --cause-ground: #fff2e0;
  --arrow: #9aa3af;`;

const dark = `
  color-scheme: dark;
  --ground: #16191f; --raised: #20242c; --line: #363c48; --text: #e3e7ee; --muted: #9ca6b5;
  --accent: #7ab4ff; --selected: #1f3350; --observable: #7ab4ff; --computed: #c6a4ff;
  --reaction: #72d68c; --old: #ff948a; --new: #72d68c; --cause: #ffb45c; --cause-ground: #372814;
  --arrow: #626c7c;`;

/** The style sheet of the panel. It inherits nothing from the page. */
export const styles = (): string => `
:host { all: initial !important; display: contents !important; }
* { box-sizing: border-box; }
.root { ${light} display: contents; direction: ltr; color: var(--text);
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
  font: 12px/1.5 system-ui, "Segoe UI", "Liberation Sans", sans-serif; }
.root.dark { ${dark} }
@media (prefers-color-scheme: dark) { .root.auto { ${dark} } }

button, input { font: inherit; color: inherit; }
button { padding: 2px 10px; border: 1px solid var(--line); border-radius: 5px;
  background: var(--ground); cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--muted); }
button[aria-disabled="true"] { opacity: 0.45; cursor: default; border-color: var(--line); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.muted { color: var(--muted); }
.code, code, svg { font-family: var(--mono); }
.name { color: var(--observable); }
.old { color: var(--old); }
.new { color: var(--new); }
.place { color: var(--text); font-weight: 600; }

.launcher, .panel { position: fixed; z-index: 2147483647; }
.launcher { right: 12px; bottom: 12px; padding: 5px 14px; border-radius: 16px; font-weight: 600;
  box-shadow: 0 2px 8px #0003; }
.panel { display: flex; flex-direction: column; container-type: inline-size; background: var(--ground); }
[data-side="right"] { inset: 0 0 0 auto; border-left: 1px solid var(--line); }
[data-side="bottom"] { inset: auto 0 0; border-top: 1px solid var(--line); }
.grip { position: absolute; touch-action: none; }
[data-side="right"] .grip { inset: 0 auto 0 -4px; width: 7px; cursor: ew-resize; }
[data-side="bottom"] .grip { inset: -4px 0 auto; height: 7px; cursor: ns-resize; }
header, footer { display: flex; align-items: center; gap: 0 6px; padding: 0 10px; min-height: 34px;
  flex: none; background: var(--raised); }
header { border-bottom: 1px solid var(--line); flex-wrap: wrap; }
footer { border-top: 1px solid var(--line); white-space: nowrap; }
footer.past, .paused { background: var(--cause-ground); }
.paused { color: var(--cause); border-color: var(--cause); }
footer input { flex: 0 1 280px; min-width: 60px; accent-color: var(--accent); }
.status { flex: 1; color: var(--cause); overflow: hidden; text-overflow: ellipsis; }
.brand { font-weight: 700; margin-right: 8px; }
[role="tablist"] { display: flex; margin-right: auto; }
[role="tab"], [role="tab"]:hover { height: 33px; border: 0; border-radius: 0; background: none;
  color: var(--muted); }
[role="tab"][aria-selected="true"] { color: var(--text); box-shadow: inset 0 -2px var(--accent); }
[type="search"] { flex: 0 1 220px; width: 80px; margin: 4px 0; padding: 2px 8px; border-radius: 5px;
  border: 1px solid var(--line); background: var(--ground); }
::placeholder { color: var(--muted); }

.body { flex: 1; min-height: 0; display: grid; grid-template: 1fr / minmax(0, 9fr) minmax(0, 11fr); }
.left { position: relative; display: flex; flex-direction: column; min-height: 0;
  border-right: 1px solid var(--line); }
.list { flex: 1; min-height: 0; overflow: hidden scroll; overflow-anchor: none; }
.list, .detail { overscroll-behavior: contain; }
.list[aria-activedescendant]:focus-visible { outline: 0; }
.list:focus-visible [aria-selected="true"] { outline: 2px solid var(--accent); outline-offset: -2px; }
.empty { position: absolute; inset: 40% 12px auto; margin: 0; text-align: center; pointer-events: none; }
.row, .columns { display: flex; align-items: center; gap: 6px; height: ${ROW_HEIGHT}px;
  padding-right: 10px; white-space: pre; cursor: default; }
.row:hover { background: var(--raised); }
.row[aria-selected="true"] { background: var(--selected); }
.undone > * { opacity: 0.5; }
.row > * { flex: none; }
.row > .main, .columns > .main { flex: 1; overflow: hidden; text-overflow: ellipsis; }
.twisty { display: grid; place-items: center; width: 14px; height: 100%; margin-right: -4px; }
[aria-expanded] > .twisty::before { content: ""; border: 4px solid transparent; border-right: 0;
  border-left: 6px solid var(--muted); }
[aria-expanded="true"] > .twisty::before { transform: rotate(90deg); }
.number { min-width: 14px; text-align: right; font-variant-numeric: tabular-nums; }
.glimpse { margin-left: 12px; }
.glimpse .name { color: var(--muted); }
.tag { min-width: 40px; padding: 0 6px; border: 1px solid; border-radius: 8px; color: var(--muted);
  font-size: 10px; line-height: 14px; text-align: center; }
.tag.write { color: var(--observable); }
.tag.computed { color: var(--computed); }
.tag.reaction { color: var(--reaction); }
.tag.failure { color: var(--cause); background: var(--cause-ground); font-weight: 600; }
.columns { flex: none; padding-left: 20px; overflow: hidden scroll; scrollbar-color: #0000 #0000;
  box-shadow: inset 0 -1px var(--line); }
.figure { width: 68px; text-align: right; font-variant-numeric: tabular-nums; }
.columns button { padding: 0; border: 0; background: none; color: var(--muted); }
.columns [aria-pressed="true"] { color: var(--text); font-weight: 600; }
.columns [aria-pressed="true"]::before { content: "↓ "; }
.bar { height: 6px; border-radius: 3px; background: var(--accent); opacity: 0.6; }

.detail { padding: 10px 14px; overflow: auto; overflow-wrap: anywhere; }
h2 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 8px; margin: 0 0 8px;
  font-size: 12px; font-weight: 400; }
h2 > :first-child { font-size: 14px; font-weight: 700; }
h2 button { margin-left: auto; }
h3 { margin: 12px 0 6px; font-size: 12px; color: var(--muted); }
p { margin: 6px 0; max-width: 90ch; }
.back { float: right; }
.warning { color: var(--cause); font-weight: 600; }
div.write { margin: 6px 0; padding-left: 10px; border-left: 2px solid var(--cause); }
code { margin-left: 8px; padding: 1px 6px; border-radius: 4px; background: var(--raised);
  color: var(--text); font-size: 11px; }

figure { margin: 0; }
svg { display: block; width: 100%; font-size: 11px; white-space: pre; }
.arrow { fill: none; stroke: var(--arrow); stroke-linejoin: round; stroke-linecap: round; }
.arrow.cause { stroke: var(--cause); stroke-width: 2; }
.shape rect { fill: var(--ground); stroke: var(--arrow); }
.shape[role="button"] { cursor: pointer; }
.shape[role="button"]:hover rect { stroke: var(--accent); }
.shape .name { fill: var(--observable); }
.shape .value, .shape.more .name { fill: var(--muted); }
.shape.computed .name { fill: var(--computed); }
.shape.reaction .name { fill: var(--reaction); font-weight: 700; }
.shape.more rect { stroke-dasharray: 3 3; }
.shape.cause rect { fill: var(--cause-ground); stroke: var(--cause); stroke-width: 2; }
.shape.cause .value { fill: var(--text); }

@container (max-width: 720px) {
  .brand, footer > .muted { display: none; }
  [type="search"] { flex: 1 1 80px; }
  .body { grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr); }
  .left { border-right: 0; border-bottom: 1px solid var(--line); }
}
@media print { .launcher, .panel { display: none; } }
`;
