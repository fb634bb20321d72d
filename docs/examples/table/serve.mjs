// Serves the example on this machine, in the production build: `npm run table -- [--port N]`.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const { values } = parseArgs({ options: { port: { type: "string", default: "0" } } });
const folder = fileURLToPath(new URL(".", import.meta.url));
const bundler = await context({
  entryPoints: [`${folder}main.mjs`],
  outdir: folder,
  write: false,
  bundle: true,
  format: "esm",
  conditions: ["production"],
});
const address = { host: "127.0.0.1", port: Number(values.port) };
const { port } = await bundler.serve({ ...address, servedir: folder });
console.log(`The table is at http://${address.host}:${port}/`);
