// Mounts the inspector in a simulated page, on a fake clock, and works it as a user does.
import { mountInspector } from "derivant/devtools";

let unmount;
export const mount = (options) => (unmount = mountInspector({ open: true, ...options }));
/** Lets the panel catch up, and finds elements in it. */
export function all(selector) {
  jest.advanceTimersByTime(100);
  return [...document.querySelector("derivant-inspector").shadowRoot.querySelectorAll(selector)];
}
export const texts = (selector) => all(selector).map(({ textContent }) => textContent);
export const rows = () => texts(".row .main");
const find = (selector, text) => all(selector).find((each) => each.textContent.includes(text));
export const click = (label) => find("button", label).click();
export const select = (text) =>
  find(".row", text).dispatchEvent(new MouseEvent("mousedown", { bubbles: true }));
function type(selector, value) {
  Object.assign(all(selector)[0], { value }).dispatchEvent(new Event("input"));
}
export const search = (query) => type("[type=search]", query);
export const travelTo = (position) => type("[type=range]", position);

beforeEach(() => jest.useFakeTimers());
afterEach(() => {
  unmount?.();
  jest.useRealTimers();
});
