const { spawn } = require("node:child_process");
const { once } = require("node:events");
const path = require("node:path");
const { root } = require("./harness.js");

/** Starts the TodoMVC example on a free port, as its one command does. Resolves to `{ url, close }`. */
async function startTodoMvc(...flags) {
  const script = path.join(root, "docs", "examples", "todomvc", "serve.mjs");
  const server = spawn(process.execPath, [script, "--port", "0", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const [output] = await Promise.race([once(server.stdout, "data"), exited]);
  const [url] = /http:\S+/.exec(output) ?? [];
  if (!url) throw new Error(`The TodoMVC server did not start: ${output}`);
  return { url, close: () => (server.kill(), exited) };
}

module.exports = { startTodoMvc };
