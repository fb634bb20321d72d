// Renders the diagrams with Graphviz and Mermaid, and reads the text back from the pictures.
const path = require("node:path");
const { autorun, computed, observable } = require("../../dist/development/index.cjs");
const { toDot, toMermaid } = require("../../dist/development/devtools.cjs");
const { attempt, createProject, findProgram, launchChromium } = require("./harness.js");

const awkward = [
  "Cart@1.total",
  'a"] --> b["c',
  '"]; b [label="c',
  "<b>bold</b><br><img src=x>",
  "&amp; #35; &#65; ;",
  "back\\slash \\N \\l \\",
  "`**mark** _down_` [a](b) ~~c~~",
  "1. first",
  "- item",
  "# title",
  "www.example.test a@example.test",
  "$$x^2$$ fa:fa-car",
  "%%{init: {}}%% end",
  "style a fill:#f00;",
  "{a|b} (c) 世界 😀",
];

function watchAwkward() {
  const boxes = awkward.map((text) => observable.box(text, { name: text }));
  const broken = observable.box(0, { name: "line\nbreak\0\ud800" });
  const lines = awkward.map((text) => [text, JSON.stringify(text)]);
  return {
    dispose: autorun(() => [...boxes, broken].map((box) => box.get()), { name: "view" }),
    lines: [["view"], ...lines, ["line\\u000abreak\\u0000\\ud800", "0"]],
  };
}

/** 200 computeds that each read the same 40 boxes. */
function watchLarge() {
  const boxes = Array.from({ length: 40 }, () => observable.box(1));
  const sums = Array.from({ length: 200 }, () => computed(() => boxes.map((box) => box.get())));
  return { all: autorun(() => sums.map((sum) => sum.get())), few: boxes[0] };
}

let browser, page, project;
beforeAll(async () => {
  project = createProject().install("--ignore-scripts", "mermaid@11");
  browser = await launchChromium();
  page = await browser.newPage();
  await page.addScriptTag({
    path: path.join(project.directory, "node_modules", "mermaid", "dist", "mermaid.min.js"),
  });
});
afterAll(async () => {
  await browser?.close();
  project?.remove();
});

/** Each renderer resolves to the lines of text in each node, and the number of arrows. */
const renderers = {
  Graphviz(thing) {
    const dot = findProgram(["dot"], "apt-get install graphviz");
    const { status, stdout, stderr } = attempt(dot, ["-Tsvg"], { input: toDot(thing) });
    expect([status, stderr]).toEqual([0, ""]);
    return page.evaluate((text) => {
      const picture = new DOMParser().parseFromString(text, "image/svg+xml");
      const linesOf = (node) => Array.from(node.querySelectorAll("text"), (t) => t.textContent);
      const nodes = Array.from(picture.querySelectorAll(".node"), linesOf);
      return { nodes, arrows: picture.querySelectorAll(".edge").length };
    }, stdout);
  },
  Mermaid: (thing) =>
    page.evaluate(async (text) => {
      window.mermaid.initialize({ flowchart: { wrappingWidth: 2000 } });
      document.body.innerHTML = (await window.mermaid.render(`m${Date.now()}`, text)).svg;
      const labels = document.querySelectorAll(".node .nodeLabel");
      // Any element other than a line break would be markup that came from a name or a value.
      const linesOf = (label) =>
        label.querySelector(":not(p, br)")
          ? [label.innerHTML]
          : label.innerText.replaceAll("\u2060", "").split("\n");
      const arrows = document.querySelectorAll(".flowchart-link").length;
      return { nodes: Array.from(labels, linesOf), arrows };
    }, toMermaid(thing)),
};

describe.each(Object.entries(renderers))("%s", (_, render) => {
  test("shows names and values as the text that they are", async () => {
    const { dispose, lines } = watchAwkward();
    const { nodes, arrows } = await render(dispose);
    const cut = ([name, value]) => [name, ...(value ? [value.slice(0, 30)] : [])];
    expect(nodes.map(cut).sort()).toEqual(lines.map(cut).sort());
    expect(arrows).toBe(lines.length - 1);
  });

  test("renders a large graph, which says how much it leaves out", async () => {
    const { all, few } = watchLarge();
    expect((await render(all)).nodes).toContainEqual(["… 151 more"]);
    expect((await render(few)).nodes).toContainEqual(["… 151 more"]);
  });
});
