const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { freePort } = require("./free-port.js");
const { launchChromium } = require("./harness.js");
const { startTodoMvc } = require("./todomvc-server.js");

const script = path.join(require.resolve("@y/websocket-server/package.json"), "../src/server.js");

/** Starts the real server, which keeps its documents in memory only. Resolves to what stops it. */
async function startServer(port) {
  const server = spawn(process.execPath, [script], {
    env: { HOST: "127.0.0.1", PORT: String(port) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  await Promise.race([once(server.stdout, "data"), exited]);
  return () => (server.kill(), exited);
}

let browser;
const stops = [];
const problems = [];
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
  expect(problems.splice(0)).toEqual([]);
});

/** A page with a storage of its own, as another person has. */
async function visit(url) {
  const page = await browser.newPage();
  stops.push(() => page.close());
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => /derivant/.test(message.text()) && problems.push(message.text()));
  await page.goto(url);
  return page;
}

async function add(page, title) {
  await page.fill(".new-todo", title);
  await page.press(".new-todo", "Enter");
}

const press = (page, name) => page.getByRole("button", { name }).click();
const toggle = (page, title) => page.locator("li", { hasText: title }).locator(".toggle").click();
const waitForStatus = (page, text) => page.locator(".presence", { hasText: text }).waitFor();
const titlesOf = (page) => page.locator(".todo-list label").allTextContents();

/** Waits until each page shows these todos, in any order. A completed one ends in "+". */
async function waitForTodos(pages, expected) {
  for (const page of pages) {
    await page.waitForFunction((wanted) => {
      const rows = Array.from(document.querySelectorAll(".todo-list li"));
      const mark = (row) => (row.querySelector(".toggle").checked ? "+" : "");
      const shown = rows.map((row) => row.querySelector("label").textContent + mark(row));
      return shown.sort().join(" ") === wanted;
    }, expected);
  }
}

/** Resolves once all that the page has written to IndexedDB so far is stored. */
const storageSettled = (page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("todos-derivant").onsuccess = ({ target }) => {
          target.result.transaction("updates").objectStore("updates").count().onsuccess = () =>
            resolve();
        };
      }),
  );

test("no edit is lost when a page goes offline, the server restarts and a page reloads", async () => {
  const port = await freePort();
  let stopServer = await startServer(port);
  stops.push(() => stopServer());
  const site = await startTodoMvc("--production", "--server", `ws://127.0.0.1:${port}`);
  stops.push(site.close);
  const [ann, bob] = [await visit(site.url), await visit(site.url)];
  await waitForStatus(ann, "2 here");
  await add(ann, "apples");
  await add(bob, "bread");
  await waitForTodos([ann, bob], "apples bread");

  await press(bob, "Go offline");
  await waitForStatus(bob, "Offline");
  await toggle(bob, "apples");
  await add(bob, "cheese");
  await add(ann, "dates");
  await toggle(ann, "bread");
  await press(ann, "Clear completed");
  await waitForTodos([bob], "apples+ bread cheese");
  await press(bob, "Go online");
  await waitForTodos([ann, bob], "apples+ cheese dates");

  await stopServer();
  await waitForStatus(ann, "Offline");
  await add(ann, "eggs");
  await add(bob, "figs");
  await storageSettled(bob);
  await bob.reload();
  await waitForTodos([bob], "apples+ cheese dates figs");

  stopServer = await startServer(port);
  const cat = await visit(site.url);
  await waitForTodos([ann, bob, cat], "apples+ cheese dates eggs figs");
  expect([await titlesOf(bob), await titlesOf(cat)]).toEqual(Array(2).fill(await titlesOf(ann)));

  await press(ann, "Undo");
  await waitForTodos([ann, bob, cat], "apples+ cheese dates figs");
}, 240_000);

test("the shared mode of TodoMVC starts with one command", async () => {
  const site = await startTodoMvc("--shared");
  stops.push(site.close);
  const [ann, bob] = [await visit(site.url), await visit(site.url)];
  await add(ann, "milk");
  await waitForTodos([bob], "milk");
  expect(await titlesOf(bob)).toEqual(["milk"]);
}, 240_000);
