// What only a raw connection shows. Nothing here depends on how observables are made.
import { once } from "node:events";
import net from "node:net";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { answer, createApplication, sleep, until } from "./application.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

async function start(options) {
  const application = createApplication(options);
  const server = await application.router.serve({ port: 0 });
  cleanups.push(server.close);
  application.route("post", "/echo", (state, params, { request }) =>
    answer("plain", { body: request.body }),
  );
  /** Opens a connection and sends the head of a request. `received` is all that came back. */
  function connect(line, ...headers) {
    const socket = net.connect({ port: server.port, host: server.hostname });
    const client = { socket, received: "" };
    socket.on("data", (data) => (client.received += data)).on("error", () => {});
    cleanups.push(() => socket.destroy());
    if (line) socket.write(head(line, ...headers));
    return client;
  }
  return { ...application, server, connect };
}

const head = (line, ...headers) =>
  [`${line} HTTP/1.1`, "host: localhost", ...headers, "", ""].join("\r\n");
const closed = ({ socket }) => until(() => socket.destroyed);

test.each([undefined, ""])("the host name %j means loopback", async (hostname) => {
  const server = await createApplication().router.serve({ port: 0, hostname });
  cleanups.push(server.close);
  expect(server).toMatchObject({ hostname: "127.0.0.1", url: `http://127.0.0.1:${server.port}` });
});

test("a port that is taken rejects", async () => {
  const { router, server } = await start();
  await expect(router.serve({ port: server.port })).rejects.toMatchObject({ code: "EADDRINUSE" });
});

test("a declared length past the limit gets 413 before any of the body is sent", async () => {
  const { connect } = await start({ bodyLimit: 10 });
  const client = connect("POST /echo", "content-length: 11");
  await closed(client);
  expect(client.received).toMatch(/^HTTP\/1.1 413 .*connection: close.*limit is 10 bytes$/s);
});

test("an endless chunked body gets 413, and the server stops reading it", async () => {
  const { server } = await start({ bodyLimit: 10 });
  const socket = net.connect({ port: server.port, host: server.hostname, allowHalfOpen: true });
  let received = "";
  socket.on("data", (data) => (received += data)).on("error", () => {});
  socket.write(head("POST /echo", "transfer-encoding: chunked"));
  const chunk = `100000\r\n${"x".repeat(2 ** 20)}\r\n`;
  let mebibytes = 0;
  while (mebibytes < 64 && !(await new Promise((done) => socket.write(chunk, done)))) mebibytes++;
  socket.destroy();
  expect(received).toMatch(/^HTTP\/1.1 413 /);
  // The buffers of the operating system take a few.
  expect(mebibytes).toBeLessThan(32);
});

test("a client that asks first is invited to send only a body that will be read", async () => {
  const { connect } = await start({ bodyLimit: 10 });
  const refused = connect("POST /echo", "expect: 100-continue", "content-length: 11");
  await closed(refused);
  expect(refused.received).toMatch(/^HTTP\/1.1 413 /);

  const invited = connect("POST /echo", "expect: 100-continue", "content-length: 2");
  await until(() => invited.received.includes("100 Continue"));
  invited.socket.write("hi");
  await until(() => invited.received.endsWith("hi"));
});

test("a body that stalls gets 408, and the connection is closed", async () => {
  const { connect } = await start({ timeout: 20 });
  const client = connect("POST /echo", "content-length: 5");
  await closed(client);
  expect(client.received).toMatch(/^HTTP\/1.1 408 /);
});

test("pipelined requests are answered in order, past a body that nobody read", async () => {
  const { connect, route } = await start();
  route("get", "/:delay", (state, { delay }) => ({
    dispatch: { ...answer("plain", { body: `<${delay}>` }).dispatch, delay: Number(delay) },
  }));
  const client = connect("GET /20");
  client.socket.write(`${head("POST /no/route", "content-length: 2")}hi${head("GET /0")}`);
  await until(() => client.received.includes("<0>"));
  expect(client.received.match(/<\d+>|Not Found(?=HTTP)/g)).toEqual(["<20>", "Not Found", "<0>"]);
});

test("a host header cannot change the path", async () => {
  const { connect } = await start();
  const client = connect();
  client.socket.write("POST / HTTP/1.1\r\nhost: localhost/echo?\r\n\r\n");
  await until(() => client.received);
  expect(client.received).toMatch(/^HTTP\/1.1 400 /);
});

test.each([
  [400, "GET /echo HTTP/1.1\r\nhost: a\r\nhost: b"],
  [400, "GET /echo HTTP/1.1\r\nhost: local\thost"],
  [400, "GET http://ann:secret@localhost/echo HTTP/1.1\r\nhost: localhost"],
  [400, "GET http:///echo HTTP/1.1\r\nhost: localhost"],
  [400, "GET * HTTP/1.1\r\nhost: localhost"],
  [405, "GET http://localhost/echo HTTP/1.1\r\nhost: other"],
  [405, "GET /echo HTTP/1.1\r\nhost: [::1]:80"],
  [405, "GET /echo HTTP/1.0"],
  [200, "OPTIONS * HTTP/1.1\r\nhost: localhost"],
  [501, "CONNECT localhost:1 HTTP/1.1\r\nhost: localhost:1"],
  [501, "POST /echo HTTP/1.1\r\nhost: localhost\r\ntransfer-encoding: gzip, chunked"],
])("%i is the answer to %j", async (status, text) => {
  const client = (await start()).connect();
  client.socket.write(`${text}\r\n\r\n`);
  await until(() => client.received);
  expect(client.received.split(" ")[1]).toBe(String(status));
});

test("a handler cannot keep a connection that the client asked to close", async () => {
  const { connect, route } = await start();
  route("get", "/", () => answer("", { headers: { connection: "keep-alive" } }));
  const client = connect("GET /", "connection: close");
  await until(() => client.received);
  expect(client.received.match(/connection: .*/gi)).toEqual(["connection: close"]);
  await closed(client);
});

test("the length that a HEAD route gives does not disturb the next request", async () => {
  const { connect, route } = await start();
  route("head", "/:size", (state, { size }) =>
    answer("", { headers: { "content-length": size === "unknown" ? undefined : size } }),
  );
  const client = connect("HEAD /1234");
  client.socket.write(head("HEAD /unknown") + head("GET /no/route"));
  await until(() => client.received.endsWith("\r\nNot Found"));
  expect(client.received.match(/(?<=content-length: )\d+|chunked/gi)).toEqual(["1234", "9"]);
});

test("a client that leaves in the middle of its body dispatches nothing", async () => {
  const { connect, route, server, errors } = await start();
  const handler = jest.fn();
  route("post", "/upload", handler);
  const client = connect("POST /upload", "content-length: 5", "expect: 100-continue");
  await until(() => client.received);
  client.socket.end("ab");
  await closed(client);
  await server.close();
  expect([handler.mock.calls, errors]).toEqual([[], []]);
});

test("clients that leave while they wait leave nothing that holds their requests", async () => {
  const { connect, route } = await start({ timeout: 60_000 });
  const requests = [];
  route("get", "/", (state, params, { request }) => void requests.push(new WeakRef(request)));
  const clients = Array.from({ length: 20 }, () => connect("GET /"));
  await until(() => requests.length === 20);
  for (const { socket } of clients) socket.destroy();
  await until(() => requests.every((request) => request.deref()?.signal.aborted ?? true));
  await sleep(1);
  collectGarbage();
  expect(requests.filter((request) => request.deref())).toEqual([]);
});

test("close drops idle connections, and waits for the requests under way", async () => {
  const { connect, route, store, server } = await start();
  let resume;
  store.effect("wait", (payload, { dispatch }) => (resume = dispatch));
  route("get", "/slow", () => ({ effects: [["wait"]] }));
  const [silent, idle, busy] = [connect(), connect("GET /missing"), connect("GET /slow")];
  await until(() => resume && idle.received);

  const onClosed = jest.fn();
  const closing = server.close().then(onClosed);
  await Promise.all([closed(silent), closed(idle)]);
  expect(onClosed).not.toHaveBeenCalled();
  const body = "x".repeat(2 ** 23);
  resume("http.response.plain", { body });
  await Promise.all([closing, closed(busy)]);
  expect(busy.received.slice(0, 300)).toMatch(/^HTTP\/1.1 200 .*connection: close/s);
  expect(busy.received.split("\r\n\r\n")[1].length).toBe(body.length);
});

test("close does not wait for ever for a client that does not read", async () => {
  const { connect, route, server } = await start({ timeout: 50 });
  route("get", "/large", () => answer("", { body: new Uint8Array(2 ** 25) }));
  const { socket } = connect("GET /large");
  await once(socket, "data");
  socket.pause();
  await expect(server.close()).resolves.toBeUndefined();
});
