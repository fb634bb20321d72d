// What a mock cannot show of `persist`: a real quota, a page that really goes, and a second tab.
const { useSite } = require("./history-site.js");

const html = `<!doctype html><script type="module">
  import { action, observable } from "./production/index.mjs";
  import { persist } from "./production/history.mjs";
  window.state = observable({ text: "", due: new Map() });
  window.edit = action((values) => void Object.assign(state, values));
  const version = Number(location.hash.slice(1) || 1);
  const settings = { key: "k", storage: localStorage, delay: 60_000, onError() {} };
  window.saved = persist(state, { ...settings, version, migrate: (old) => old });
</script>`;

const visit = useSite(() => ({ "index.html": html }));
const openTab = (version = 1) => visit(`index.html#${version}`);

const save = (page, length) =>
  page.evaluate(async (length) => {
    window.edit({ text: "x".repeat(length) });
    return [await window.saved.flush(), window.saved.error?.code];
  }, length);

test("a change that still waits for its write survives a reload", async () => {
  const page = await openTab();
  await page.evaluate(() => window.edit({ due: new Map([[7, new Date(5)]]) }));
  expect(await page.evaluate(() => localStorage.k)).not.toContain("Date");
  await page.reload();
  expect(await page.evaluate(() => window.state.due.get(7).getTime())).toBe(5);
});

test("a full localStorage is reported, and keeps the last good copy", async () => {
  const page = await openTab();
  expect(await save(page, 3)).toEqual([true, undefined]);
  expect(await save(page, 6_000_000)).toEqual([false, "storage-full"]);
  await page.reload();
  expect(await page.evaluate(() => window.state.text)).toBe("xxx");
});

test("an old tab does not overwrite what a newer program has stored", async () => {
  const [old, newer] = [await openTab(1), await openTab(2)];
  expect(await save(newer, 2)).toEqual([true, undefined]);
  await old.waitForFunction(() => localStorage.k.includes("xx"), null, { polling: 50 });
  expect(await save(old, 1)).toEqual([false, "stored-data-newer"]);
});
