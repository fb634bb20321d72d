// Bundles the example and serves it on this machine: `npm run todomvc -- [flags]`. See README.md.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { startSyncServer } from "./sync-server.mjs";

const { values } = parseArgs({
  options: {
    production: { type: "boolean" },
    port: { type: "string" },
    shared: { type: "boolean" },
    server: { type: "string" },
  },
});
const mode = values.production ? "production" : "development";
const syncServer = values.server ?? (values.shared ? await startSyncServer() : "");
const folder = fileURLToPath(new URL(".", import.meta.url));

// The bundle is made afresh for each page load, and never written to disk.
const bundler = await context({
  absWorkingDir: folder,
  entryPoints: ["main.jsx"],
  outdir: folder,
  write: false,
  bundle: true,
  format: "esm",
  // In place of the library's own tsconfig.json, which the bundler would find.
  tsconfigRaw: { compilerOptions: { jsx: "react-jsx" } },
  sourcemap: true,
  // Bundling renames a function that shadows another name, and components are known by theirs.
  keepNames: true,
  conditions: [mode],
  define: {
    "process.env.NODE_ENV": JSON.stringify(mode),
    "import.meta.syncServer": JSON.stringify(syncServer),
  },
});
const { port } = await bundler.serve({
  host: "127.0.0.1",
  port: values.port === undefined ? undefined : Number(values.port),
  servedir: folder,
});
console.log(`TodoMVC (${mode}) is at http://127.0.0.1:${port}/`);
