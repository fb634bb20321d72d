// Renders into a document, with whichever React the test file has chosen.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { getObserverTree, runInAction } from "derivant";
import { act, Component } from "react";
import { createRoot } from "react-dom/client";

const roots = new Set();

beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
});
afterEach(() => {
  jest.useRealTimers();
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  roots.forEach((root) => act(() => root.unmount()));
  roots.clear();
});

/** Makes a root that is unmounted after the test. */
export function createPage(container = document.createElement("div"), makeRoot = createRoot) {
  const root = makeRoot(container);
  roots.add(root);
  return {
    root,
    container,
    get text() {
      return container.textContent;
    },
    render: (element) => act(() => root.render(element)),
    unmount: () => act(() => root.unmount()),
  };
}

export function mount(element) {
  const page = createPage();
  page.render(element);
  return page;
}

/** Makes a change in an action, and lets React finish. */
export const change = (edit) => act(() => void runInAction(edit));

/** Makes a change from a click, whose updates React 18 renders in one pass with those of hooks. */
export function changeOnClick(edit) {
  const button = document.createElement("button");
  button.onclick = () => runInAction(edit);
  act(() => button.click());
}

/** The names of the derivations that read an observable. */
export const observersOf = (...target) =>
  (getObserverTree(...target).observers ?? []).map(({ name }) => name);

export const pause = (milliseconds = 0) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Leaves React to its own scheduler, which `act` replaces, for the rest of the test. */
export function useRealScheduler() {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
}

export async function until(isDone) {
  for (let tries = 0; !isDone(); tries++) {
    if (tries === 1000) throw new Error(`This never became true: ${isDone}`);
    await pause(2);
  }
}

setFlagsFromString("--expose-gc");
export const collectGarbage = runInNewContext("gc");

/** Something to wait for: `read` suspends until `open` is called. */
export function createGate() {
  let resolve;
  let promise = new Promise((settle) => (resolve = settle));
  return {
    read() {
      if (promise) throw promise;
    },
    open: () =>
      act(async () => {
        promise = undefined;
        resolve();
      }),
  };
}

export class Boundary extends Component {
  state = { error: undefined };
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    const { error } = this.state;
    return error ? `caught ${error.code ?? error.message}` : this.props.children;
  }
}
