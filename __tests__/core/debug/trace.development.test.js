import { Session } from "node:inspector";
import { autorun, computed, configure, observable, runInAction, trace } from "derivant";
import { codeOf } from "../../harness/watching.js";

let log;
beforeEach(() => {
  configure({ enforceActions: "never" });
  log = jest.spyOn(console, "log").mockImplementation(() => {});
});
afterEach(() => log.mockRestore());

const takeLines = () => log.mock.calls.splice(0).map(([line]) => line);

/** The names in each line logged since the last call: who is traced, and then why it runs. */
const takeNames = () =>
  takeLines().map((line) => Array.from(line.matchAll(/'(.*?)'/g), (match) => match[1]).join(" < "));

const createCart = () =>
  observable(
    {
      price: 1,
      count: 1,
      get total() {
        return this.price * this.count;
      },
    },
    {},
    { name: "cart" },
  );

test.each([
  ["trace() inside it", (read) => autorun(() => (trace(), read()), { name: "view" })],
  ["reaction.trace()", (read) => autorun((self) => (self.trace(), read()), { name: "view" })],
  ["trace(disposer)", (read) => trace(autorun(read, { name: "view" }))],
])("%s announces a reaction once, and names the cause of each run", (_, start) => {
  const cart = createCart();
  start(() => cart.price + cart.count);
  cart.price++;
  cart.count++;
  expect(takeNames()).toEqual(["view", "view < cart.price", "view < cart.count"]);
});

test("trace(object, key) traces a computed member", () => {
  const cart = createCart();
  trace(cart, "total");
  autorun(() => cart.total);
  cart.count++;
  expect(takeNames()).toEqual(["cart.total", "cart.total < cart.count"]);
});

test("a chain is explained link by link, and not past a result that stays the same", () => {
  const count = observable.box(1, { name: "count" });
  const isOdd = computed(() => (trace(), count.get() % 2), { name: "isOdd" });
  trace(autorun(() => isOdd.get(), { name: "view" }));
  takeLines();
  count.set(3);
  expect(takeNames()).toEqual(["isOdd < count"]);
  count.set(4);
  expect(takeNames()).toEqual(["isOdd < count", "view < isOdd"]);
});

test("of several writes in a batch it names the first", () => {
  const cart = createCart();
  trace(autorun(() => cart.price + cart.count, { name: "view" }));
  runInAction(() => (cart.count++, cart.price++));
  expect(takeNames()).toEqual(["view", "view < cart.count"]);
});

test("it says nothing of other reactions, or after disposal", () => {
  const cart = createCart();
  autorun(() => cart.price);
  const dispose = autorun(() => cart.price, { name: "view" });
  trace(dispose);
  dispose();
  cart.price++;
  expect(takeNames()).toEqual(["view"]);
});

test.each([
  ["trace(true)", (cart) => autorun(() => (trace(true), cart.price))],
  ["reaction.trace(true)", (cart) => autorun((self) => (self.trace(true), cart.price))],
  ["trace(object, key, true)", (cart) => (trace(cart, "total", true), autorun(() => cart.total))],
])(
  "%s lists the dependencies, and stops in the debugger with the write on the stack",
  (_, start) => {
    const cart = createCart();
    start(cart);
    const stacks = [];
    const session = new Session();
    session.connect();
    session.on("Debugger.paused", ({ params }) =>
      stacks.push(params.callFrames.map((frame) => frame.functionName)),
    );
    session.post("Debugger.enable");
    (function raisePrice() {
      cart.price++;
    })();
    session.disconnect();
    expect(stacks).toEqual([expect.arrayContaining(["raisePrice"])]);
    expect(takeLines()[1]).toMatch(/\n {2}cart\.price/);
  },
);

test("it refuses anything but a computed or a reaction", () => {
  const attempts = [
    () => trace(),
    () => trace(createCart(), "price"),
    () => trace(observable.box()),
    () => trace(createCart(), "absent"),
  ];
  expect(attempts.map(codeOf)).toEqual([
    "trace-target",
    "trace-target",
    "trace-target",
    "unknown-key",
  ]);
});
