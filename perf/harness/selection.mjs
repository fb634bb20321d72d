// Works out which groups, rows and libraries a run covers.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { importGroup } from "./bundle.mjs";

const FIRST_GROUPS = ["graph", "stores", "memory", "growth"];

function groupNames(folder) {
  const found = readdirSync(folder).filter((name) => existsSync(join(folder, name, "index.mjs")));
  return [...new Set([...FIRST_GROUPS.filter((name) => found.includes(name)), ...found])];
}

/** `graph` selects a group, `graph/grid` its rows with "grid" in their name, `grid` any such row. */
function parseFilter(text, names) {
  const [first, second] = text.split("/");
  if (second !== undefined) return { text, group: first, row: second };
  return names.includes(first) ? { text, group: first, row: "" } : { text, row: first };
}

function librariesOf(group, { build, baseline }) {
  const { derivant, ...peers } = group.libraries;
  return {
    derivant: { ...derivant, root: build },
    ...(baseline && { baseline: { ...derivant, root: baseline } }),
    ...peers,
  };
}

function selectRow(name, row, group, options) {
  const { variant } = options;
  const against = row.against ?? group.variants?.[variant]?.against ?? group.against;
  const essential = options.essential || variant !== "production";
  const libraries = Object.keys(group.libraries).filter((library) => {
    if (options.libraries && !options.libraries.includes(library)) return false;
    if (library === "derivant" || library === "baseline") return true;
    if (row.libraries && !row.libraries.includes(library)) return false;
    return !essential || against.includes(library);
  });
  return { name, description: row.description, against, libraries };
}

/** The groups to run, each with its selected rows and the libraries that run each row. */
export async function selectGroups(options) {
  const { groupsFolder, variant, engine } = options;
  const names = groupNames(groupsFolder);
  const filters = options.filters.map((text) => parseFilter(text, names));
  const unused = new Set(filters);
  const selected = [];
  for (const name of names) {
    const own = filters.filter((filter) => (filter.group ?? name) === name);
    if (filters.length > 0 && own.length === 0) continue;
    const folder = join(groupsFolder, name);
    const group = { measure: "time", ...(await importGroup(folder)), name, folder };
    if (group.engines && !group.engines.includes(engine)) continue;
    if (variant !== "production" && !group.variants?.[variant]) continue;
    group.libraries = librariesOf(group, options);
    const rows = [];
    for (const [rowName, row] of Object.entries(group.rows)) {
      const matching = own.filter((filter) => rowName.includes(filter.row));
      if (filters.length > 0 && matching.length === 0) continue;
      if (row.needsProxies && variant === "es5") continue;
      matching.forEach((filter) => unused.delete(filter));
      rows.push(selectRow(rowName, row, group, options));
    }
    if (rows.length > 0) selected.push({ ...group, rows });
  }
  for (const { text } of unused) {
    throw new Error(`Nothing that runs on ${engine} (${variant}) matches "${text}". See --list.`);
  }
  const used = selected.flatMap((group) => group.rows.flatMap((row) => row.libraries));
  const unknown = options.libraries?.find((library) => !used.includes(library));
  if (unknown) throw new Error(`No selected row runs on the library "${unknown}". See --list.`);
  return selected;
}
