import { observable, onBecomeObserved } from "derivant";
import {
  enableStaticRendering,
  isUsingStaticRendering,
  observer,
  useViewModel,
  ViewModel,
} from "derivant/react";
import { act, StrictMode, useId } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToPipeableStream, renderToString } from "react-dom/server";
import { PassThrough } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { kinds } from "../kinds.jsx";
import { change, createPage, mount, observersOf } from "../page.js";

afterEach(() => enableStaticRendering(false));

function hydrate(element) {
  const container = document.createElement("div");
  container.innerHTML = renderToString(element);
  const served = container.firstChild;
  let page;
  act(() => void (page = createPage(container, () => hydrateRoot(container, element))));
  expect(container.firstChild).toBe(served);
  return page;
}

describe.each(kinds)("%s", (_, define) => {
  test("subscribes to nothing on the server, without being told", () => {
    const text = observable.box("served");
    const observed = jest.fn();
    onBecomeObserved(text, observed);
    const View = define(() => <p>{text.get()}</p>);
    expect(renderToString(<View />)).toBe("<p>served</p>");
    expect(observed).not.toHaveBeenCalled();
  });

  test("hydrates in one render, with matching ids, and reacts afterwards", () => {
    const text = observable.box("served");
    const Field = () => <input id={useId()} />;
    const render = jest.fn(() => (
      <label>
        {text.get()}
        <Field />
      </label>
    ));
    const View = define(render);
    const page = hydrate([<View key="first" />, <Field key="second" />]);
    expect(render).toHaveBeenCalledTimes(2);
    change(() => text.set("live"));
    expect(page.text).toBe("live");
  });

  test("hydrates under StrictMode", () => {
    const text = observable.box("served");
    const View = define(() => <p>{text.get()}</p>);
    const page = hydrate(
      <StrictMode>
        <View />
      </StrictMode>,
    );
    change(() => text.set("live"));
    expect(page.text).toBe("live");
  });

  test("subscribes to nothing while static rendering is enabled", () => {
    const text = observable.box("static");
    const View = define(() => text.get());
    expect(isUsingStaticRendering()).toBe(false);
    enableStaticRendering(true);
    expect([mount(<View />).text, observersOf(text)]).toEqual(["static", []]);
    expect(isUsingStaticRendering()).toBe(true);
  });
});

test("a streamed render subscribes to nothing", async () => {
  const text = observable.box("x");
  const views = kinds.map(([key, define]) => {
    const View = define(() => <i>{text.get()}</i>);
    return <View key={key} />;
  });
  const html = await readText(renderToPipeableStream(views).pipe(new PassThrough()));
  expect([html, observersOf(text)]).toEqual(["<i>x</i>".repeat(kinds.length), []]);
});

test("a view model has its props on the server, and connects only in the browser", () => {
  const connected = jest.fn();
  class Greeting extends ViewModel {
    onConnect = connected;
  }
  const View = observer((props) => <p>{useViewModel(Greeting, props).props.name}</p>);
  expect(renderToString(<View name="Ada" />)).toBe("<p>Ada</p>");
  expect(connected).not.toHaveBeenCalled();
  expect(hydrate(<View name="Ada" />).text).toBe("Ada");
  expect(connected).toHaveBeenCalledTimes(1);
});
