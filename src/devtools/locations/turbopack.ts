// Turbopack sends a hot update through a socket, and evaluates the module under the address of its
// chunk, with `?id=` and its name. That address serves the whole chunk, in its newest edition.
import { now } from "../clock";
import { takeStack } from "./frames";

const UPDATED = /https?:\/\/[^\s?]+\?id=%(?:25)?5B\S+?(?=:\d+:\d+\)?$)/gm;

/** V8's hash of each script in the stack. Other engines give none. */
function hashScripts(): Map<string, string> {
  const hashes = new Map<string, string>();
  const { prepareStackTrace } = Error;
  Reflect.set(Error, "prepareStackTrace", (_: Error, sites: NodeJS.CallSite[]) => {
    for (const site of sites) hashes.set(site.getScriptNameOrSourceURL()!, site.getScriptHash?.());
  });
  try {
    takeStack();
  } finally {
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
  }
  return hashes;
}

/**
 * Gives each edition of an updated module in the present stack an address of its own, so that what
 * is known of an earlier one is not used. Without a hash, an edition lasts for a second.
 */
export function markEditions(stack: string): string {
  let hashes: Map<string, string> | undefined;
  return stack.replace(UPDATED, (file) => {
    hashes ??= hashScripts();
    return `${file}#${hashes.get(file) || Math.floor(now() / 1000)}`;
  });
}

/** How many lines of `chunk` come before the code that runs as `file`. Undefined if it is not there. */
export function linesBefore(file: string, chunk: string): number | undefined {
  const query = /\?(id=%(?:25)?5B[^#]*)/.exec(file)?.[1];
  if (!query) return 0;
  const id = new URLSearchParams(query.replace(/%25/g, "%")).get("id");
  const lines = chunk.split("\n");
  const key = JSON.stringify(id);
  const index = lines.findIndex((line) => line.includes(`${key},`) && /=> ?\{$/.test(line));
  return index < 0 ? undefined : index;
}
