// Follows docs/setup.md with Vite, Vitest, Next and Jest, and in pages with no bundler.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { attempt, createProject, launchChromium, node24, serveDirectory } from "../harness.js";
import { outcome, projectWith, recipe, stores } from "./recipes.js";

let browser;
const cleanups = [];
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

function temporary(project) {
  cleanups.push(project.remove);
  return project;
}

/** Opens a page, and resolves to its first `console.log` and the files that it asked for. */
async function firstLog(url) {
  const page = await browser.newPage();
  cleanups.push(() => page.close());
  const requests = [];
  page.on("request", (request) => requests.push(new URL(request.url()).pathname));
  const logged = new Promise((resolve, reject) => {
    page.on("pageerror", reject);
    page.on("console", (message) => message.type() === "log" && resolve(message.text()));
  });
  const [text] = await Promise.all([logged, page.goto(url)]);
  return { text, requests };
}

async function serve(...parts) {
  const server = await serveDirectory(path.join(...parts));
  cleanups.push(server.close);
  return server.url;
}

const runTool = (project, name, ...parameters) =>
  project.run(node24(), [`node_modules/.bin/${name}`, ...parameters], {
    env: { NO_COLOR: "1", NEXT_TELEMETRY_DISABLED: "1" },
  });

describe.each([
  ["standard", "vite.config.mjs"],
  ["legacy", "tsconfig.json"],
])("with %s decorators and the page's %s,", (dialect, configuration) => {
  const createApplication = () =>
    temporary(
      projectWith(
        { vite: "8", vitest: "5", "@rolldown/plugin-babel": "0.3" },
        {
          ...recipe(configuration),
          "store.ts": stores[dialect],
          "main.ts": `import { exercise } from "./store"; console.log(exercise());`,
          "index.html": `<script type="module" src="./main.ts"></script>`,
          "store.test.ts": `import { expect, test } from "vitest";
            import { exercise } from "./store";
            test("store", () => expect(exercise()).toBe("${outcome("development")}"));`,
          "serve.mjs": `import { createServer } from "vite";
            const options = { logLevel: "silent", cacheDir: ".vite", server: { host: "127.0.0.1", port: 0 } };
            console.log((await (await createServer(options)).listen()).resolvedUrls.local[0]);`,
        },
      ),
    );

  test("Vite's server gives the development build", async () => {
    const server = spawn(node24(), ["serve.mjs"], {
      cwd: createApplication().directory,
      env: { PATH: process.env.PATH },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(server, "exit");
    cleanups.push(() => (server.kill(), ended));
    const [url] = await once(createInterface(server.stdout), "line");
    expect((await firstLog(url)).text).toBe(outcome("development"));
  });

  test("Vite builds with the production build", async () => {
    const project = createApplication();
    runTool(project, "vite", "build");
    const url = await serve(project.directory, "dist");
    expect((await firstLog(`${url}/index.html`)).text).toBe(outcome("production"));
  });

  test("Vitest runs a test", () => {
    expect(runTool(createApplication(), "vitest", "run")).toMatch(/Tests +1 passed/);
  });
});

test.each([
  ["standard", ".babelrc"],
  ["legacy", "tsconfig.json"],
])("Next renders and hydrates with %s decorators and the page's %s", async (dialect, file) => {
  const types = { typescript: "5.9", "@types/node": "20", "@types/react": "19" };
  const project = temporary(
    projectWith(
      { next: "16", react: "19", "react-dom": "19", ...types },
      {
        ...recipe(file),
        "next.config.mjs": `export default { output: "export", typescript: { ignoreBuildErrors: true } };`,
        "app/store.ts": stores[dialect],
        "app/layout.jsx": `export default ({ children }) => <html><body>{children}</body></html>;`,
        "app/page.jsx": `"use client";
          import { observer } from "derivant/react";
          import { useEffect, useState } from "react";
          import { Counter, exercise } from "./store";
          export default observer(function Page() {
            const [counter] = useState(() => new Counter());
            const { double } = counter;
            useEffect(() => (double === 2 ? counter.add() : console.log(exercise())), [double]);
            return <p>{"double: " + double}</p>;
          });`,
      },
    ),
  );
  runTool(project, "next", "build");
  const url = `${await serve(project.directory, "out")}/index.html`;
  expect(await (await fetch(url)).text()).toContain("<p>double: 2</p>");
  expect((await firstLog(url)).text).toBe(outcome("production"));
});

test("Jest runs a test under node and jsdom", () => {
  const check = (environment) => `/** @jest-environment ${environment} */
    import { exercise } from "./store";
    test("store", () => expect(exercise()).toBe("${outcome("development")}"));`;
  const project = temporary(
    projectWith(
      { jest: "30", "jest-environment-jsdom": "30", "@babel/preset-env": "7" },
      {
        ...recipe("babel.config.cjs"),
        "store.js": stores.standard,
        "node.test.js": check("node"),
        "jsdom.test.js": check("jsdom"),
      },
    ),
  );
  const jest = ["node_modules/.bin/jest", "--runInBand", "--no-cache"];
  const { stderr } = attempt(process.execPath, jest, { cwd: project.directory });
  expect(stderr).toMatch(/Tests: +2 passed, 2 total/);
});

test.each(["modules.html", "script.html"])("%s loads production files alone", async (page) => {
  const project = temporary(createProject(recipe(page)).unpack());
  const { text, requests } = await firstLog(`${await serve(project.directory)}/${page}`);
  expect(text).toBe("1");
  const others = requests.filter((file) => !/production|favicon/.test(file));
  expect(others).toEqual([`/${page}`]);
});
