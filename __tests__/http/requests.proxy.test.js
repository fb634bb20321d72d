// URLs and bodies are read as the URL, Encoding and Fetch standards say.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { answer, createApplication } from "./application.js";
import { echoBody, post, read, starters } from "./transports.js";

const form = "application/x-www-form-urlencoded";
const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");

describe.each(starters)("through %s", (transport, start) => {
  async function echo(init) {
    const { route, send } = await start();
    route("post", "/", echoBody);
    return send("/", init);
  }

  test.each(["50%", "%zz", "%E9", "%"])("the query q=%s reaches its handler", async (text) => {
    const { route, send } = await start();
    route("get", "/find", (state, params, { request }) =>
      answer("plain", { body: request.url.searchParams.get("q") }),
    );
    const expected = new URLSearchParams(`q=${text}`).get("q");
    expect(await read(send(`/find?q=${text}`))).toEqual([200, expected]);
  });

  test.each([
    ["/a%20b", "/a b", {}],
    ["/a b", "/a%20b", {}],
    ["/caf%c3%a9", "/café", {}],
    ["/100%", "/100%25", {}],
    ["/100%25", "/100%", {}],
    ["/a%2Fb/:id", "/a%2fb/1", { id: "1" }],
    ["/%3Aid/%2A", "/:id/*", {}],
    ["/a/../b/./:id", "/b/1", { id: "1" }],
    ["/a/b/..", "/a/", {}],
    ["/sale/:cut", "/sale/50%%20off", { cut: "50% off" }],
    ["/:once", "/%2520", { once: "%20" }],
  ])("the route %s matches %s", async (pattern, path, expected) => {
    const { route, send } = await start();
    route("get", pattern, (state, params) => answer("json", { body: params }));
    expect(await read(send(path))).toEqual([200, JSON.stringify(expected)]);
  });

  test("an encoded slash, colon or star in a route is only text", async () => {
    const { route, send } = await start();
    for (const pattern of ["/a%2Fb", "/%3Aid", "/%2A"]) route("get", pattern, () => answer());
    for (const path of ["/a/b", "/7"]) expect((await send(path)).status).toBe(404);
  });

  test.each([
    ["windows-1252", "80 93 41 94 9f 81", "€“A”Ÿ\x81"],
    ["ISO_8859-1:1987", "80 e9", "€é"],
    ["ansi_x3.4-1968", "99", "™"],
    ["utf-16", "feff 0041 20ac", "A€"],
    ["utf-16", "4100", "A"],
    ["utf-16be", "fffe 4100", "A"],
    ["latin1", "efbbbf c3a9", "é"],
    ["utf-8", "efbbbf efbbbf", "\ufeff"],
    ["koi8-u", "ae be", "ўЎ"],
    ["shift_jis", "82a0 1a 1c 7f", "あ\x1a\x1c\x7f"],
    ["gb2312", "a2e3 81308130", "€\x80"],
    ["euc-kr", "b0a1", "가"],
  ])("in %s the bytes %s are decoded", async (charset, hex, text) => {
    const response = await echo(post(`text/plain; charset=${charset}`, bytes(hex)));
    expect(await response.json()).toBe(text);
  });

  test.each([
    ["euc-kr", "8141", "갂"],
    ["big5", "8740", "䏰"],
    ["iso-8859-16", "a4", "€"],
  ])("in %s the bytes %s, which not every host knows, are never garbled", async (...given) => {
    const [charset, hex, text] = given;
    const [status, body] = await read(echo(post(`text/plain; charset=${charset}`, bytes(hex))));
    expect([415, JSON.stringify(text)]).toContain(status === 200 ? body : status);
  });

  test.each(["klingon", "iso-2022-kr"])("the character set %s gets 415", async (charset) => {
    expect((await echo(post(`text/plain; charset=${charset}`, "a"))).status).toBe(415);
  });

  test.each([
    ['TEXT/Plain;CHARSET="lat\\in1"', "Ã©"],
    ['text/plain; note="a;charset=latin1, b/c"', "é"],
    ["text/plain; charset=; charset=latin1; charset=utf-8", "Ã©"],
    ["text/plain; charset=latin1, text/plain, */*", "Ã©"],
    ["application/json, text/plain", "é"],
    ["text/plain; charset='utf-8'", "é"],
  ])("the content type %s is understood", async (type, text) => {
    expect(await (await echo(post(type, "é"))).json()).toBe(text);
  });

  test("a compressed body gets 415 if it would be parsed, and else arrives as bytes", async () => {
    const coded = (type, coding, body) =>
      echo({ ...post(type, body), headers: { "content-type": type, "content-encoding": coding } });
    const refused = await coded(form, "gzip", gzipSync("a=1"));
    expect([refused.status, refused.headers.get("accept-encoding")]).toEqual([415, "identity"]);
    expect(await read(coded("image/png", "gzip", bytes("07")))).toEqual([200, '{"0":7}']);
    expect(await read(coded("application/json", "identity", "1"))).toEqual([200, "1"]);
  });

  test("a form keeps a stray percent sign, and joins the halves of a character", async () => {
    const body = Buffer.concat([Buffer.from("?q=50%&r=%zz&s=%C3"), bytes("a9")]);
    expect(await (await echo(post(form, body))).json()).toEqual({ "?q": "50%", r: "%zz", s: "é" });
  });
});

test("any form has the fields that a URL with it as its query has", async () => {
  const { route, router } = createApplication();
  route("post", "/", echoBody);
  const pieces = "a b = & + % %2 %26 %3d %C3 %A9 %F0%9F %EF%BB%BF ? ;".split(" ");
  const forms = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 12 });
  const agrees = fc.asyncProperty(forms, async (text) => {
    const response = await router.fetch(new Request("http://localhost/", post(form, text)));
    const { searchParams } = new URL(`http://localhost/?${text}`);
    const fields = Object.entries(await response.json());
    expect(fields.map(([name, values]) => [name, [values].flat()]).sort()).toEqual(
      [...new Set(searchParams.keys())].map((name) => [name, searchParams.getAll(name)]).sort(),
    );
  });
  await fc.assert(agrees, { seed: 1, numRuns: 200 });
});

test("a body that other code has read gets 500, and the log says so", async () => {
  const { route, router } = createApplication();
  route("post", "/", echoBody);
  const request = new Request("http://localhost/", post("text/plain", "a"));
  await request.text();
  const original = console.error;
  const log = (console.error = jest.fn());
  const { status } = await router.fetch(request).finally(() => (console.error = original));
  expect([status, log.mock.calls]).toMatchObject([500, [[{ code: "body-already-read" }]]]);
});
