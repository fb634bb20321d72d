import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";

const host = "127.0.0.1";

async function freePort() {
  const probe = createServer().listen(0, host);
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Starts `@y/websocket-server` on this machine, and stops it when this process ends. */
export async function startSyncServer() {
  const port = await freePort();
  const script = new URL("src/server.js", import.meta.resolve("@y/websocket-server/package.json"));
  const server = spawn(process.execPath, [fileURLToPath(script)], {
    env: { HOST: host, PORT: String(port) },
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
  await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (server.exitCode !== null) throw new Error("The Yjs server did not start.");
  return `ws://${host}:${port}`;
}
