import { autorun } from "derivant";
import { withComputeds, withViews } from "./derive.mjs";
import { REGIONS, Store } from "./store.mjs";

const ROW_HEIGHT = 28;
const SHOWN_ROWS = 18;

const store = new Store(100_000);
// Neither does any work, or holds any memory, unless the page reads it.
const tables = { view: withViews(store), computed: withComputeds(store) };
const table = () => tables[store.mode];

const find = (selector) => document.querySelector(selector);
const numbers = new Intl.NumberFormat("en");

function createRow(texts) {
  const row = document.createElement("tr");
  for (const text of texts) row.insertCell().textContent = text;
  return row;
}

autorun(function showRows() {
  const orders = table().rows(store.firstRow, store.firstRow + SHOWN_ROWS);
  const rows = orders.map(({ id, product, region, amount }) =>
    createRow([id, product, region, numbers.format(amount)]),
  );
  find("#orders tbody").replaceChildren(...rows);
});

autorun(function showCount() {
  const count = table().count();
  find("#count").textContent = `${numbers.format(count)} ${count === 1 ? "order" : "orders"}`;
  find("#extent").style.height = `${(Math.max(count, SHOWN_ROWS) + 1) * ROW_HEIGHT}px`;
});

for (const region of REGIONS) {
  const row = find("#totals tbody").appendChild(createRow([region, ""]));
  autorun(() => (row.cells[1].textContent = numbers.format(table().total(region))));
}

for (const header of document.querySelectorAll("[data-column]")) {
  const { column } = header.dataset;
  header.querySelector("button").onclick = () => store.sortBy(column);
  autorun(() => {
    const direction = store.isDescending ? "descending" : "ascending";
    header.ariaSort = store.column === column ? direction : null;
  });
}

find("#search").oninput = ({ target }) => {
  find("#scroller").scrollTop = 0;
  store.choose({ search: target.value, firstRow: 0 });
};
find("#mode").onchange = ({ target }) => store.choose({ mode: target.value });
find("#scroller").onscroll = ({ target }) =>
  store.choose({ firstRow: Math.round(target.scrollTop / ROW_HEIGHT) });

/** The frames since the meter was last written, and the time that their edits took. */
let meter = { start: performance.now(), frames: 0, updating: 0 };

requestAnimationFrame(function frame() {
  const before = performance.now();
  // The reactions above run as the action ends, so their work is in this time.
  store.edit(Number(find("#edits").value));
  const now = performance.now();
  meter.frames++;
  meter.updating += now - before;
  if (now - meter.start > 500) {
    find("#frame-time").value = ((now - meter.start) / meter.frames).toFixed(1);
    find("#update-time").value = (meter.updating / meter.frames).toFixed(1);
    meter = { start: now, frames: 0, updating: 0 };
  }
  requestAnimationFrame(frame);
});
