import { Observer, observer, useObserver } from "derivant/react";
import { Component } from "react";

/** Each way to observe, as a function from a render function to a component. */
export const kinds = Object.entries({
  "an observer function": (render) => observer((props) => render(props)),
  "an observer class": (render) =>
    observer(
      class extends Component {
        render() {
          return render(this.props);
        }
      },
    ),
  useObserver: (render) => (props) => useObserver(() => render(props)),
  "<Observer>": (render) => (props) => <Observer>{() => render(props)}</Observer>,
});
