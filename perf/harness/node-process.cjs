// The process in which Node measures one cell. It answers over IPC, which leaves the standard
// output to flags such as --trace-deopt.
const Benchmark = require("benchmark");

const { bundle, row, dom, effort } = JSON.parse(process.argv[2]);

function usedHeap() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function installDom() {
  const { JSDOM } = require("jsdom");
  const { window } = new JSDOM("<!doctype html><body></body>", { url: "http://localhost/" });
  globalThis.window = window;
  globalThis.document = window.document;
  globalThis.navigator ??= window.navigator;
}

async function measure() {
  if (dom) installDom();
  require(bundle);
  return globalThis.measureRow(row, { Benchmark, usedHeap, effort });
}

measure()
  .catch((error) => ({ error: String(error?.stack ?? error) }))
  .then((cell) => process.send(cell, () => process.exit()));
