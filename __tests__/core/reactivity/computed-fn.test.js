import {
  comparer,
  computedFn,
  configure,
  makeAutoObservable,
  observable,
  onBecomeUnobserved,
} from "derivant";
import { watch } from "../../harness/watching.js";

beforeEach(() => configure({ enforceActions: "never" }));

describe("computedFn", () => {
  test("it caches per argument list while observed", () => {
    const factor = observable.box(2);
    const derive = jest.fn((value) => value * factor.get());
    const scale = computedFn(derive);
    const { seen } = watch(() => [scale(1), scale(2), scale(1)]);
    expect(scale(2)).toBe(4);
    expect(derive).toHaveBeenCalledTimes(2);
    factor.set(3);
    expect(seen).toEqual([
      [2, 4, 2],
      [3, 6, 3],
    ]);
    expect(derive).toHaveBeenCalledTimes(4);
  });

  test("a reaction re-runs only if its own result changed", () => {
    const selected = observable.box(1);
    const isSelected = computedFn((id) => selected.get() === id);
    const rows = [1, 2, 3].map((id) => watch(() => isSelected(id)).seen);
    selected.set(2);
    expect(rows).toEqual([[true, false], [false, true], [false]]);
  });

  test("lists differ by length, by identity and by `this`", () => {
    const echo = computedFn(function (...rest) {
      return [this, rest];
    });
    const [first, second] = [{ echo }, { echo }];
    const calls = () => [
      echo(),
      echo(undefined),
      echo(1),
      echo(1, 2),
      echo("1"),
      echo(NaN),
      echo(first),
      echo(second),
      first.echo(),
      second.echo(),
    ];
    const [results] = watch(calls).seen;
    expect(new Set(results).size).toBe(results.length);
    calls().forEach((result, index) => expect(result).toBe(results[index]));
    expect(results[8][0]).toBe(first);
  });

  test("an entry goes with its last observer, and its neighbours stay", () => {
    const source = observable.box(0);
    const unobserved = jest.fn();
    onBecomeUnobserved(source, unobserved);
    const wrap = computedFn((...rest) => [source.get(), ...rest]);
    const [short, long] = [watch(() => wrap(1)), watch(() => wrap(1, 2))];
    short.dispose();
    expect(wrap(1)).not.toBe(short.seen[0]);
    expect(wrap(1, 2)).toBe(long.seen[0]);
    long.dispose();
    expect(unobserved).toHaveBeenCalledTimes(1);
  });

  test("outside a reaction it is a plain call", () => {
    const wrap = computedFn((value) => [value]);
    expect(wrap(1)).toEqual([1]);
    expect(wrap(1)).not.toBe(wrap(1));
  });

  test("it can call itself, and then evaluates each argument once", () => {
    const derive = jest.fn((n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)));
    const fibonacci = computedFn(derive);
    expect(watch(() => fibonacci(20)).seen).toEqual([6765]);
    expect(derive).toHaveBeenCalledTimes(21);
  });

  test("it takes equals", () => {
    const count = observable.box(1);
    const remainder = computedFn((by) => [count.get() % by], { equals: comparer.structural });
    const { seen } = watch(() => remainder(2));
    [3, 4].forEach((value) => count.set(value));
    expect(seen).toEqual([[1], [0]]);
  });

  test("as a field of an auto-observable class it stays tracked and cached", () => {
    class Prices {
      rate = 2;
      of = computedFn((amount) => [amount * this.rate]);
      constructor() {
        makeAutoObservable(this);
      }
    }
    const prices = new Prices();
    const { seen } = watch(() => prices.of(3));
    prices.rate = 3;
    expect(seen).toEqual([[6], [9]]);
    expect(prices.of(3)).toBe(seen[1]);
  });
});
