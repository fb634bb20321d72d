// The headers of an answer follow RFC 9110, and are the same on every host.
import { answer } from "./application.js";
import { read, starters } from "./transports.js";

describe.each(starters)("through %s", (transport, start) => {
  async function answered(response, { route: kind = "get", method = "GET", form = "" } = {}) {
    const { route, send, errors } = await start();
    route(kind, "/", () => answer(form, response));
    return Object.assign(await send("/", { method }), { errors });
  }
  const length = (value) => ({ "Content-Length": value });

  test.each([
    ["head", { headers: length(1234) }, "1234"],
    ["head", { headers: length("1234"), body: "ab" }, "1234"],
    ["head", { body: "ab" }, "2"],
    ["head", {}, null],
    ["head", { headers: length(5), status: 204 }, null],
    ["get", { headers: length(1234) }, "1234"],
    ["get", { headers: length(1234), body: "ab" }, "2"],
    ["get", {}, "0"],
  ])("a %s route that answers HEAD with %j gives the length %j", async (route, given, expected) => {
    const response = await answered(given, { route, method: "HEAD" });
    expect([response.headers.get("content-length"), await response.text()]).toEqual([expected, ""]);
  });

  test("a HEAD route gets the content type of its event without a body", async () => {
    const response = await answered({}, { route: "head", method: "HEAD", form: "json" });
    expect(response.headers.get("content-type")).toBe("application/json");
  });

  test("a trailer that is announced and can never follow is left out", async () => {
    const response = await answered({ body: "ok", headers: { Trailer: "server-timing" } });
    expect([response.headers.has("trailer"), ...(await read(response))]).toEqual([
      false,
      200,
      "ok",
    ]);
  });

  test.each([
    [new Date(0), "Thu, 01 Jan 1970 00:00:00 GMT"],
    [[new Date(1000)], "Thu, 01 Jan 1970 00:00:01 GMT"],
    [new URL("http://localhost/é"), "http://localhost/%C3%A9"],
    [new Set(["a", 1]), "a, 1"],
    ['attachment; filename="é.txt"', 'attachment; filename="é.txt"'],
  ])("the header value %p is sent as %s", async (value, text) => {
    const headers = { ...length(1), "content-disposition": value };
    const response = await answered({ headers }, { route: "head", method: "HEAD" });
    expect(response.headers.get("content-disposition")).toBe(text);
  });

  test.each([
    ["expires", new Date(NaN)],
    ["x-a", { a: 1 }],
    ["x-a", Object.create(null)],
    ["x-a", Promise.resolve("late")],
    ["x-a", () => "a"],
    ["content-length", -1],
    ["content-length", [1, 2]],
  ])("%s: %p gets a 500 whose error names the header", async (name, value) => {
    const given = { headers: { [name]: value } };
    const { status, errors } = await answered(given, { route: "head", method: "HEAD" });
    const cause = { code: "invalid-header", message: expect.stringContaining(name) };
    expect([status, errors]).toMatchObject([500, [{ cause }]]);
  });

  test("headers may be a list of pairs, but not of lines", async () => {
    expect((await answered({ headers: [["x-a", "1"]] })).headers.get("x-a")).toBe("1");
    const { errors } = await answered({ headers: ["x-a: 1"] });
    expect(errors).toMatchObject([{ cause: { code: "invalid-response" } }]);
  });

  test("an ArrayBuffer is sent as bytes", async () => {
    const response = await answered({ body: Uint8Array.of(65).buffer });
    expect(response.headers.get("content-type")).toBe("application/octet-stream");
    expect(await response.text()).toBe("A");
  });
});
