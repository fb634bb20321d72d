// Serves one router on the host named by the first argument, with the timeout in the second.
// Prints its URL.
/* global Bun, Deno */
import process from "node:process";
import { createStore } from "derivant/events";
import { createRouter } from "derivant/http";
import { Hono } from "hono";

const store = createStore({ waiting: 0, left: 0 }, { onError() {} });
const json = (body, headers) => ({
  dispatch: { to: "http.response.json", with: { body, headers } },
});

store.subscribe("hello", (state, { who }) => json(who, { "set-cookie": ["a=1", "b=2"] }));
store.subscribe("echo", (state, { id }) => ({ effects: [["pause", Number(id)]] }));
store.effect("pause", async (id, { dispatch }) => {
  await new Promise((resolve) => setTimeout(resolve, (id * 7) % 40));
  dispatch("echo.ready");
});
store.subscribe("echo.ready", (state, payload, { request }) =>
  json([request.params.id, request.body]),
);
store.subscribe("file", () =>
  json(undefined, { "content-length": 1234, expires: new Date(0), trailer: "server-timing" }),
);
store.subscribe("broken", () => {
  throw new Error("secret");
});
store.subscribe("silent", (state, params, { request }) => {
  state.waiting++;
  request.signal.addEventListener("abort", () => store.dispatch("left"));
});
store.subscribe("left", (state) => void state.left++);
store.subscribe("counts", (state) => json(state));

const router = createRouter(store, { bodyLimit: 1000, timeout: Number(process.argv[3]) })
  .get("/hello/:who", "hello")
  .post("/echo/:id", "echo")
  .head("/a%20file", "file")
  .get("/broken", "broken")
  .get("/silent", "silent")
  .get("/counts", "counts");

const address = { hostname: "127.0.0.1", port: 0 };
async function listen(fetch) {
  const port = globalThis.Deno
    ? Deno.serve({ ...address, onListen() {} }, fetch).addr.port
    : Bun.serve({ ...address, fetch }).port;
  return `http://127.0.0.1:${port}`;
}
const hosts = {
  fetch: () => listen(router.fetch),
  hono: async () => `${await listen(new Hono().mount("/api", router.fetch).fetch)}/api`,
  serve: async () => (await router.serve(address)).url,
};
console.log(await hosts[process.argv[2]]());
