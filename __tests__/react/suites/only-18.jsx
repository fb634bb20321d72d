import { observable, runInAction } from "derivant";
import { isObserverBatched, observer, observerBatching, PropTypes } from "derivant/react";
import { act, Component } from "react";
import { render, unmountComponentAtNode, unstable_batchedUpdates } from "react-dom";
import { takeErrors } from "../../harness/console.js";
import { kinds } from "../kinds.jsx";
import { mount, observersOf, useRealScheduler } from "../page.js";

test("React reports a prop that fails a check of PropTypes", () => {
  const List = observer(() => null);
  List.propTypes = { items: PropTypes.observableArray.isRequired };
  mount(<List items={observable([])} />);
  expect(takeErrors()).toEqual([]);
  mount(<List items={[]} />);
  expect(takeErrors()).toEqual([expect.stringMatching(/"items".*PropTypes\.observableArray/)]);
});

test("an observer function receives the legacy context", () => {
  const types = { theme: () => null };
  class Theme extends Component {
    static childContextTypes = types;
    getChildContext = () => ({ theme: "dark" });
    render() {
      return this.props.children;
    }
  }
  const View = observer(Object.assign((_, { theme }) => theme, { contextTypes: types }));
  expect(
    mount(
      <Theme>
        <View />
      </Theme>,
    ).text,
  ).toBe("dark");
  expect(takeErrors()).toEqual([expect.stringContaining("legacy childContextTypes")]);
});

test.each(kinds)(
  "with observerBatching, %s renders before its child in a legacy root",
  (_, define) => {
    let isWanted = true;
    // A scheduler cannot be taken back.
    observerBatching((run) => (isWanted ? unstable_batchedUpdates(run) : run()));
    const users = observable.map({ a: { name: "Ada" }, b: { name: "Bo" } });
    const User = define(({ id }) => users.get(id).name);
    const List = define(() => [...users.keys()].map((id) => <User key={id} id={id} />));
    const container = document.createElement("div");
    act(() => void render(<List />, container));
    useRealScheduler();
    runInAction(() => ((users.get("a").name = ""), users.delete("a")));
    isWanted = false;
    expect([container.textContent, isObserverBatched()]).toEqual(["Bo", true]);
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    act(() => void unmountComponentAtNode(container));
    expect(observersOf(users, "b")).toEqual([]);
    expect(
      takeErrors().filter((text) => !/ReactDOM\.render|unmountComponentAtNode/.test(text)),
    ).toEqual([]);
  },
);
