// Two real pages on one origin, with Web Locks, storage events and a broadcast channel.
const fs = require("node:fs");
const path = require("node:path");
const { installOnce } = require("./harness.js");
const { useSite } = require("./history-site.js");

const html = `<!doctype html><script type="module">
  import { del, get, set } from "./idb-keyval.js";
  import { observable, runInAction } from "./production/index.mjs";
  import { persist } from "./production/history.mjs";
  const parameters = new URLSearchParams(location.search);
  const real = parameters.has("IndexedDB") ? { getItem: get, setItem: set, removeItem: del } : localStorage;
  Object.assign(window, { writes: 0, errors: [], edit: runInAction });
  const storage = {
    getItem: (key) => real.getItem(key),
    setItem: (key, text) => (window.writes++, real.setItem(key, text)),
    removeItem: (key) => real.removeItem(key),
  };
  window.state = observable({ installId: crypto.randomUUID(), theme: "light", cart: [] });
  const delay = Number(parameters.get("delay"));
  window.saved = persist(state, { key: "k", storage, delay, onError: ({ code }) => errors.push(code) });
</script>`;

const visit = useSite(() => {
  const tools = installOnce({ "idb-keyval": "6" });
  const library = fs.readFileSync(
    path.join(tools, "node_modules/idb-keyval/dist/index.js"),
    "utf8",
  );
  return { "index.html": html, "idb-keyval.js": library };
});

const until = (page, condition, argument) =>
  page.waitForFunction(condition, argument, { polling: 20 });

describe.each(["localStorage", "IndexedDB"])("on %s", (kind) => {
  async function openTab(delay = 0) {
    const page = await visit(`index.html?${kind}&delay=${delay}`);
    await until(page, () => window.saved?.status === "saved");
    return page;
  }
  const stateOf = (page) =>
    page.evaluate(() => JSON.parse(JSON.stringify([window.state, window.errors])));

  test("an open tab takes in another's change, and does not write", async () => {
    const [left, right] = [await openTab(), await openTab()];
    await left.evaluate(() => window.edit(() => window.state.cart.push("milk")));
    await until(right, () => window.state.cart.length === 1);
    expect(await right.evaluate(async () => [await window.saved.flush(), window.writes])).toEqual([
      true,
      0,
    ]);
    expect(await stateOf(right)).toEqual(await stateOf(left));
  });

  test("edits that wait in both tabs are both stored, and both tabs show them", async () => {
    const tabs = [await openTab(60_000), await openTab(60_000)];
    await tabs[0].evaluate(() => window.edit(() => window.state.cart.push("milk")));
    await tabs[1].evaluate(() => window.edit(() => (window.state.theme = "dark")));
    await Promise.all(tabs.map((tab) => tab.evaluate(() => window.saved.flush())));
    const hasBoth = () =>
      window.state.theme === "dark" &&
      window.state.cart.length === 1 &&
      window.saved.status === "saved";
    for (const tab of tabs) await until(tab, hasBoth);
    const [state, errors] = await stateOf(await openTab());
    expect([state.theme, state.cart, errors]).toEqual(["dark", ["milk"], []]);
  });

  test.each([false, true])(
    "two tabs that keep adding items lose none (with flush: %p)",
    async (flushes) => {
      const tabs = [await openTab(), await openTab()];
      const add = async ([name, flushes]) => {
        for (let count = 0; count < 40; count++) {
          window.edit(() => window.state.cart.push({ id: name + count }));
          if (flushes) await window.saved.flush();
          await new Promise((resolve) => setTimeout(resolve));
        }
      };
      await Promise.all(tabs.map((tab, index) => tab.evaluate(add, ["ab"[index], flushes])));
      for (const tab of tabs)
        await until(tab, () => window.state.cart.length === 80 && window.saved.status === "saved");
      const fresh = await openTab();
      await until(fresh, () => window.state.cart.length === 80);
      const [{ cart }, errors] = await stateOf(fresh);
      expect([new Set(cart.map(({ id }) => id)).size, errors]).toEqual([80, []]);
    },
  );

  test("after a log-out in one tab, the other does not bring the data back by itself", async () => {
    const [left, right] = [await openTab(), await openTab()];
    const [{ installId }] = await stateOf(left);
    await left.evaluate(() => window.saved.clear());
    await until(right, () => window.saved.status === "cleared");
    await Promise.all([left.close(), right.close()]);
    expect((await stateOf(await openTab()))[0].installId).not.toBe(installId);
  });
});

test("what the application's own pagehide listener changes is saved", async () => {
  const page = await visit(`index.html?delay=60000`);
  await page.evaluate(() =>
    addEventListener("pagehide", () => window.edit(() => (window.state.theme = "left"))),
  );
  await page.reload();
  expect(await page.evaluate(() => window.state.theme)).toBe("left");
});
