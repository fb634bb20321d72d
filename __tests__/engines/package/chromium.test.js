// Pages that load the packed files as they are, with no bundler and no `process`.
import { createProject, launchChromium, serveDirectory } from "../harness.js";
import { expectedLines, scenarioText } from "./oracle.js";

const dist = "./node_modules/derivant/dist";
let project, server, browser;

beforeAll(async () => {
  project = createProject({ "scenario.js": scenarioText }).unpack();
  server = await serveDirectory(project.directory);
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  await server?.close();
  project?.remove();
});

/** Opens a page with `body`, and resolves to what it passes to `report`. Any complaint fails it. */
async function visit(body) {
  const head = '<link rel="icon" href="data:,"><script src="scenario.js"></script>';
  project.write({ "index.html": `<!doctype html>${head}${body}` });
  const page = await browser.newPage();
  try {
    const { promise, resolve, reject } = withResolvers();
    page.on("pageerror", reject).on("console", (message) => reject(new Error(message.text())));
    await page.exposeFunction("report", resolve);
    const [reported] = await Promise.all([promise, page.goto(`${server.url}/index.html`)]);
    return reported;
  } finally {
    await page.close();
  }
}

function withResolvers() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

const asModule = (file) => (program) =>
  `<script type="module">import * as derivant from "${dist}/${file}"; ${program}</script>`;
const asScript = (file) => (program) =>
  `<script src="${dist}/${file}"></script><script>${program}</script>`;

describe.each([
  ["index.mjs", asModule, "production"],
  ["development/index.mjs", asModule, "development"],
  ["production/index.mjs", asModule, "production"],
  ["derivant.umd.development.js", asScript, "development"],
  ["derivant.umd.production.js", asScript, "production"],
])("%s in Chromium", (file, load, variant) => {
  test.each(["always", "never"])("runs the scenario with useProxies: %s", async (mode) => {
    const program = `derivant.configure({ useProxies: "${mode}" }); scenario(derivant, report);`;
    expect(await visit(load(file)(program))).toEqual(await expectedLines());
  });

  test(`is the ${variant} build`, async () => {
    const program = `let spied = false;
      derivant.spy(() => (spied = true));
      derivant.runInAction(() => {});
      report({ spied, process: typeof process });`;
    expect(await visit(load(file)(program))).toEqual({
      spied: variant === "development",
      process: "undefined",
    });
  });
});

test("the UMD build adds one global", async () => {
  const body = `<script>const before = Object.keys(window);</script>${asScript(
    "derivant.umd.development.js",
  )("report(Object.keys(window).filter((key) => !before.includes(key)))")}`;
  expect(await visit(body)).toEqual(["derivant"]);
});

test("an import map is enough for the other entry points, which share the root's graph", async () => {
  const imports = { derivant: `${dist}/index.mjs` };
  for (const entry of ["history", "devtools", "events", "http", "views"]) {
    imports[`derivant/${entry}`] = `${dist}/${entry}.mjs`;
  }
  const body = `<script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">
      import { autorun, observable, runInAction } from "derivant";
      import { getSnapshot } from "derivant/history";
      import "derivant/devtools";
      import "derivant/events";
      import "derivant/http";
      import "derivant/views";
      const store = observable({ count: 1 });
      const seen = [];
      autorun(() => seen.push(getSnapshot(store)));
      runInAction(() => store.count++);
      report(seen);
    </script>`;
  expect(await visit(body)).toEqual([{ count: 1 }, { count: 2 }]);
});
