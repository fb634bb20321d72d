const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { launchChromium, root } = require("./harness.js");

let browser, server, page;
const logged = [];

beforeAll(async () => {
  const script = path.join(root, "docs", "examples", "table", "serve.mjs");
  server = spawn(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  const [output] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  browser = await launchChromium();
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  page.on("console", (message) => logged.push(message.text()));
  page.on("pageerror", (error) => logged.push(error.stack));
  await page.goto(/http:\S+/.exec(output)[0]);
  await page.waitForSelector("#orders td");
});

afterEach(() => expect(logged).toEqual([]));

afterAll(async () => {
  await browser?.close();
  server.kill();
});

const cellsOf = (table) =>
  page.$$eval(`${table} tbody tr`, (rows) =>
    rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)),
  );
const toNumber = (text) => Number(text.replace(/\D/g, ""));
const readPage = async () => ({
  count: await page.textContent("#count"),
  orders: await cellsOf("#orders"),
  totals: await cellsOf("#totals"),
});

/** Lets the edits run for some frames, and stops them. */
async function edit(perFrame, frames) {
  await page.selectOption("#edits", String(perFrame));
  await page.evaluate(async (left) => {
    while (left--) await new Promise(requestAnimationFrame);
  }, frames);
  await page.selectOption("#edits", "0");
}

/** Reads the page as the views have kept it, and checks it against plain computeds. */
async function readBothWays() {
  const kept = await readPage();
  await page.getByLabel("Plain computeds").check();
  expect(await readPage()).toEqual(kept);
  await page.getByLabel("Views", { exact: true }).check();
  return kept;
}

test("under live edits, the views show what plain computeds show", async () => {
  const before = await readPage();
  await edit(100, 10);
  const { count, orders, totals } = await readBothWays();
  const amounts = orders.map((cells) => toNumber(cells[3]));
  expect([count, orders.length, totals.length]).toEqual(["100,000 orders", 18, 5]);
  expect(amounts).toEqual(amounts.toSorted((a, b) => b - a));
  expect(totals).not.toEqual(before.totals);
});

test("search, sorting and scrolling choose the rows, and edits go on under them", async () => {
  await page.fill("#search", " OAK l");
  await page.getByRole("button", { name: "Order" }).click();
  const [[firstId]] = await cellsOf("#orders");
  await page.$eval("#scroller", (scroller) => (scroller.scrollTop = 28 * 500));
  await edit(100, 10);
  const { count, orders } = await readBothWays();
  const ids = orders.map(([id]) => Number(id));
  expect(toNumber(count)).toBeLessThan(2000);
  expect(new Set(orders.map((cells) => cells[1]))).toEqual(new Set(["Oak lamp"]));
  expect(ids).toEqual(ids.toSorted((a, b) => a - b));
  expect(ids[0]).toBeGreaterThan(Number(firstId) + 500);
});

test("a search that finds nothing leaves an empty table", async () => {
  await page.fill("#search", "<b>");
  const { count, orders, totals } = await readBothWays();
  expect([count, orders, totals[0]]).toEqual(["0 orders", [], ["North", "0"]]);
});

test("the page shows the time of a frame and of its update", async () => {
  await page.locator("#update-time", { hasText: /^\d+\.\d$/ }).waitFor();
  expect(Number(await page.textContent("#frame-time"))).toBeGreaterThan(0);
});
