// A view is explained as one computed value, without the steps inside it.
import { action, autorun, computed, observable } from "derivant";
import { recordCauses, toDot, why } from "derivant/devtools";
import { view } from "derivant/views";

const ticket = (score) => observable({ score, isOpen: true }, {}, { name: `ticket${score}` });
const edit = action("edit", (change) => change());
const outline = (explanation) => `${explanation}`.replace(/, at .*/g, "").split("\n");

let disposers, tickets, top;
const watch = (value) =>
  disposers[disposers.push(autorun(() => value.get(), { name: "page" })) - 1];
beforeEach(() => {
  disposers = [recordCauses({ limit: 3 })];
  tickets = observable([1, 2, 3].map(ticket), { name: "tickets" });
  const open = view(() => tickets, { name: "all" }).filter(({ isOpen }) => isOpen);
  top = open.sortBy(({ score }) => score).slice(0, 2);
});
afterEach(() => disposers.forEach((dispose) => dispose()));

test("writes that reach different stages are the direct causes of its result", () => {
  const page = watch(top);
  edit(() => {
    tickets[0].isOpen = false;
    tickets[1].score = 9;
  });
  expect(
    why(page)
      .causes[0].causes.map(({ name }) => name)
      .sort(),
  ).toEqual(["ticket1.isOpen", "ticket2.score"]);
  expect(why(page).writes.map(({ location }) => location.file)).toEqual([__filename, __filename]);
});

test("a value that is replaced in a map is explained by that write", () => {
  const scores = observable.map({ ann: 1 }, { name: "scores" });
  const page = watch(view(scores, { name: "all" }).sum((score) => score));
  edit(() => scores.set("ann", 5));
  expect(outline(why(page))).toEqual([
    "page ran because",
    "  all.sum changed from 1 to 5, because",
    "    scores.ann changed from 1 to 5",
    "      in action edit",
  ]);
});

test("writes past the limit are counted", () => {
  watch(top);
  edit(() => [4, 5, 6, 7, 8].forEach((score) => (tickets[0].score = score)));
  expect([why(top).causes.length, why(top).omitted]).toEqual([3, 2]);
});

test("its dependencies, its observers and its diagram have only what the program named", () => {
  const page = watch(top);
  expect(why(top).dependencies).toEqual(
    expect.arrayContaining(["ticket1.score", "ticket3.isOpen", "tickets (items)"]),
  );
  expect(why(tickets[0], "isOpen").observers).toEqual(["all.filter.sortBy.slice"]);
  expect(`${why(page)}${toDot(page)}`).not.toMatch(/rows|order|source/);
});

test.each(["table.rows", "Table.#rows"])("the program's own %s is no step of a view", (name) => {
  const page = watch(computed(() => tickets.length, { name }));
  edit(() => tickets.pop());
  expect(why(page).causes.map((cause) => cause.name)).toEqual([name]);
});
