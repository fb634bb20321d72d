import { isObservableMap, isObservableSet, makeAutoObservable, runInAction } from "mobx";
import * as persist from "mobx-persist-store";
import { log, scenario, settle, watch } from "./transcript.mjs";

const stored = new Map();
const storage = {
  getItem: (key) => stored.get(key) ?? null,
  setItem: (key, text) => void (log("write", text), stored.set(key, text)),
  removeItem: (key) => void stored.delete(key),
};

class Settings {
  theme = "light";
  recent = [{ path: "a" }];
  sizes = new Map([["left", { width: 1 }]]);
  flags = new Set(["beta"]);
  seen = new Date(0);
  transient = 0;
  constructor() {
    makeAutoObservable(this, {}, { autoBind: true });
    const seen = { key: "seen", serialize: Number, deserialize: (time) => new Date(time) };
    const properties = ["theme", "recent", "sizes", "flags", seen];
    persist.makePersistable(this, { name: "settings", properties, storage });
  }
}

await scenario("a store is written whenever a persisted property changes", async () => {
  const settings = new Settings();
  watch("hydrated", () => persist.isHydrated(settings));
  await settle();
  runInAction(() => {
    settings.theme = "dark";
    settings.sizes.get("left").width = 2;
    settings.flags.add("new");
    settings.seen = new Date(7);
  });
  runInAction(() => settings.transient++);
  persist.pausePersisting(settings);
  runInAction(() => settings.recent.push({ path: "b" }));
  log(persist.isPersisting(settings));
  persist.startPersisting(settings);
  await settle();
  log(await persist.getPersistedStore(settings));
  persist.stopPersisting(settings);
});

await scenario("a new store is hydrated with observable maps and sets", async () => {
  const settings = new Settings();
  watch("width", () => settings.sizes.get("left").width);
  await settle();
  log(settings, isObservableMap(settings.sizes), isObservableSet(settings.flags));
  stored.set("settings", JSON.stringify({ sizes: [["left", { width: 3 }]] }));
  await persist.hydrateStore(settings);
  await persist.clearPersistedStore(settings);
  log(stored.size);
  persist.stopPersisting(settings);
});
