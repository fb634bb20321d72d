import * as mobx from "mobx";
import { types } from "mobx-state-tree";
import { log, scenario, settle } from "./transcript.mjs";

const { JSDOM } = await import(process.env.JSDOM);

// React DOM looks for a document when it is loaded.
const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;
const { default: React } = await import("react");
const { flushSync } = await import("react-dom");
const { createRoot } = await import("react-dom/client");
const { renderToString } = await import("react-dom/server");
const lite = await import("mobx-react-lite");
const full = await import("mobx-react");

const { createElement: h, StrictMode, Suspense } = React;
const { observable, runInAction } = mobx;

function mount(element) {
  const container = window.document.createElement("div");
  const root = createRoot(container, { onCaughtError: (error) => log("caught", error) });
  flushSync(() => root.render(element));
  log("mounted", container.textContent);
  return {
    container,
    async change(edit) {
      flushSync(() => runInAction(edit));
      await settle();
      log("shows", container.textContent);
    },
    unmount: () => root.unmount(),
  };
}

function logObservation(target, key) {
  mobx.onBecomeObserved(target, key, () => log("observed", key));
  mobx.onBecomeUnobserved(target, key, () => log("unobserved", key));
}

for (const [name, { observer, Observer, useLocalObservable, enableStaticRendering }] of [
  ["mobx-react-lite", lite],
  ["mobx-react", full],
]) {
  await scenario(`${name} renders only the components whose data changed`, async () => {
    const store = observable({
      rows: [{ id: 1 }, { id: 2 }].map((row) => ({ ...row, text: `r${row.id}` })),
      get many() {
        return this.rows.length > 2;
      },
    });
    const Row = observer(({ row }) => (log("row", row.id), row.text));
    const Note = observer(() => (log("note"), store.many ? "many" : "few"));
    const List = observer(
      () => (log("list"), store.rows.map((row) => h(Row, { key: row.id, row }))),
    );
    logObservation(store, "rows");
    const page = mount(h("div", null, h(List), h(Note)));
    await page.change(() => (store.rows[1].text = "edited"));
    await page.change(() => store.rows.push({ id: 3, text: "r3" }));
    await page.change(() => store.rows.replace(store.rows.slice().reverse()));
    await page.change(() => store.rows.splice(0, 2));
    page.unmount();
  });

  await scenario(`${name} keeps local state under StrictMode, changed by events`, async () => {
    function Counter() {
      const state = useLocalObservable(() => ({
        count: 0,
        get double() {
          return this.count * 2;
        },
        increment() {
          this.count++;
        },
      }));
      React.useEffect(() => state.increment(), [state]);
      return h(
        "button",
        { onClick: state.increment },
        h(Observer, null, () => state.double),
      );
    }
    const page = mount(h(StrictMode, null, h(Counter)));
    await page.change(() => page.container.querySelector("button").click());
    await page.change(() => page.container.querySelector("button").click());
    page.unmount();
  });

  await scenario(`${name} survives suspense and errors`, async () => {
    const state = observable({ n: 1, blocker: null });
    class Boundary extends React.Component {
      state = { failed: false };
      static getDerivedStateFromError = () => ({ failed: true });
      render() {
        return this.state.failed ? "failed" : this.props.children;
      }
    }
    const View = observer(() => {
      if (state.blocker) throw state.blocker;
      return state.n;
    });
    const Bystander = observer(() => ` beside ${state.n}`);
    const guarded = h(Boundary, null, h(Suspense, { fallback: "waiting" }, h(View)));
    const page = mount(h("div", null, guarded, h(Bystander)));
    await page.change(() => (state.blocker = new Promise(() => {})));
    await page.change(() => Object.assign(state, { blocker: null, n: 2 }));
    await page.change(() => (state.blocker = new Error("broken")));
    await page.change(() => state.n++);
    page.unmount();
  });

  await scenario(`${name} shows a state tree whose nodes are created while rendering`, async () => {
    const Item = types.model({ n: 0 }).actions((self) => ({ afterCreate: () => void self.n++ }));
    const tree = types
      .model({ items: types.array(Item) })
      .actions((self) => ({ edit: (change) => change(self.items) }))
      .create({ items: [{}, { n: 4 }] });
    const page = mount(h(observer(() => tree.items.map((item) => item.n).join())));
    await page.change(() => tree.edit((items) => items.push({ n: 8 })));
    await page.change(() => tree.edit((items) => items[0].n++));
    await page.change(() => tree.edit((items) => void items.splice(1, 1)));
    page.unmount();
  });

  await scenario(`${name} subscribes to nothing on the server`, () => {
    const state = observable({ text: "static" });
    logObservation(state, "text");
    enableStaticRendering(true);
    log(renderToString(h(observer(() => h("p", null, state.text)))));
    enableStaticRendering(false);
  });
}

await scenario("a class component observes its own fields and shared state", async () => {
  const shared = observable({ unit: "m" });
  let instance;
  class Gauge extends React.Component {
    value = 1;
    constructor(props) {
      super(props);
      mobx.makeObservable(this, { value: observable, double: mobx.computed, raise: mobx.action });
    }
    get double() {
      return this.value * 2;
    }
    raise() {
      this.value += this.props.step;
    }
    render() {
      log("render");
      return `${this.props.step}: ${this.double}${shared.unit}`;
    }
  }
  logObservation(shared, "unit");
  const page = mount(h(full.observer(Gauge), { step: 2, ref: (gauge) => void (instance = gauge) }));
  await page.change(() => instance.raise());
  await page.change(() => (shared.unit = "km"));
  const stop = mobx.autorun(() => log("props in a reaction", instance.props.step), {
    onError: (error) => log(error.message.split("\n")[0]),
  });
  stop();
  page.unmount();
});

// mobx-react 10 and mobx-react-lite 5 dropped these.
if (full.inject) {
  await scenario("inject, disposeOnUnmount and the older hooks work", async () => {
    const store = observable({ n: 1, list: [], table: new Map() });
    class Injected extends React.Component {
      componentDidMount() {
        const { store } = this.props;
        full.disposeOnUnmount(
          this,
          mobx.reaction(
            () => store.n,
            (n) => log("reaction", n),
          ),
        );
      }
      render() {
        return `${this.props.store.n} `;
      }
    }
    function Hooks({ factor }) {
      const source = lite.useAsObservableSource({ factor });
      const local = lite.useLocalStore(() => ({
        get product() {
          return store.n * source.factor;
        },
      }));
      return lite.useObserver(() => local.product);
    }
    const Wrapped = full.inject("store")(full.observer(Injected));
    const Mapped = full.inject(({ store }) => ({ factor: store.n + 1 }))(Hooks);
    const page = mount(h(full.Provider, { store }, h(Wrapped), h(Mapped)));
    await page.change(() => store.n++);
    page.unmount();
    runInAction(() => store.n++);
    const { observableArray, observableMap } = full.PropTypes;
    log(observableArray(store, "list", "C"), observableMap(store, "table", "C"));
    log(observableMap(store, "list", "C"));
  });
}
