import "./document.js";
import { transformSync } from "@babel/core";
import * as derivant from "derivant";
import * as bindings from "derivant/react";
import { createElement } from "react";
import { transformSync as lowerJsx } from "@swc/core";
import { change, mount } from "./page.js";

const { makeAutoObservable } = derivant;

class Cart {
  items = [{ name: "tea" }];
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
  const { code: compiled } = transformSync(source, {
    filename: "view.jsx",
    configFile: false,
    parserOpts: { plugins: ["jsx"] },
    plugins: [["babel-plugin-react-compiler", { panicThreshold: "all_errors" }]],
  });
  const { code } = lowerJsx(`${compiled}\nexport { View };`, {
    module: { type: "commonjs" },
    jsc: {
      target: "es2022",
      parser: { syntax: "ecmascript", jsx: true },
      transform: { react: { runtime: "automatic" } },
    },
  });
  const exports = {};
  const scope = { exports, require, ...derivant, ...bindings };
  delete scope.default;
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  return { View: exports.View, isMemoised: compiled.includes("react/compiler-runtime") };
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

test("observer goes stale around a component that the compiler memoises", () => {
  const { View, isMemoised } = compile(
    `function Plain({ cart }) { return ${list}; } const View = observer(Plain);`,
  );
  expect([isMemoised, textsOf(View)]).toEqual([true, ["tea", "tea", "tea"]]);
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
