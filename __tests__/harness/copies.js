/** Loads the library again, as a second installation would. */
export function loadCopy() {
  let copy;
  jest.isolateModules(() => (copy = require("derivant")));
  return copy;
}

/** A copy with a graph and settings of its own, for settings that cannot be taken back. */
export function loadIsolatedCopy() {
  const copy = loadCopy();
  copy.configure({ isolateGlobalState: true, enforceActions: "never" });
  return copy;
}
