// Prepares the process in which one code block runs.
const fs = require("node:fs");
const { format } = require("node:util");

// Warnings go out on a descriptor of their own, apart from the report of a crash.
console.warn = console.error = (...parts) => {
  fs.writeSync(3, `${JSON.stringify(format(...parts))}\n`);
};

if (process.env.BLOCK_DOM) {
  const { JSDOM } = require("jsdom");
  const { window } = new JSDOM(`<!doctype html><body><div id="root"></div></body>`, {
    url: "http://localhost/",
    pretendToBeVisual: true,
  });
  const replaced = /^(Event|CustomEvent|navigator|localStorage|sessionStorage)$/;
  for (const name of Object.getOwnPropertyNames(window)) {
    if (name in globalThis && !replaced.test(name)) continue;
    Object.defineProperty(globalThis, name, { configurable: true, get: () => window[name] });
  }
  for (const name of ["addEventListener", "removeEventListener", "dispatchEvent"]) {
    globalThis[name] = window[name].bind(window);
  }
}

globalThis.IS_REACT_ACT_ENVIRONMENT = Boolean(process.env.BLOCK_ACT);
