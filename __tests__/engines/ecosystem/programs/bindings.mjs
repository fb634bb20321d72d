// Calls the React bindings named in BINDINGS, rightly and wrongly, as far as the package named in
// ORACLE has those exports.
import { createRequire } from "node:module";
import { log, scenario } from "./transcript.mjs";

const require = createRequire(import.meta.url);
const { window } = new (require(process.env.JSDOM).JSDOM)();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;
const { isObservable, observable, runInAction } = require("mobx");
const { cloneElement, Component, createElement: h, lazy, memo, StrictMode } = require("react");
const { flushSync } = require("react-dom");
const { createRoot } = require("react-dom/client");
const bindings = require(process.env.BINDINGS);
const offered = Object.keys(require(process.env.ORACLE));
const { disposeOnUnmount, inject, Observer, observer, PropTypes, Provider } = bindings;

// Which calls get a warning, such as of a deprecation, is up to each package.
console.warn = console.error = () => {};

/** Logs the markup after each of `steps`, which is an element to render or a change to make. */
function show(...steps) {
  const container = window.document.createElement("div");
  const root = createRoot(container, { onUncaughtError: () => log("the render throws") });
  for (const step of steps) {
    flushSync(() => (typeof step === "function" ? runInAction(step) : root.render(step)));
    log(container.innerHTML);
  }
  root.unmount();
}

function tryTo(run) {
  try {
    run();
  } catch {
    log("the call throws");
  }
}

const scenarioOf = (name, run) => offered.includes(name) && scenario(name, run);
const Props = (props) => JSON.stringify(props);
const oddComponents = [undefined, null, "i", 1, {}, h("b"), lazy(() => new Promise(() => {}))];

await scenario("exports", () => log(offered.map((name) => [name, typeof bindings[name]])));

await scenarioOf("observer", () => {
  for (const value of [...oddComponents, memo(Props), observer(Props)]) {
    tryTo(() => show(h(observer(value))));
  }
});

await scenarioOf("Observer", () => {
  const render = () => "from render";
  for (const children of [undefined, false, "text", h("b"), () => "from children", () => {}]) {
    show(h(Observer, { children }), h(Observer, { children, render }));
  }
});

await scenarioOf("useLocalObservable", () => {
  for (const value of [{}, [], new Map(), new (class {})(), 1, undefined]) {
    show(h(() => `${isObservable(bindings.useLocalObservable(() => value))}`));
  }
});

await scenarioOf("useAsObservableSource", () => {
  const View = observer((props) => {
    const source = bindings.useAsObservableSource(props);
    return JSON.stringify([source, isObservable(source.options)]);
  });
  show(h(View, { a: 1, options: {} }), h(View, { a: 2 }), h(View, { b: 3 }));
});

await scenarioOf("useLocalStore", () => {
  const create = (source) => ({
    get double() {
      return source ? source.n * 2 : "no source";
    },
  });
  const View = observer((props) => bindings.useLocalStore(create, props).double);
  const Alone = () => bindings.useLocalStore(create).double;
  show(h(View, { n: 1 }), h(View, { n: 2 }), h(Alone));
});

if (process.env.ORACLE === "mobx-react") {
  await scenario("a class goes through its lifecycle, and render returns its output", () => {
    const count = observable.box(0);
    class Base extends Component {
      componentDidMount() {
        log("mounted", this.render().type);
      }
      componentDidUpdate() {
        log("updated");
      }
      componentWillUnmount() {
        log("unmounting");
      }
      render() {
        return h("b", null, count.get());
      }
    }
    class View extends Base {
      render() {
        return cloneElement(super.render(), { id: "x" });
      }
    }
    const view = h(observer(View));
    for (const page of [view, h("div", null, h(StrictMode, null, view))]) {
      show(page, () => count.set(count.get() + 1));
    }
    tryTo(() => observer(class extends Component {}));
  });
}

await scenarioOf("inject", () => {
  for (const value of oddComponents) tryTo(() => show(h(inject("id")(value), { id: "x" })));
  const selectors = [() => {}, (_, props) => void (props.added = 1), ({ a }) => ({ b: a })];
  for (const names of [
    [],
    ["a"],
    [["a"]],
    ["missing"],
    ["toString"],
    ...selectors.map((s) => [s]),
  ]) {
    const View = inject(...names)(Props);
    log(View.displayName, View.isMobxInjector, View.wrappedComponent === Props);
    for (const props of [{}, { a: undefined, b: 2 }]) show(h(Provider, { a: 1 }, h(View, props)));
  }
});

await scenarioOf("disposeOnUnmount", () => {
  class View extends Component {
    member = [() => log("member")];
    componentDidMount() {
      disposeOnUnmount(this, () => log("function"));
      for (const value of [undefined, 1, {}]) tryTo(() => disposeOnUnmount(this, value));
    }
    componentWillUnmount() {
      log("unmounting");
    }
    render() {}
  }
  disposeOnUnmount(View.prototype, "member");
  show(h(View));
  show(h(StrictMode, null, h(View)));
});

await scenarioOf("PropTypes", () => {
  const plain = [[1], ["a"], {}, new Map(), new Set()];
  const values = [
    ...plain,
    ...plain.map((value) => observable(value)),
    new Date(0),
    Props,
    0,
    null,
  ];
  const number = (list, index) => (typeof list[index] === "number" ? null : new Error("no number"));
  for (const name of Object.keys(require("mobx-react").PropTypes)) {
    const check = name.endsWith("Of") ? PropTypes[name](number) : PropTypes[name];
    for (const each of [check, check.isRequired]) {
      log(
        name,
        values.map((value) => each({ value }, "value", "View", "prop") === null),
      );
    }
  }
});
