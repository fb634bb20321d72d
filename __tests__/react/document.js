// React DOM looks for a document when it is loaded, so this comes first. It stays in Node's own
// environment, where React schedules with `setImmediate` and its server renderers can stream.
import { JSDOM } from "jsdom";

const { window } = new JSDOM();
const { document, navigator, MutationObserver } = window;
Object.assign(globalThis, { window, document, MutationObserver });
globalThis.navigator ??= navigator;
afterAll(() => window.close());
