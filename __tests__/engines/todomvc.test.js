const { launchChromium } = require("./harness.js");
const { startTodoMvc } = require("./todomvc-server.js");

const KEY = "todos-derivant";

/** Runs in the page. Lists the components of each commit, as React's developer tools find them. */
function recordRenders() {
  const PERFORMED_WORK = 1;
  window.renders = [];
  function visit(fiber) {
    if (typeof fiber.type === "function" && fiber.flags & PERFORMED_WORK) {
      window.renders.push(fiber.type.name);
    }
    if (fiber.child === fiber.alternate?.child) return;
    for (let child = fiber.child; child; child = child.sibling) visit(child);
  }
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    checkDCE() {},
    inject: () => 1,
    onCommitFiberRoot: (_, root) => visit(root.current),
  };
}

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

describe.each([
  ["development", []],
  ["production", ["--production"]],
])("TodoMVC in %s", (_, flags) => {
  let server, page, logged;
  beforeAll(async () => void (server = await startTodoMvc(...flags)));
  afterAll(() => server?.close());

  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(30_000);
    logged = [];
    page.on("console", (message) => logged.push(message.text()));
    page.on("pageerror", (error) => logged.push(error.stack));
    await page.addInitScript(recordRenders);
    await page.goto(server.url);
    await page.waitForSelector(".new-todo");
  });
  afterEach(async () => {
    await page.close();
    expect(logged).toEqual([]);
  });

  const row = (index) => page.locator(".todo-list li").nth(index);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const count = () => page.textContent(".todo-count");
  const stored = () => page.evaluate((key) => localStorage.getItem(key), KEY);
  /** The titles on the page, with a tick before those that are completed. */
  const shown = () =>
    page.$$eval(".todo-list li", (rows) =>
      rows.map((item) => (item.matches(".completed") ? "✓" : "") + item.textContent),
    );
  async function add(...titles) {
    for (const title of titles) {
      await page.fill(".new-todo", title);
      await page.keyboard.press("Enter");
    }
  }
  async function edit(index, title) {
    await row(index).locator("label").dblclick();
    await page.fill(".edit:focus", title);
  }
  async function remove(index) {
    await row(index).hover();
    await row(index).locator(".destroy").click();
  }
  async function follow(name, navigate = () => page.getByRole("link", { name }).click()) {
    await navigate();
    await page.waitForSelector(`.filters .selected:text-is("${name}")`);
  }
  async function reload() {
    await page.reload();
    await page.waitForSelector(".new-todo");
  }
  const answerSamples = (json) => page.route("**/samples.json", (route) => route.fulfill({ json }));

  test("starts empty, with the field in focus", async () => {
    expect(await page.locator(".main, .footer").count()).toBe(0);
    expect(await page.locator(".new-todo:focus").count()).toBe(1);
  });

  test("adds trimmed titles, ignores blank ones, and counts what is left", async () => {
    await add("  tea  ", "   ");
    expect([await shown(), await count()]).toEqual([["tea"], "1 item left"]);
    await add("jam");
    expect([await shown(), await count()]).toEqual([["tea", "jam"], "2 items left"]);
    expect(await page.inputValue(".new-todo")).toBe("");
  });

  test("toggles one and all, deletes, and clears what is completed", async () => {
    await add("tea", "jam", "rye");
    expect(await button("Clear completed").count()).toBe(0);
    await page.click("label[for=toggle-all]");
    expect([await shown(), await count()]).toEqual([["✓tea", "✓jam", "✓rye"], "0 items left"]);
    await row(0).locator(".toggle").click();
    expect(await page.isChecked(".toggle-all")).toBe(false);
    await row(0).locator(".toggle").click();
    expect(await page.isChecked(".toggle-all")).toBe(true);
    await page.click("label[for=toggle-all]");
    await row(1).locator(".toggle").click();
    await remove(0);
    expect(await shown()).toEqual(["✓jam", "rye"]);
    await button("Clear completed").click();
    expect(await shown()).toEqual(["rye"]);
  });

  test("saves an edit on Enter or blur, drops it on Escape, and deletes an emptied todo", async () => {
    await add("tea", "jam", "rye", "oil");
    await edit(0, " green tea ");
    expect(await row(0).locator(".toggle").isVisible()).toBe(false);
    await page.keyboard.press("Enter");
    await edit(1, "plum jam");
    await page.click(".new-todo");
    await edit(2, "never saved");
    await page.keyboard.press("Escape");
    await edit(3, "  ");
    await page.keyboard.press("Enter");
    expect(await shown()).toEqual(["green tea", "plum jam", "rye"]);
    expect(await page.locator(".editing").count()).toBe(0);
  });

  test("keeps the filter in the URL, through going back and a reload", async () => {
    await add("tea", "jam", "rye");
    await row(1).locator(".toggle").click();
    await follow("Active");
    expect([page.url(), await shown()]).toEqual([`${server.url}#/active`, ["tea", "rye"]]);
    await row(0).locator(".toggle").click();
    await follow("Completed");
    expect(await shown()).toEqual(["✓tea", "✓jam"]);
    await follow("Active", () => page.goBack());
    await reload();
    expect(await shown()).toEqual(["rye"]);
    await follow("All", () => page.goto(`${server.url}#/nonsense`));
    expect(await shown()).toEqual(["✓tea", "✓jam", "rye"]);
  });

  test("survives a reload with working todos, which is no step to undo", async () => {
    await add("tea", "jam");
    await row(0).locator(".toggle").click();
    await reload();
    expect([await shown(), await button("Undo").isDisabled()]).toEqual([["✓tea", "jam"], true]);
    await row(1).locator(".toggle").click();
    expect(await shown()).toEqual(["✓tea", "✓jam"]);
  });

  test("says so when what is stored is corrupt, and does not overwrite it", async () => {
    await page.evaluate((key) => localStorage.setItem(key, "{broken"), KEY);
    await reload();
    await add("tea");
    expect(await page.textContent("[role=alert]")).toContain("not being saved");
    await reload();
    expect(await stored()).toBe("{broken");
  });

  test("undoes and redoes each action as one step, and saves the result", async () => {
    const states = [await shown()];
    for (const step of [
      () => add("tea"),
      () => add("jam"),
      () => add("rye"),
      () => edit(0, "green tea").then(() => page.keyboard.press("Enter")),
      () => remove(1),
      () => page.click("label[for=toggle-all]"),
      () => button("Clear completed").click(),
    ]) {
      await step();
      states.push(await shown());
    }
    for (const state of states.slice(0, -1).reverse()) {
      await button("Undo").click();
      expect(await shown()).toEqual(state);
    }
    expect(await button("Undo").isDisabled()).toBe(true);
    for (const state of states.slice(1)) {
      await button("Redo").click();
      expect(await shown()).toEqual(state);
    }
    expect(await button("Redo").isDisabled()).toBe(true);
    await button("Undo").click();
    await reload();
    expect(await shown()).toEqual(["✓green tea", "✓rye"]);
  });

  test("undoes and redoes from the keyboard, except in a field with text", async () => {
    await add("tea", "jam");
    await page.keyboard.press("Control+z");
    expect(await shown()).toEqual(["tea"]);
    await page.keyboard.press("Control+Shift+z");
    await page.keyboard.type("r");
    await page.keyboard.press("Control+z");
    expect(await shown()).toEqual(["tea", "jam"]);
  });

  test("fetches samples in a flow, as one step to undo", async () => {
    let answer;
    const asked = new Promise((resolve) => (answer = resolve));
    await page.route("**/samples.json", answer, { times: 1 });
    await button("Add samples").click();
    expect(await button("Loading…").isDisabled()).toBe(true);
    await (await asked).continue();
    await row(0).waitFor();
    expect(await shown()).toEqual(require("../../docs/examples/todomvc/samples.json"));
    await button("Undo").click();
    expect([await shown(), await button("Undo").isDisabled()]).toEqual([[], true]);
  });

  test("says so when the samples do not load", async () => {
    await answerSamples({ not: "a list" });
    await button("Add samples").click();
    await page.getByText("The samples did not load.").waitFor();
    expect(await shown()).toEqual([]);
  });

  test("keeps a title with markup as text", async () => {
    const title = `<img src=x onerror="console.error('ran')"><b>&amp;</b>`;
    await add(title);
    expect(await shown()).toEqual([title]);
    await reload();
    expect([await shown(), await page.locator("img, b").count()]).toEqual([[title], 0]);
  });

  test("renders one row and the summary when one of 1,000 todos is toggled", async () => {
    await answerSamples(Array.from({ length: 1000 }, (_, index) => `todo ${index}`));
    await button("Add samples").click();
    await row(999).waitFor();
    await reload();
    const takeRenders = () => page.evaluate(() => window.renders.splice(0));
    expect((await takeRenders()).filter((name) => name === "TodoRow").length).toBeGreaterThan(999);

    await row(500).locator(".toggle").click();
    await page.waitForFunction((key) => localStorage.getItem(key).includes("true"), KEY);
    expect(await takeRenders()).toEqual(["TodoRow", "Summary"]);
    expect([(await shown())[500], await count()]).toEqual(["✓todo 500", "999 items left"]);
  });
});
