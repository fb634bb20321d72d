// `why` and the inspector give the line of a TypeScript store under real development servers.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { freePort } = require("./free-port.js");
const { createProject, launchChromium } = require("./harness.js");

/** The types and the enum make every line of the compiled file differ from its source. */
const store = `import { autorun, makeAutoObservable } from "derivant";
import { mountInspector, why } from "derivant/devtools";
import { createUndoManager } from "derivant/history";
import { bindYjs } from "derivant/yjs";
import * as Y from "yjs";

interface Line {
  title: string;
  price: number;
}

enum Currency {
  Euro,
  Pound,
}

class Cart {
  lines: Line[] = [];
  currency = Currency.Euro;

  constructor() {
    makeAutoObservable(this, {}, { name: "cart" });
  }

  add(line: Line): void {
    // Prices are in €.
    this.lines.push(line);
  }
}

export function start(edition: unknown): void {
  const cart = new Cart();
  const history = createUndoManager(cart);
  const view = autorun(() => cart.lines.length, { name: "view" });
  const explain = () => ({ text: String(why(view)), location: why(view).writes[0].location });
  const page = window as unknown as Record<string, any>;
  page.unmount?.();
  page.unmount = mountInspector({ stores: { cart }, open: true });
  page.add = () => {
    cart.add({ title: "Tea", price: 3 });
    return explain();
  };
  page.undo = () => {
    history.undo();
    return explain();
  };
  page.receive = () => {
    const [doc, theirs, theirDoc] = [new Y.Doc(), new Cart(), new Y.Doc()];
    const bindings = [bindYjs(cart, doc), bindYjs(theirs, theirDoc)];
    theirs.add({ title: "Milk", price: 1 });
    // As from a provider, no code of the program is on the stack.
    const update = Promise.resolve(Y.encodeStateAsUpdate(theirDoc));
    update.then(Y.applyUpdate.bind(null, doc)).then(() => (page.received = explain()));
    setTimeout(() => bindings.forEach((binding) => binding.dispose()));
  };
  page.edition = edition;
}

export const edition: number = 1;
`;
/** A later edition, in which the write has moved. */
const edit = (edition) =>
  store
    .replace("interface Line", `${"// A comment.\n".repeat(edition)}interface Line`)
    .replace("    // Prices", "    if (line.price < 0) {\n      return;\n    }\n    // Prices")
    .replace("number = 1", `number = ${edition}`);
const lineOf = (source, code) => source.split("\n").findIndex((text) => text.includes(code)) + 1;

const files = {
  "src/store.ts": store,
  "src/main.ts": `import { edition, start } from "./store";
    start(edition);
    if (import.meta.hot) import.meta.hot.accept("./store", (next) => next.start(next.edition));`,
  "index.html": `<!doctype html><link rel="icon" href="data:,"><body>
    <script type="module" src="/src/main.ts"></script>`,
  "src/entry.js": `import { edition, start } from "./store";
    start(edition);
    import.meta.webpackHot.accept("./store", () => start(edition));`,
  "static/index.html": `<!doctype html><link rel="icon" href="data:,"><body>
    <script src="/main.js"></script>`,
  "webpack.config.js": `module.exports = ({ devtool }) => ({
    mode: "development",
    devtool,
    entry: "./src/entry.js",
    resolve: { extensions: [".ts", ".js"] },
    module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }] },
    devServer: { static: { directory: "static", watch: false } },
  });`,
  "tsconfig.json": {
    compilerOptions: { target: "es2022", moduleResolution: "bundler", sourceMap: true },
  },
  "app/layout.jsx": `export const metadata = { icons: "data:," };
    export default function Layout({ children }) { return <html><body>{children}</body></html>; }`,
  "app/page.jsx": `"use client";
    import { useEffect } from "react";
    import { edition, start } from "../src/store";
    export default function Page() { useEffect(() => start(edition), [edition]); return <p>Shop {edition}</p>; }`,
};

const vite = (port) => ["vite/bin/vite.js", "--host", "127.0.0.1", "--port", port];
const webpack = (devtool) => (port) => [
  ...["webpack/bin/webpack.js", "serve", "--env", `devtool=${devtool}`],
  ...["--host", "127.0.0.1", "--port", port],
];
const next = (bundler) => (port) => [
  "next/dist/bin/next",
  "dev",
  bundler,
  "-H",
  "127.0.0.1",
  "-p",
  port,
];

let project, browser, server, page, logged;
beforeAll(async () => {
  project = createProject(files);
  project.install(
    "vite@8",
    "next@16",
    "react@19",
    "react-dom@19",
    "typescript@5.9",
    "@types/node@20",
    "@types/react@19",
    "webpack@5",
    "webpack-cli@6",
    "webpack-dev-server@5",
    "ts-loader@9",
    "yjs@13",
  );
  project.unpack();
  browser = await launchChromium();
}, 600_000);
afterAll(async () => {
  await browser?.close();
  project?.remove();
});
afterEach(async () => {
  await page?.close();
  if (server?.exitCode === null) {
    // Next starts processes of its own, so the whole group is ended.
    process.kill(-server.pid, "SIGKILL");
    await once(server, "exit");
  }
});

/** Starts a development server on the first edition of the store, and opens its page. */
async function open(command) {
  project.write({ "src/store.ts": store, "tsconfig.json": files["tsconfig.json"] });
  const port = await freePort();
  const [program, ...parameters] = command(String(port));
  server = spawn(process.execPath, [`node_modules/${program}`, ...parameters], {
    cwd: project.directory,
    env: { PATH: process.env.PATH, HOME: project.directory, NEXT_TELEMETRY_DISABLED: "1" },
    stdio: ["ignore", "ignore", "pipe"],
    detached: true,
  });
  let output = "";
  server.stderr.on("data", (data) => (output += data));
  const url = `http://127.0.0.1:${port}/`;
  while (
    !(await fetch(url).then(
      (response) => response.text(),
      () => false,
    ))
  ) {
    if (server.exitCode !== null)
      throw new Error(`${program} exited with ${server.exitCode}\n${output}`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(60_000);
  logged = [];
  page.on("console", (entry) => /error|warning/.test(entry.type()) && logged.push(entry.text()));
  page.on("pageerror", (error) => logged.push(error.stack));
  await page.goto(url);
  await page.waitForFunction(() => window.edition === 1);
}

async function expectTrueLines(source) {
  const line = lineOf(source, "this.lines.push");
  // It is asked in the same task as the write, before any map can have arrived.
  const { text, location } = await page.evaluate(() => window.add());
  expect(location).toEqual({
    file: expect.stringMatching(/\/src\/store\.ts$/),
    line,
    column: expect.any(Number),
  });
  expect(text.split(", at ")[1]).toBe(`${location.file}:${line}:${location.column}`);
  await page.locator(".detail code").waitFor();
  expect(await page.locator(".detail .write .muted").allTextContents()).toEqual([
    `in action add, at store.ts:${line}this.lines.push(line);`,
  ]);
  // What another entry point writes is traced past it, to the program's call.
  expect((await page.evaluate(() => window.undo())).location).toMatchObject({
    file: location.file,
    line: lineOf(source, "history.undo()"),
  });
}

test.each([
  ["Vite", vite],
  ["webpack with source-map", webpack("source-map")],
  ["webpack with cheap-module-source-map", webpack("cheap-module-source-map")],
  ["webpack with eval-source-map", webpack("eval-source-map")],
  ["Next with Turbopack", next("--turbopack")],
  ["Next with webpack", next("--webpack")],
])(
  "under %s a write has its line in the source, also after hot updates",
  async (name, command) => {
    await open(command);
    await expectTrueLines(store);
    await page.evaluate(() => (window.isSamePage = true));
    for (const edition of [2, 3]) {
      project.write({ "src/store.ts": edit(edition) });
      await page.waitForFunction((wanted) => window.edition === wanted, edition);
      expect(await page.evaluate(() => window.isSamePage)).toBe(true);
      await expectTrueLines(edit(edition));
    }
    await page.evaluate(() => window.receive());
    const { text } = await (await page.waitForFunction(() => window.received)).jsonValue();
    expect(text).toMatch(/ in action yjs\.remote$/);
    expect(logged).toEqual([]);
  },
  300_000,
);

test.each(["eval", "hidden-source-map"])(
  "under webpack with %s, which shows no map, the position is said to be in generated code",
  async (devtool) => {
    await open(webpack(devtool));
    const { text, location } = await page.evaluate(() => window.add());
    expect(location).toMatchObject({
      file: expect.stringMatching(/store\.ts|main\.js/),
      isGenerated: true,
    });
    expect(text).toMatch(/:\d+:\d+ \(generated code: no source map\)$/);
    await page.getByRole("treeitem").filter({ hasText: "(generated)" }).waitFor();
    expect(logged).toEqual([]);
  },
  300_000,
);
