const fs = require("node:fs");
const path = require("node:path");
const { buildSync } = require("esbuild");
const { createProject, launchChromium, root, serveDirectory } = require("./harness.js");
const { startTodoMvc } = require("./todomvc-server.js");

let browser, page, logged;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  logged = [];
  page.on("console", (entry) => /error|warning/.test(entry.type()) && logged.push(entry.text()));
  page.on("pageerror", (error) => logged.push(error.stack));
});
afterEach(async () => {
  await page.close();
  expect(logged).toEqual([]);
});

const row = (text) => page.getByRole("treeitem").filter({ hasText: text });
const textsOf = (selector) => page.locator(selector).allTextContents();
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

describe("on the TodoMVC", () => {
  let server;
  beforeAll(async () => void (server = await startTodoMvc()));
  afterAll(() => server?.close());
  beforeEach(async () => {
    await page.goto(`${server.url}?inspect`);
    await page.getByRole("button", { name: "derivant" }).click();
    for (const title of ["Buy milk", "<img src=x> & more"]) {
      await page.fill(".new-todo", title);
      await press("Enter");
    }
    await page.locator(".toggle").first().click();
    await row("completed false → true").waitFor();
  });

  test("a render is traced through the computeds to the line in the source", async () => {
    await row("Summary").click();
    const source = fs.readFileSync(path.join(root, "docs/examples/todomvc/store.mjs"), "utf8");
    const code = "this.completed = !this.completed;";
    const line = source.split("\n").findIndex((text) => text.includes(code)) + 1;
    await page.locator(".detail code").waitFor();
    expect(await textsOf(".detail .write .muted")).toEqual([
      `in action toggle, at store.mjs:${line}${code}`,
    ]);
    const keys = (await textsOf(".shape.cause .name")).map((name) => name.split(".").pop());
    expect(keys.sort()).toEqual(["Summary", "activeCount", "completed", "completedCount"]);
    expect(await page.locator(".shape:not(.cause)").count()).toBeGreaterThan(3);

    await page.locator(".shape", { hasText: "activeCount" }).click();
    expect(await textsOf(".detail h3")).toEqual(["What it depends on", "What depends on it"]);
  });

  test("a render that strict mode repeats counts once", async () => {
    await page.getByRole("button", { name: "Clear", exact: true }).click();
    await page.locator(".toggle").last().click();
    await page.getByRole("tab", { name: "Reactions" }).click();
    expect(await row("TodoRow").locator(".figure").first().textContent()).toBe("1");
  });

  test("everything works from the keyboard, and the page hears none of it", async () => {
    await press("Alt+Shift+D");
    expect(await page.locator(".panel").count()).toBe(0);
    await press("Enter", "/");
    await page.keyboard.type("toggle(");
    await press("Enter", "ArrowDown", "ArrowRight", "Control+z");
    expect(await textsOf(".row[aria-selected=true] .tag")).toEqual(["write"]);
    expect(await page.locator("li.completed").count()).toBe(1);

    await press("Escape", "Tab", "Tab", "Tab", "ArrowLeft");
    expect(await page.locator("li.completed").count()).toBe(0);
    await press("Home");
    expect(await page.locator(".todo-list li").count()).toBe(0);
    await press("End");
    expect(await textsOf("li.completed label")).toEqual(["Buy milk"]);

    await press(...Array(8).fill("Shift+Tab"), "ArrowRight", ...Array(5).fill("Tab"));
    await press("ArrowDown", "ArrowDown", "ArrowRight", "ArrowDown", "Enter");
    expect(await textsOf(".row[aria-selected=true]")).toEqual(["todos: Array(2)"]);
  });

  test("the page makes room for the panel, and gets it back when the panel is folded", async () => {
    const boxOf = (selector) => page.locator(selector).boundingBox();
    const gap = async () => (await boxOf(".panel")).x - (await boxOf("html")).width;
    expect(await gap()).toBe(0);
    await page.locator(".grip").press("ArrowLeft");
    expect([await gap(), (await boxOf(".panel")).width]).toEqual([0, 552]);

    await page.setViewportSize({ width: 600, height: 500 });
    await page.locator(".panel[data-side=bottom]").waitFor();
    await page.evaluate(() => scrollTo(0, document.documentElement.scrollHeight));
    const body = await boxOf("body");
    expect(body.y + body.height).toBeLessThanOrEqual((await boxOf(".panel")).y + 1);

    await page.setViewportSize({ width: 1280, height: 900 });
    await press("Alt+Shift+D");
    expect((await boxOf("html")).width).toBe(1280);
  });

  test("the timeline has the user's actions, and not the status of saving and undo", async () => {
    await page.getByRole("button", { name: "Undo" }).click();
    await row("completed true → false").waitFor();
    await page.getByLabel("Search").fill("a");
    expect((await textsOf(".row")).join()).not.toMatch(/persist\.|UndoManager/);
  });

  test("a title stays text", async () => {
    await page.getByRole("tab", { name: "State" }).click();
    await page.getByLabel("Search").fill("<img");
    await row(/^title/).click();
    expect(await textsOf(".shape.observable .value")).toEqual(['"<img src=x> & more"']);
    expect(await page.locator("img").count()).toBe(0);
  });

  test.each(["light", "dark"])("all text has a contrast of 4.5 in %s", async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    await row("Summary").click();
    const { ground, lowest } = await page.locator(".panel").evaluate((panel) => {
      function luminance(colour) {
        const linear = (part) => (part <= 10 ? part / 3294 : (part / 269 + 0.0521) ** 2.4);
        const [red, green, blue] = colour.match(/\d+/g).map(linear);
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
      }
      function groundOf(node) {
        if (node.matches("text")) return getComputedStyle(node.parentNode.children[1]).fill;
        const colour = getComputedStyle(node).backgroundColor;
        return colour.startsWith("rgba") ? groundOf(node.parentNode) : colour;
      }
      const ratios = Array.from(panel.querySelectorAll(":not(title)"))
        .filter((node) => node.firstChild?.nodeType === Node.TEXT_NODE)
        .map((node) => {
          const { color, fill } = getComputedStyle(node);
          const ratio = luminance(node.matches("text") ? fill : color) / luminance(groundOf(node));
          return Math.max(ratio, 1 / ratio);
        });
      return { ground: luminance(groundOf(panel)), lowest: ratios.sort((a, b) => a - b)[0] };
    });
    expect(ground > 0.5).toBe(colorScheme === "light");
    expect(lowest).toBeGreaterThanOrEqual(4.5);
  });
});

describe("in a program of its own", () => {
  const program = `import { action, autorun, observable } from "derivant";
import { mountInspector, recordCauses, why } from "derivant/devtools";
export const state = observable({ log: [] }, {}, { name: "state" });
export const append = action("append", (item) => {
  state.log.push(item);
});
export const view = autorun(() => state.log.length, { name: "view" });
Object.assign(globalThis, { state, append, view, why });
if (globalThis.document) mountInspector({ stores: { state }, open: true, dock: "bottom" });
else {
  recordCauses();
  append(1);
  console.log(JSON.stringify(why(view).writes[0].location));
}`;
  let project, server;
  beforeAll(async () => {
    project = createProject({
      "main.mjs": program,
      "index.html": `<!doctype html><link rel="icon" href="data:,">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'self'; img-src data:; require-trusted-types-for 'script'">
        <script type="module" src="bundle.mjs"></script>`,
    }).unpack();
    buildSync({
      absWorkingDir: project.directory,
      entryPoints: ["main.mjs"],
      outfile: "bundle.mjs",
      bundle: true,
      format: "esm",
      sourcemap: "inline",
      conditions: ["development"],
    });
    server = await serveDirectory(project.directory);
  });
  afterAll(async () => {
    await server?.close();
    project?.remove();
  });

  test.each(
    [
      ["main.mjs"],
      ["--enable-source-maps", "main.mjs"],
      ["bundle.mjs"],
      ["--enable-source-maps", "bundle.mjs"],
    ].map((parameters) => [parameters]),
  )("node %j finds the line of a write", (parameters) => {
    const { file, line } = JSON.parse(project.node(parameters));
    const text = fs.readFileSync(path.join(project.directory, path.basename(file)), "utf8");
    expect(text.split("\n")[line - 1].trim()).toBe("state.log.push(item);");
  });

  test("under a strict content security policy it is styled, and reads inline maps", async () => {
    await page.goto(`${server.url}/index.html`);
    await page.evaluate(() => window.append("one"));
    await row("main.mjs:5").waitFor();
    expect(await row("append").boundingBox()).toMatchObject({ x: 0, height: 24 });
  });

  test("100,000 actions leave a bounded page that is drawn between them, not for each", async () => {
    await page.goto(`${server.url}/index.html`);
    const { paints, elements } = await page.evaluate(async () => {
      const { shadowRoot } = document.querySelector("derivant-inspector");
      const observer = new MutationObserver((records) => (paints += records.length));
      let paints = 0;
      observer.observe(shadowRoot.querySelector(".canvas"), { childList: true });
      for (let index = 1; index <= 100_000; index++) {
        window.append(index);
        if (index % 500 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
      return { paints, elements: shadowRoot.querySelectorAll("*").length };
    });
    expect(paints).toBeGreaterThan(0);
    expect(paints).toBeLessThanOrEqual(200);
    expect(elements).toBeLessThan(1000);
    await row("append(100000)").waitFor();
    expect((await page.locator(".canvas").boundingBox()).height).toBe(502 * 24);

    await page.getByRole("tab", { name: "Reactions" }).click();
    expect(await row("view").locator(".figure").first().textContent()).toBe("100,000");
    await page.getByLabel("Time travel").press("Home");
    expect(await page.evaluate(() => window.state.log.length)).toBeLessThan(100_000);
    await page.getByRole("button", { name: "Latest" }).click();
    expect(await page.evaluate(() => window.state.log.length)).toBe(100_000);
  });
});
