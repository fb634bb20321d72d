// Under another name, since Prettier would lay out the markup of a tag called `html`.
import { html as markup } from "derivant/http";

test("what is interpolated is escaped, in text and in quoted attributes", () => {
  const text = `<b a="1" c='2'>&`;
  const escaped = "&lt;b a=&quot;1&quot; c=&#39;2&#39;&gt;&amp;";
  expect(String(markup`<p title="${text}">${text}</p>`)).toBe(
    `<p title="${escaped}">${escaped}</p>`,
  );
});

test("nested templates and raw markup are kept, and lists are joined", () => {
  const items = new Set(["<", markup`<li>${"&"}</li>`, [markup.raw("<hr>")]]);
  expect(String(markup`<ul>${items}</ul>`)).toBe("<ul>&lt;<li>&amp;</li><hr></ul>");
});

test("null, undefined and false give nothing, and zero is shown", () => {
  expect(String(markup`${null}${undefined}${false}${0}`)).toBe("0");
});

test("data cannot pass for markup", () => {
  expect(String(markup`${{ ...markup`<hr>`, toString: () => "<hr>" }}`)).toBe("&lt;hr&gt;");
});

test.each([["<p>"], [["<p>"]]])("a plain call with %j is refused", (argument) => {
  expect(() => markup(argument)).toThrow(expect.objectContaining({ code: "html-not-a-tag" }));
});
