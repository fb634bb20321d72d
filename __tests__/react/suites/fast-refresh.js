import { observable } from "derivant";
import { act, Component, createElement, Fragment, StrictMode } from "react";
import runtime from "react-refresh/runtime";
import { compileAndRun } from "../compile.js";
import { change, mount, observersOf } from "../page.js";

let files = 0;

/** Returns a function that loads each version of one file, as a development server does. */
function createFile() {
  const file = ++files;
  return (source, imports) => {
    const plugin = ["react-refresh/babel", { skipEnvCheck: true }];
    const { exports } = compileAndRun(source, plugin, {
      ...imports,
      $RefreshReg$: (type, name) => runtime.register(type, `${file} ${name}`),
      $RefreshSig$: runtime.createSignatureFunctionForTransform,
    });
    for (const [name, value] of Object.entries(exports)) runtime.register(value, `${file}%${name}`);
    act(() => void runtime.performReactRefresh());
    return exports;
  };
}

const view = (hook, label = "") => `
  import { useLocalObservable, useLocalStore, useViewModel } from "derivant/react";
  export const View = observer(function View(props) {
    const store = ${hook};
    return <button onClick={() => store.add()}>${label}{store.count}</button>;
  });`;

describe.each([
  ["", Fragment],
  [", under StrictMode", StrictMode],
])("with Fast Refresh%s,", (_, Mode) => {
  function start(source, imports) {
    const save = createFile();
    const page = mount(createElement(Mode, null, createElement(save(source, imports).View)));
    const click = () => (act(() => page.container.firstChild.click()), page.text);
    return { page, save, click };
  }

  test.each(["useLocalObservable", "useLocalStore"])(
    "an edit to the initialiser of %s takes effect, and any other edit keeps its state",
    (name) => {
      const hook = (step) => `${name}(() => ({ count: 0, add() { this.count += ${step}; } }))`;
      const { page, save, click } = start(view(hook(1)));
      expect(click()).toBe("1");
      save(view(hook(1), "count "));
      expect([page.text, click()]).toEqual(["count 1", "count 2"]);
      save(view(hook(10)));
      expect([page.text, click()]).toEqual(["0", "10"]);
    },
  );

  test("an edit to a function or a class that the initialiser uses takes effect", () => {
    const source = view("useLocalObservable(() => create())");
    const load = (body) => createFile()(`export const create = () => ${body};`);
    const literal = (count, step) => `({ count: ${count}, add() { this.count += ${step}; } })`;
    const instance = (step) => `new (class {
      count = 0;
      constructor() { makeAutoObservable(this); }
      add() { this.count += ${step}; }
    })()`;
    const { save, click } = start(source, load(literal(0, 1)));
    const afterEdit = (body) => (save(source, load(body)), click());
    expect(click()).toBe("1");
    const edits = [literal(0, 5), literal(100, 5), instance(7), instance(9)];
    expect(edits.map(afterEdit)).toEqual(["5", "105", "7", "9"]);
  });

  test("an edited ViewModel replaces the old one, and an edit elsewhere keeps it", () => {
    const connected = new Set();
    const load = (step) =>
      createFile()(
        `export class Model extends ViewModel {
          count = 0;
          constructor() { super(); makeAutoObservable(this); }
          add() { this.count += ${step}; }
          onConnect() { connected.add(this); }
          onDisconnect() { connected.delete(this); }
        }`,
        { connected },
      );
    const hook = "useViewModel(Model, props)";
    const first = load(1);
    const { page, save, click } = start(view(hook), first);
    click();
    save(view(hook, "count "), first);
    expect([page.text, click()]).toEqual(["count 1", "count 2"]);
    const second = load(10);
    save(view(hook), second);
    expect([page.text, click()]).toEqual(["0", "10"]);
    expect([...connected]).toEqual([expect.any(second.Model)]);
  });

  test("an edited observer class follows what its new render reads", () => {
    const imports = { Component, a: observable.box("a"), b: observable.box("b") };
    const source = (box) => `export const View = observer(class extends Component {
      render() { return ${box}.get(); }
    });`;
    const { page, save } = start(source("a"), imports);
    save(source("b"), imports);
    change(() => imports.b.set("c"));
    expect(page.text).toBe("c");
    if (Mode === Fragment) expect(observersOf(imports.a)).toEqual([]);
  });
});
