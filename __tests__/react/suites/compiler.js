import { makeAutoObservable } from "derivant";
import { act, createElement, useState, version } from "react";
import { expectWarnings } from "../../harness/console.js";
import { compileAndRun } from "../compile.js";
import { change, mount } from "../page.js";

class Cart {
  items = [{ name: "tea" }];
  isOpen = true;
  constructor() {
    makeAutoObservable(this);
  }
  add(name) {
    this.items.push({ name });
  }
  describe() {
    return this.items.map(({ name }) => name).join("");
  }
}

/** Compiles source that defines `View`, and says whether the compiler memoised anything in it. */
function compile(source) {
  const options = { panicThreshold: "all_errors", target: version.split(".")[0] };
  const plugin = ["babel-plugin-react-compiler", options];
  const { exports, compiled } = compileAndRun(`${source}\nexport { View };`, plugin, { useState });
  return { View: exports.View, isMemoised: compiled.includes("compiler-runtime") };
}

/** What a component shows at first, after an item is added, and after one is edited. */
function textsOf(View) {
  const cart = new Cart();
  const page = mount(createElement(View, { cart }));
  const texts = [page.text];
  change(() => cart.add("jam"));
  texts.push(page.text);
  change(() => (cart.items[0].name = "rye"));
  return [...texts, page.text];
}

const list = "<ul>{cart.items.map((item, index) => <li key={index}>{item.name}</li>)}</ul>";
const current = ["tea", "teajam", "ryejam"];

test.each([
  [
    "useObserver of a value",
    `function View({ cart }) { const text = useObserver(() => cart.describe()); return <p>{text}</p>; }`,
  ],
  [
    "useObserver of a copied list",
    `function View({ cart }) {
      const names = useObserver(() => cart.items.map((item) => item.name));
      return <ul>{names.map((name) => <li key={name}>{name}</li>)}</ul>;
    }`,
  ],
  ["useObserver of markup", `function View({ cart }) { return useObserver(() => ${list}); }`],
  ["<Observer>", `function View({ cart }) { return <Observer>{() => ${list}}</Observer>; }`],
  [
    "useObserver of a view model",
    `class Model extends ViewModel { get text() { return this.props.cart.describe(); } }
    function View(props) {
      const model = useViewModel(Model, props);
      return <p>{useObserver(() => model.text)}</p>;
    }`,
  ],
])("%s stays current under React Compiler", (_, source) => {
  const { View, isMemoised } = compile(source);
  expect([isMemoised, textsOf(View)]).toEqual([true, current]);
});

test.each([
  ["Mapping", `function Mapping({ cart }) { return ${list}; } const View = observer(Mapping);`],
  [
    "Calling",
    `function Calling({ cart }) { return <p>{cart.isOpen && <b>{cart.describe()}</b>}</p>; }
    const View = observer(Calling);`,
  ],
  [
    "Hooked",
    `function useText(cart) { useState(); return [cart.describe()]; }
    const View = observer(function Hooked({ cart }) { return useText(cart); });`,
  ],
])(
  "the observer %s goes stale when compiled, with one warning that names the fix",
  (name, source) => {
    const { View, isMemoised } = compile(source);
    const stale = ["tea", "tea", "tea"];
    expect([isMemoised, textsOf(View), textsOf(View)]).toEqual([true, stale, stale]);
    expectWarnings(new RegExp(`"${name}" goes stale.*Cart@\\d+\\.\\w+.*"use no memo"`));
  },
);

test("the warning comes when a compiled observer loses an observable, before that changes", () => {
  const { View } = compile(
    `function Counting({ cart }) {
      const [count, setCount] = useState(0);
      return <p onClick={() => setCount(1)}>{count}<b>{cart.describe()}</b></p>;
    }
    const View = observer(Counting);`,
  );
  const page = mount(createElement(View, { cart: new Cart() }));
  expectWarnings();
  act(() => page.container.firstChild.click());
  expectWarnings(/"Counting" goes stale/);
});

test("a compiled observer that stays current gets no warning, whichever branch it takes", () => {
  const { View, isMemoised } = compile(
    `const Child = () => null;
    function Branching({ cart }) {
      let shown = "closed";
      if (cart.isOpen) shown = cart.items.length;
      return <p><i>items: </i><Child cart={cart} items={cart.items} />{shown}</p>;
    }
    const View = observer(Branching);`,
  );
  const cart = new Cart();
  const page = mount(createElement(View, { cart }));
  const texts = [false, true].flatMap((isOpen) => {
    change(() => cart.add("jam"));
    const before = page.text;
    change(() => (cart.isOpen = isOpen));
    return [before, page.text];
  });
  expect([isMemoised, texts.join().replaceAll("items: ", "")]).toEqual([true, "2,closed,closed,3"]);
});

test.each([
  [
    "a component",
    `function Plain({ cart }) { "use no memo"; return ${list}; } const View = observer(Plain);`,
  ],
  [
    "a file",
    `"use no memo"; function Plain({ cart }) { return ${list}; } const View = observer(Plain);`,
  ],
])('"use no memo" in %s keeps observer current', (_, source) => {
  expect(textsOf(compile(source).View)).toEqual(current);
});

test("the compiler leaves alone a function that is written inside the call of observer", () => {
  const { View, isMemoised } = compile(
    `const View = observer(function View({ cart }) { return ${list}; });`,
  );
  expect([isMemoised, textsOf(View)]).toEqual([false, current]);
});
