// The packed package serves real connections on Deno, Bun and Node, alone and mounted in Hono.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { createInterface } = require("node:readline");
const { createProject, node24, root, run } = require("./harness.js");

/** Returns the path of Deno or Bun, which it installs from npm at the first call. */
function install(name, version) {
  const prefix = path.join(root, "node_modules", ".cache", "derivant", name);
  const binary = path.join(prefix, "node_modules", ".bin", name);
  if (!fs.existsSync(binary)) {
    run("npm", ["install", "--prefix", prefix, "--no-audit", "--no-fund", `${name}@${version}`]);
  }
  return binary;
}

const engines = {
  Deno: () => [install("deno", 2), "run", "--allow-net=127.0.0.1", "--allow-env", "--allow-read"],
  Bun: () => [install("bun", 1), "--no-install"],
  "Node 24": () => [node24()],
};

let project;
const children = [];
beforeAll(() => {
  project = createProject().unpack().link("hono");
  fs.cpSync(path.join(__dirname, "http"), project.directory, { recursive: true });
});
afterAll(() => {
  // The `deno` of npm may be a wrapper, so the whole group of each child is ended.
  for (const child of children) if (child.exitCode === null) process.kill(-child.pid);
  project.remove();
});

/** Starts the server, and returns a `fetch` that takes its paths. */
async function start(engine, host, timeout) {
  const [command, ...flags] = engines[engine]();
  const child = spawn(command, [...flags, "server.mjs", host, timeout], {
    cwd: project.directory,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
    stdio: ["ignore", "pipe", "inherit"],
    detached: true,
  });
  children.push(child);
  const [url] = await Promise.race([
    once(createInterface(child.stdout), "line"),
    once(child, "exit").then(([status]) => Promise.reject(new Error(`Exited with ${status}`))),
  ]);
  return (target, init) => fetch(url + target, init);
}

const read = async (pending) => {
  const response = await pending;
  return [response.status, await response.text()];
};
const post = (body) => ({ method: "POST", headers: { "content-type": "application/json" }, body });

test("the types of events, paths and routes catch mistakes, and need no types of Node", () => {
  const options = "--noEmit --strict --target es2022 --module nodenext typed.mts".split(" ");
  expect(project.node([require.resolve("typescript/bin/tsc"), ...options])).toBe("");
});

describe.each([
  ["Deno", "fetch"],
  ["Deno", "hono"],
  ["Deno", "serve"],
  ["Bun", "fetch"],
  ["Bun", "hono"],
  ["Bun", "serve"],
  ["Node 24", "serve"],
])("%s, through %s", (engine, host) => {
  let send;
  beforeAll(async () => {
    send = await start(engine, host, 60_000);
  });

  test("answers GET and HEAD", async () => {
    const response = await send("/hello/Zo%C3%AB");
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(await read(response)).toEqual([200, '"Zoë"']);
    const head = await send("/hello/Zo%C3%AB", { method: "HEAD" });
    expect([head.headers.get("content-length"), ...(await read(head))]).toEqual(["6", 200, ""]);
  }, 10_000);

  test("keeps to the standards for URLs, text and headers", async () => {
    const { status, headers } = await send("/a file?q=50%", { method: "HEAD" });
    const sent = ["content-length", "expires", "trailer"].map((name) => headers.get(name));
    expect([status, ...sent]).toEqual([200, "1234", new Date(0).toUTCString(), null]);

    const echo = (charset, ...bytes) => {
      const headers = { "content-type": `text/plain; charset=${charset}` };
      return read(send("/echo/0", { method: "POST", headers, body: Uint8Array.from(bytes) }));
    };
    expect(await echo("latin1", 0x80, 0x9f)).toEqual([200, '["0","€Ÿ"]']);
    expect(await echo("utf-16", 0xfe, 0xff, 0, 0x41)).toEqual([200, '["0","A"]']);
    expect(await echo("shift_jis", 0x82, 0xa0, 0x7f)).toEqual([200, '["0","あ\x7f"]']);
    expect((await echo("klingon", 0x41))[0]).toBe(415);
  }, 10_000);

  test("refuses what it must", async () => {
    expect(await read(send("/missing"))).toEqual([404, "Not Found"]);
    const wrongMethod = await send("/echo/1");
    expect([wrongMethod.status, wrongMethod.headers.get("allow")]).toEqual([405, "POST"]);
    expect((await send("/hello/%E0%A4%A")).status).toBe(400);
    expect((await send("/echo/1", post("{bad"))).status).toBe(400);
    const large = "1".repeat(1001);
    expect((await send("/echo/1", post(large))).status).toBe(413);
    const chunked = { ...post(new Blob([large]).stream()), duplex: "half" };
    expect((await send("/echo/1", chunked)).status).toBe(413);
    expect(await read(send("/broken"))).toEqual([500, "Internal Server Error"]);
  }, 10_000);

  test("keeps 200 requests apart", async () => {
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const answers = await Promise.all(ids.map((id) => read(send(`/echo/${id}`, post(`${id}`)))));
    expect(answers).toEqual(ids.map((id) => [200, `["${id}",${id}]`]));
  }, 20_000);

  test("notices a client that leaves", async () => {
    const counts = async () => (await send("/counts")).json();
    const client = new AbortController();
    const pending = send("/silent", { signal: client.signal });
    while ((await counts()).waiting === 0);
    expect(await counts()).toEqual({ waiting: 1, left: 0 });
    client.abort();
    await expect(pending).rejects.toMatchObject({ name: "AbortError" });
    while ((await counts()).left === 0);
  }, 10_000);

  test("gives 504 when nothing answers", async () => {
    const sendImpatient = await start(engine, host, 100);
    expect(await read(sendImpatient("/silent"))).toEqual([504, "Gateway Timeout"]);
  }, 20_000);
});
