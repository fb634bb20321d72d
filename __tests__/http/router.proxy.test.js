import { autorun, toJS } from "derivant";
import { createStore } from "derivant/events";
import { createRouter, html } from "derivant/http";
import { Hono } from "hono";
import { expectWarnings } from "../harness/console.js";
import { answer, createApplication, sleep, until } from "./application.js";
import { echoBody, post, read, starters } from "./transports.js";

describe.each(starters)("through %s", (transport, start) => {
  test("a route's event gets the decoded parameters, and the request in its context", async () => {
    const { route, send } = await start();
    route("put", "/hello/:who/*rest", (state, params, { request }) => {
      const { url, method, headers, body } = request;
      const seen = [params, request.params, url.search, method, headers.get("x-mood"), body];
      return answer("json", { body: seen, status: 201 });
    });
    const response = await send("/hello/Zo%C3%AB%2Fx/a/b%20c?q=1", {
      method: "PUT",
      headers: { "x-mood": "calm", "content-type": "application/json; charset=utf-8" },
      body: '{"n":1}',
    });
    const params = { who: "Zoë/x", rest: "a/b c" };
    expect(response.status).toBe(201);
    expect(await response.json()).toEqual([params, params, "?q=1", "PUT", "calm", { n: 1 }]);
  });

  test("each method reaches its own route, and the first match wins", async () => {
    const { route, send } = await start();
    const methods = ["get", "post", "put", "patch", "delete", "options"];
    for (const method of methods) {
      route(method, "/items/new", () => answer("plain", { body: method }));
      route(method, "/items/:id", () => answer("plain", { body: "later" }));
    }
    for (const method of methods) {
      const pending = send("/items/new", { method: method.toUpperCase() });
      expect(await read(pending)).toEqual([200, method]);
    }
  });

  test.each([
    ["plain", "é", "text/plain; charset=utf-8", "é"],
    ["json", "é", "application/json", '"é"'],
    ["json", null, "application/json", "null"],
    ["html", html`<p>${"<"}</p>`, "text/html; charset=utf-8", "<p>&lt;</p>"],
    ["", "<p>", "text/plain; charset=utf-8", "<p>"],
    ["", html`<p></p>`, "text/html; charset=utf-8", "<p></p>"],
    ["", new Uint8Array([0, 65, 66]).subarray(1), "application/octet-stream", "AB"],
    ["", undefined, null, ""],
  ])("the response form %j sends %j as %s", async (form, body, type, text) => {
    const { route, send } = await start();
    route("get", "/", () => answer(form, { body }));
    const response = await send("/");
    expect(response.headers.get("content-type")).toBe(type);
    expect(response.headers.get("content-length")).toBe(String(Buffer.byteLength(text)));
    expect(await read(response)).toEqual([200, text]);
  });

  test("headers are sent as given, except those that frame the body", async () => {
    const { route, send } = await start();
    const headers = {
      "Content-Type": "text/csv",
      "Content-Length": 1,
      "set-cookie": ["a=1", "b=2"],
      "x-absent": undefined,
    };
    route("get", "/", () => answer("plain", { body: "a,b", headers }));
    route("get", "/standard", () => answer("", { headers: new Headers({ "x-a": "1" }) }));
    const response = await send("/");
    expect(response.headers.get("content-type")).toBe("text/csv");
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(response.headers.has("x-absent")).toBe(false);
    expect(await response.text()).toBe("a,b");
    expect((await send("/standard")).headers.get("x-a")).toBe("1");
  });

  test.each([204, 205, 304])("a %i has no body", async (status) => {
    const { route, send } = await start();
    route("get", "/", () => answer("plain", { status, body: "dropped" }));
    expect(await read(send("/"))).toEqual([status, ""]);
  });

  test("an unknown path gets 404, and an unknown method 405 with Allow", async () => {
    const { route, send } = await start();
    route("get", "/items/:id", () => answer());
    route("delete", "/items/*", () => answer());
    for (const path of ["/", "/items", "/other/1", "//items/1"]) {
      expect(await read(send(path))).toEqual([404, "Not Found"]);
    }
    const response = await send("/items/1", { method: "POST" });
    expect([response.status, response.headers.get("allow")]).toEqual([405, "GET, HEAD, DELETE"]);
  });

  test("HEAD gets the headers of GET and no body, unless it has a route", async () => {
    const { route, send } = await start();
    route("get", "/:page", () => answer("plain", { body: "hello" }));
    route("head", "/own", () => answer("", { status: 204 }));
    const response = await send("/page", { method: "HEAD" });
    expect(response.headers.get("content-length")).toBe("5");
    expect(await read(response)).toEqual([200, ""]);
    expect(await read(send("/own", { method: "HEAD" }))).toEqual([204, ""]);
  });

  test.each([
    ["application/problem+json", '{"__proto__":{"a":1}}', '{"__proto__":{"a":1}}'],
    [
      "application/x-www-form-urlencoded",
      "a=1&a=2=&&a&__proto__=x+y%2B",
      '{"a":["1","2=",""],"__proto__":"x y+"}',
    ],
    ["text/plain", "é", '"é"'],
    ["text/plain; charset=latin1", new Uint8Array([0xe9]), '"é"'],
    ["image/png", new Uint8Array([7]), '{"0":7}'],
    ["application/json", "", ""],
  ])("a body of type %s is parsed", async (type, body, echoed) => {
    const { route, send } = await start();
    route("post", "/", echoBody);
    expect(await read(send("/", post(type, body)))).toEqual([200, echoed]);
  });

  test.each([
    ["/%E0%A4%A", "text/plain", ""],
    ["/%FF", "text/plain", ""],
    ["/a", "application/json", "{bad"],
    ["/a", "application/json", new Uint8Array([0x22, 0xff, 0x22])],
    ["/a", "text/plain", new Uint8Array([0xff])],
  ])("%s with %s %j gets 400 and dispatches nothing", async (path, type, body) => {
    const { route, send } = await start();
    const handler = jest.fn();
    route("post", "/:name", handler);
    expect((await send(path, post(type, body))).status).toBe(400);
    expect(handler).not.toHaveBeenCalled();
  });

  test("a body of 1 MiB is accepted by default, and one byte more gets 413", async () => {
    const { route, send } = await start();
    route("post", "/", (state, params, { request }) =>
      answer("json", { body: request.body.length }),
    );
    const text = "x".repeat(2 ** 20);
    expect(await read(send("/", post("text/plain", text)))).toEqual([200, "1048576"]);
    expect((await send("/", post("text/plain", `${text}x`))).status).toBe(413);
  });

  test("a handler that throws is rolled back, and the client learns nothing about it", async () => {
    const { store, route, send, errors } = await start();
    route("get", "/", (state) => {
      state.count++;
      throw new Error("secret");
    });
    expect(await read(send("/"))).toEqual([500, "Internal Server Error"]);
    expect(store.state.count).toBe(0);
    expect(errors).toMatchObject([{ event: "get /", cause: { message: "secret" } }]);
  });

  test("a later failure in the chain gets 500 too", async () => {
    const { store, route, send } = await start();
    store.effect("reject", () => Promise.reject(new Error("secret")));
    store.effect("later", (to, { dispatch }) => sleep(1).then(() => dispatch(to)));
    store.subscribe("throw", () => null.secret);
    route("get", "/effect", () => ({ effects: [["reject"]] }));
    route("get", "/handler", () => ({ effects: [["later", "throw"]] }));
    expect(await read(send("/effect"))).toEqual([500, "Internal Server Error"]);
    expect(await read(send("/handler"))).toEqual([500, "Internal Server Error"]);
  });

  test.each([
    ["invalid-header", { headers: { "x-a": "1\r\nx-b: 2" } }],
    ["invalid-header", { headers: { "x-a": "1\n" } }],
    ["invalid-header", { headers: { "x-a": ["1", "\r2"] } }],
    ["invalid-header", { headers: { "x-b: 2\r\nx-a": "1" } }],
    ["invalid-status", { status: 99 }],
    ["invalid-body", { body: { a: 1 } }],
    ["invalid-response", "text"],
    ["invalid-response", { text: "" }],
    ["invalid-response", { headers: "x-a: 1" }],
  ])("%s: the response %j becomes a 500", async (code, given) => {
    const { route, send, errors } = await start();
    route("get", "/", () => answer("plain", given));
    const response = await send("/");
    expect([response.status, response.headers.has("x-b")]).toEqual([500, false]);
    expect(errors).toMatchObject([{ event: "http.response.plain", cause: { code } }]);
  });

  test("no answer in time gets 504 and aborts the signal; a late answer is dropped", async () => {
    const { store, route, send, errors } = await start({ timeout: 20 });
    let tools;
    store.effect("stall", (payload, given) => (tools = given));
    route("get", "/", () => ({ effects: [["stall"]] }));
    expect(await read(send("/"))).toEqual([504, "Gateway Timeout"]);
    expect(tools.context.request.signal.aborted).toBe(true);
    tools.dispatch("http.response.plain", { body: "late" });
    expect(errors).toEqual([]);
  });

  test("the first answer wins, and a second one warns", async () => {
    const { route, send } = await start();
    route("get", "/", () => ({
      dispatch: ["one", "two"].map((body) => answer("plain", { body }).dispatch),
    }));
    expect(await read(send("/"))).toEqual([200, "one"]);
    expectWarnings(/already has its answer/);
  });

  test("a client that leaves aborts the request's signal", async () => {
    const { route, send } = await start();
    let signal;
    route("get", "/", (state, params, { request }) => void (signal = request.signal));
    const client = new AbortController();
    const pending = send("/", { signal: client.signal }).catch(() => {});
    await until(() => signal);
    expect(signal.aborted).toBe(false);
    client.abort();
    await pending;
    await until(() => signal.aborted);
  });

  test("200 requests that wait at once each get their own answer", async () => {
    const { store, route, send } = await start();
    const resumes = [];
    store.effect("wait", async (id, { dispatch }) => {
      await new Promise((resolve) => resumes.push(resolve));
      dispatch("resume", id, { delay: id % 3 });
    });
    store.subscribe("resume", (state, id, { request }) =>
      answer("plain", { body: `${id} ${request.params.id} ${request.body}` }),
    );
    route("post", "/:id", (state, { id }) => {
      state.count++;
      return { effects: [["wait", id]] };
    });
    const ids = Array.from({ length: 200 }, (_, id) => id);
    const responses = ids.map((id) => read(send(`/${id}`, post("text/plain", `body${id}`))));
    await until(() => resumes.length === 200);
    expect(toJS(store.state)).toEqual({ count: 200 });
    for (const id of ids) resumes[(id * 77) % 200]();
    expect(await Promise.all(responses)).toEqual(ids.map((id) => [200, `${id} ${id} body${id}`]));
  });
});

describe("router.fetch", () => {
  const upload = (body) =>
    new Request("http://localhost/", { method: "POST", body, duplex: "half" });

  test("stops reading an endless body at the limit", async () => {
    const { route, router } = createApplication({ bodyLimit: 25 });
    route("post", "/", echoBody);
    const pull = jest.fn((stream) => stream.enqueue(new Uint8Array(10)));
    const response = await router.fetch(upload(new ReadableStream({ pull }, { highWaterMark: 0 })));
    expect([response.status, pull.mock.calls.length]).toEqual([413, 3]);
  });

  test("gives 408 to a body that never ends", async () => {
    const { route, router } = createApplication({ timeout: 5 });
    route("post", "/", echoBody);
    expect((await router.fetch(upload(new ReadableStream()))).status).toBe(408);
  });

  test("mounts in Hono", async () => {
    const { route, router } = createApplication();
    route("post", "/echo", echoBody);
    const hono = new Hono().mount("/api", router.fetch);
    expect(await read(hono.request("/api/echo", post("text/plain", "hi")))).toEqual([200, '"hi"']);
  });
});

test("an event that a reaction dispatches cannot answer the request", async () => {
  const { store, route, router } = createApplication();
  route("get", "/", (state) => {
    state.count++;
    return answer("plain", { body: "own" });
  });
  const stop = autorun(() => store.state.count && store.dispatch("http.response", { body: "x" }));
  expect(await read(router.fetch(new Request("http://localhost/")))).toEqual([200, "own"]);
  expectWarnings(/has no request to answer/);
  stop();
});

test("an interceptor can answer in place of the handler", async () => {
  const { store, route, router } = createApplication();
  route("get", "/", () => answer("plain", { body: "private" }));
  store.intercept("get /", (event) => {
    event.dispatch.push(answer("", { status: 401 }).dispatch);
  });
  expect(await read(router.fetch(new Request("http://localhost/")))).toEqual([401, ""]);
});

test("two routers share a store", async () => {
  const { store, route, router } = createApplication();
  route("get", "/", () => answer("plain", { body: "both" }));
  for (const each of [router, createRouter(store).get("/", "get /")]) {
    expect(await read(each.fetch(new Request("http://localhost/")))).toEqual([200, "both"]);
  }
  expect(store.subscriptionCount("http.response.plain")).toBe(1);
});

test.each(["items", "/a/*rest/b", "/:id/:id", "/:", "/a?b", undefined])(
  "the pattern %j is refused",
  (pattern) => {
    expect(() => createRouter(createStore({})).get(pattern, "event")).toThrow(
      expect.objectContaining({ code: "invalid-route" }),
    );
  },
);

test.each([{ bodyLimit: -1 }, { bodyLimit: "1mb" }, { timeout: 0 }, { timeout: Infinity }])(
  "the option %o is refused",
  (options) => {
    expect(() => createRouter(createStore({}), options)).toThrow(
      expect.objectContaining({ code: "invalid-router-option" }),
    );
  },
);
