// Takes the application in shop/, written for MobX 6, through the two steps of a switch: the change
// to package.json, and then the change of the bindings' import.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { createProject, launchChromium, packedTarball } = require("../harness.js");
const { stacks } = require("./stacks.js");

const { react, "react-dom": reactDom, "mobx-react": full, "mobx-react-lite": lite } = stacks[6];
const dependencies = {
  "@vitejs/plugin-react": "6",
  mobx: "6.16.1",
  "mobx-react": full,
  "mobx-react-lite": lite,
  react,
  "react-dom": reactDom,
  vite: "8",
};
const manifest = { private: true, type: "module", dependencies };

/** Serves the application on a free port, and prints its address. */
const server = `
  import { build, createServer, preview } from "vite";
  const address = { host: "127.0.0.1", port: 0 };
  const logLevel = "warn";
  const server = process.argv[2] === "development"
    ? await (await createServer({ logLevel, server: address })).listen()
    : (await build({ logLevel }), await preview({ logLevel, preview: address }));
  console.log(server.resolvedUrls.local[0]);`;

let browser, project;
beforeAll(async () => {
  browser = await launchChromium();
  project = createProject({
    "package.json": manifest,
    "tsconfig.json": {
      compilerOptions: { experimentalDecorators: true, useDefineForClassFields: true },
    },
    "vite.config.js": `import react from "@vitejs/plugin-react"; export default { plugins: [react()] };`,
    "serve.js": server,
  });
  fs.cpSync(path.join(__dirname, "shop"), project.directory, { recursive: true });
  project.install();
});
afterAll(async () => {
  project?.remove();
  await browser?.close();
});

function edit(file, from, to) {
  const text = fs.readFileSync(path.join(project.directory, file), "utf8");
  expect(text).toMatch(from);
  project.write({ [file]: text.replace(from, to) });
}

/** Opens the application, and returns what the page logged as warnings and errors during `use`. */
async function visit(mode, use) {
  const child = spawn(process.execPath, ["serve.js", mode], {
    cwd: project.directory,
    env: { ...process.env, NODE_ENV: mode },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const page = await browser.newPage();
  try {
    const [output] = await Promise.race([once(child.stdout, "data"), exited]);
    const logged = [];
    page.on("console", (line) => /warning|error/.test(line.type()) && logged.push(line.text()));
    page.on("pageerror", (error) => logged.push(error.stack));
    page.setDefaultTimeout(120_000);
    await page.goto(`${output}`.trim());
    await page.waitForSelector("#add-tea");
    await use(page);
    // mobx-react says this of itself, on any MobX.
    return logged.filter((text) => !text.startsWith("[mobx-react] disposeOnUnmount"));
  } finally {
    await page.close();
    child.kill();
    await exited;
  }
}

async function shop(page) {
  const screen = async () => [
    (await page.innerText("main")).replace(/\s+/g, " "),
    await page.title(),
  ];
  for (const name of ["tea", "tea", "jam"]) await page.click(`#add-${name}`);
  expect(await screen()).toEqual(["teajam 2 tea 1 jam hidetotal 11", "total 11"]);
  expect(await page.innerText(".last")).toBe("1 jam");
  await page.fill("input", "te");
  await page.click("#remove-jam");
  expect(await screen()).toEqual(["tea 2 tea hidetotal 6", "total 6"]);
  await page.click("#toggle");
  await page.click("#add-tea");
  expect(await screen()).toEqual(["tea showtotal 9", "total 6"]);
  await page.click("#toggle");
  expect(await screen()).toEqual(["tea 3 tea hidetotal 9", "total 9"]);
}

function builtCode() {
  const assets = path.join(project.directory, "dist", "assets");
  return fs
    .readdirSync(assets)
    .map((name) => fs.readFileSync(path.join(assets, name), "utf8"))
    .join();
}

const modes = ["development", "production"];

test.each(modes)("on MobX 6 the application runs in %s", async (mode) => {
  expect(await visit(mode, shop)).toEqual([]);
  if (mode === "production") expect(builtCode()).toContain("[MobX]");
});

describe("after the change to package.json", () => {
  beforeAll(() => {
    const mobx = `file:${packedTarball()}`;
    const switched = { ...manifest, dependencies: { ...dependencies, mobx }, overrides: { mobx } };
    project.write({ "package.json": switched }).install();
  });

  test.each(modes)("the application runs in %s", async (mode) => {
    expect(await visit(mode, shop)).toEqual([]);
    if (mode === "production") expect(builtCode()).not.toContain("[MobX]");
  });

  describe("and to the imports of the bindings", () => {
    beforeAll(() => {
      for (const file of ["App", "classes", "main"]) {
        edit(`src/${file}.tsx`, /"mobx-react(-lite)?"/, '"mobx/react"');
      }
    });

    test.each(modes)("the application runs in %s", async (mode) => {
      expect(await visit(mode, shop)).toEqual([]);
      if (mode === "production") expect(builtCode()).not.toContain("[mobx-react");
    });

    test("Fast Refresh keeps a local observable until its initialiser is edited", async () => {
      const logged = await visit("development", async (page) => {
        await page.click("#add-tea");
        await page.click("#toggle");
        edit("src/App.tsx", "<output>total", "<output>sum");
        await page.waitForSelector("text=sum 3");
        expect(await page.innerText("#toggle")).toBe("show");
        edit("src/App.tsx", '"hide"', '"fold"');
        await page.waitForSelector("text=fold");
        await page.click("#add-jam");
        expect(await page.innerText("output")).toBe("sum 8");
      });
      expect(logged).toEqual([]);
    });
  });
});
