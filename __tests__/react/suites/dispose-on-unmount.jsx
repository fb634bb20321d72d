import { autorun, observable } from "derivant";
import { disposeOnUnmount, observer } from "derivant/react";
import { Component, StrictMode } from "react";
import { codeOf } from "../../harness/watching.js";
import { change, mount, observersOf } from "../page.js";

describe.each([
  ["an observer", observer],
  ["a plain class", (Class) => Class],
])("disposeOnUnmount, in %s,", (_, wrap) => {
  let log;
  beforeEach(() => void (log = []));
  const logging = (text) => () => log.push(text);

  test("calls members, functions and lists after componentWillUnmount", () => {
    class View extends Component {
      one = logging("member");
      several = [logging("listed member")];
      unset;
      componentDidMount() {
        for (const given of [logging("function"), [logging("listed function")]]) {
          expect(disposeOnUnmount(this, given)).toBe(given);
        }
      }
      componentWillUnmount() {
        log.push("own");
      }
      render() {}
    }
    for (const key of ["one", "several", "unset"]) {
      expect(disposeOnUnmount(View.prototype, key)).toBeUndefined();
    }
    wrap(View);
    const page = mount(<View />);
    expect(log).toEqual([]);
    page.unmount();
    expect(log).toEqual(["own", "member", "listed member", "function", "listed function"]);
  });

  test("calls each once, where a field and a subclass replace componentWillUnmount", () => {
    class Base extends Component {
      stop = logging("member");
      early = disposeOnUnmount(this, logging("function"));
      render() {}
    }
    disposeOnUnmount(Base.prototype, "stop");
    class View extends Base {
      componentWillUnmount = () => (super.componentWillUnmount(), log.push("own"));
    }
    wrap(View);
    mount(<View />).unmount();
    expect(log).toEqual(["own", "member", "function"]);
  });

  test("keeps instances apart, and leaves one reaction running under StrictMode", () => {
    const count = observable.box(0);
    class View extends Component {
      componentDidMount() {
        const stop = autorun(() => count.get() && log.push(this.props.name));
        disposeOnUnmount(this, stop);
      }
      render() {}
    }
    wrap(View);
    const app = (...names) => (
      <StrictMode>
        {names.map((name) => (
          <View key={name} name={name} />
        ))}
      </StrictMode>
    );
    const page = mount(app("a", "b"));
    page.render(app("b"));
    change(() => count.set(1));
    page.unmount();
    expect([log, observersOf(count)]).toEqual([["b"], []]);
  });
});

test("disposeOnUnmount refuses what is no disposer, and a missing component", () => {
  expect(codeOf(() => disposeOnUnmount(new Component({}), undefined))).toBe("invalid-disposer");
  expect(codeOf(() => disposeOnUnmount(undefined, () => {}))).toBe("invalid-disposer");
});
