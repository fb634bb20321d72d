import { observable } from "derivant";
import { inject, MobXProviderContext, observer, Provider } from "derivant/react";
import { Component, createRef, memo, useContext } from "react";
import { expectWarnings, takeErrors } from "../../harness/console.js";
import { codeOf } from "../../harness/watching.js";
import { Boundary, change, mount } from "../page.js";

const Show = (props) => JSON.stringify(props);

describe("inject", () => {
  test("takes stores from the nearest provider that has them, and prefers given props", () => {
    const View = inject("a", "b", "c")(Show);
    const page = mount(
      <Provider a="outer" b="outer" c="outer" unasked="outer">
        <Provider b="inner">
          <View c="given" />
        </Provider>
      </Provider>,
    );
    expect(JSON.parse(page.text)).toEqual({ a: "outer", b: "inner", c: "given" });
  });

  test("follows what a selector reads, whose result overrules given props", () => {
    const user = observable({ name: "Ada" });
    const View = inject(({ user }, { mark }) => ({ name: user.name + mark }))(Show);
    const page = mount(
      <Provider user={user}>
        <View mark="!" name="given" />
      </Provider>,
    );
    change(() => (user.name = "Bo"));
    expect(JSON.parse(page.text)).toEqual({ mark: "!", name: "Bo!" });
  });

  test("keeps refs and statics, and leaves default props to the wrapped class", () => {
    class Base extends Component {
      static inherited() {}
    }
    class Panel extends Base {
      static defaultProps = { user: { name: "default" } };
      static size = 3;
      render() {
        return this.props.user.name;
      }
    }
    const View = inject("user")(observer(Panel));
    const [ref, user] = [createRef(), observable({ name: "Ada" })];
    const page = mount(
      <Provider user={user}>
        <View ref={ref} />
      </Provider>,
    );
    change(() => (user.name = "Bo"));
    expect([page.text, ref.current instanceof Panel]).toEqual(["Bo", true]);
    expect([View.size, View.inherited, View.wrappedComponent]).toEqual([3, Base.inherited, Panel]);
  });

  test("names the wrapper after the stores and the component", () => {
    expect(inject("a", "b")(Show).displayName).toBe("inject-with-a-b(Show)");
    expect(inject(() => ({}))(observer(Show)).displayName).toBe("inject(Show)");
  });

  test("says which store no provider offers", () => {
    const View = inject("cart")(Show);
    const page = mount(
      <Boundary>
        <View />
      </Boundary>,
    );
    expect(page.text).toBe("caught missing-store");
    expect(takeErrors().join()).toContain("cart");
  });

  test("takes the stores of a context value that inherits them, or is null", () => {
    const [Named, Selected] = [inject("a")(Show), inject((stores) => ({ stores }))(Show)];
    const page = mount(
      <MobXProviderContext.Provider value={Object.create({ a: 1 })}>
        <Named />
        <MobXProviderContext.Provider value={null}>
          <Selected />
        </MobXProviderContext.Provider>
      </MobXProviderContext.Provider>,
    );
    expect(page.text).toBe('{"a":1}{"stores":{}}');
  });

  test("wraps a tag, warns of what is no component, and refuses a missing one", () => {
    const Link = inject("href")("a");
    const page = mount(
      <Provider href="/home">
        <Link />
      </Provider>,
    );
    expect(page.container.innerHTML).toBe('<a href="/home"></a>');
    inject("a")({});
    expectWarnings(/inject\(\) takes/);
    expect(codeOf(() => inject("a")(undefined))).toBe("invalid-component");
  });
});

test("a Provider renders its consumers only when a store is replaced", () => {
  const read = jest.fn(() => useContext(MobXProviderContext).store);
  const View = memo(read);
  const app = (store) => (
    <Provider store={store}>
      <View />
    </Provider>
  );
  const page = mount(app("a"));
  page.render(app("a"));
  expect(read).toHaveBeenCalledTimes(1);
  page.render(app("b"));
  expect(page.text).toBe("b");
});
