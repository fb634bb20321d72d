// The ways in which programs for mobx-react and mobx-react-lite are typed. Compiled, never run.
import {
  _observerFinalizationRegistry,
  clearTimers,
  disposeOnUnmount,
  inject,
  type IObserverOptions,
  isObserverBatched,
  observerBatching,
  PropTypes,
  useAsObservableSource,
  useLocalStore,
  useStaticRendering,
  Observer,
  observer,
  Provider,
  useLocalObservable,
  useObserver,
  useViewModel,
  ViewModel,
} from "derivant/react";
import {
  Component,
  type ComponentProps,
  type ComponentType,
  createRef,
  type FC,
  forwardRef,
  type ReactElement,
  type ReactNode,
} from "react";

type Props = { count: number };

const Inferred = observer(({ count }: Props) => count);
const Explicit = observer<Props>(({ count }) => count.toFixed());
const Contextual: FC<Props> = observer(({ count }) => {
  // @ts-expect-error: the declared type reaches the parameter
  return count.trim();
});
const Wrapped = ((component: ComponentType<Props>) => observer(component))(Inferred);
const WithoutProps = observer(() => null);
Inferred.displayName = "Inferred";
const props: ComponentProps<typeof Inferred> = { count: 1 };
[Inferred, Explicit, Contextual, Wrapped].map((View) => <View {...props} key="view" />);
<WithoutProps />;
// @ts-expect-error: a prop is missing
<Inferred />;
// @ts-expect-error: a prop is missing
<Explicit />;
// @ts-expect-error: this is no component
observer({});

const options: IObserverOptions = { forwardRef: false };
const WithOptions = observer(({ count }: Props) => count, options);
<WithOptions count={1} />;
const standIn: typeof Inferred = ({ count }) => count;
observer(standIn);

const Tabs = observer(Object.assign(() => null, { Panel: Inferred }));
<Tabs.Panel count={1} />;

const List = observer(<Item,>(list: { items: Item[]; show(item: Item): ReactNode }) =>
  list.items.map(list.show),
);
<List items={[1]} show={(item) => item.toFixed()} />;
// @ts-expect-error: the items are numbers
<List items={[1]} show={(item) => item.trim()} />;

const Field = observer(forwardRef<HTMLInputElement, Props>((_, ref) => <input ref={ref} />));
const Older = observer<Props, HTMLInputElement>((_, ref) => <input ref={ref} />, {
  forwardRef: true,
});
<Field count={1} ref={createRef<HTMLInputElement>()} />;
<Older count={1} ref={createRef<HTMLInputElement>()} />;
// @ts-expect-error: the ref is for another element
<Field count={1} ref={createRef<SVGElement>()} />;

@inject("count")
@observer
class Decorated extends Component<Partial<Props>> {
  static size = 1;
  render() {
    return this.props.count;
  }
}
const Selected = inject(({ count }: Props) => ({ count }))(Decorated);
<Provider count={Selected.size}>
  <Decorated ref={createRef<Decorated>()} />
  <Selected.wrappedComponent />
</Provider>;

export class Disposing extends Component<Props, { open: boolean }> {
  static propTypes = {
    count: PropTypes.arrayOrObservableArrayOf(PropTypes.observableMap).isRequired,
  };
  stop: () => void = disposeOnUnmount(this, () => {});
  stops: (() => void)[] = disposeOnUnmount(this, [this.stop]);
}
disposeOnUnmount(Disposing.prototype, "stop");
export const provided: ReactElement = Provider({ children: Provider.displayName });
observerBatching(isObserverBatched() ? (run: () => void) => run() : undefined);
useStaticRendering(false);
_observerFinalizationRegistry.register({}, { reaction: null }, {});
clearTimers();

class Counter extends ViewModel<Props> {}
class Clock extends ViewModel {}

export function Hooks() {
  const local = useLocalObservable(() => ({ count: 1 }));
  const count: number = useObserver(() => local.count) + useViewModel(Counter, props).props.count;
  const source = useAsObservableSource({ count });
  useLocalStore((given) => ({ text: given.count.toFixed() }), source).text.trim();
  useLocalStore(() => ({ count })).count.toFixed();
  useViewModel(Clock);
  // @ts-expect-error: this model needs props
  useViewModel(Counter);
  // @ts-expect-error: the prop has another type
  useViewModel(Counter, { count: "1" });
  return <Observer>{() => count}</Observer>;
}
