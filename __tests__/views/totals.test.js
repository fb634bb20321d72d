import { observable, runInAction } from "derivant";
import { view } from "derivant/views";
import { createRandom } from "./programs.js";
import { watch } from "./watch.js";

const itself = (item) => item;
const sumOf = (numbers) =>
  view(() => numbers)
    .sum(itself)
    .get();

test("the totals of nothing are 0 and undefined", () => {
  const none = view(observable([]));
  const totals = [none.count(), none.sum(itself), none.min(itself), none.max(itself)];
  expect(totals.map((total) => total.get())).toEqual([0, 0, undefined, undefined]);
});

test.each([
  [[1e17], 1e17],
  [[1e300, -1e300], 0.1 + 0.2],
  [[Number.MAX_VALUE, Number.MAX_VALUE], Infinity],
  [[Infinity], Infinity],
  [[-Infinity], -Infinity],
  [[Infinity, -Infinity], NaN],
  [[NaN], NaN],
  [[undefined], NaN],
])("a sum with %p is %p, and recovers when that is gone", (values, meanwhile) => {
  const numbers = observable([0.1, 0.2]);
  const seen = watch(view(numbers).sum(itself));
  runInAction(() => numbers.push(...values));
  expect(seen.at(-1)).toBe(meanwhile);
  runInAction(() => numbers.splice(2));
  expect(seen.at(-1)).toBe(0.1 + 0.2);
});

test("after each of many edits a sum is the exact sum, rounded once", () => {
  const random = createRandom(1);
  // Whole multiples of 2 ** -70, so that a bigint holds their sum exactly.
  const next = () => (random(2 ** 30) - 2 ** 29) * 2 ** (random(100) - 70);
  const numbers = observable(Array.from({ length: 20 }, next));
  const seen = watch(view(numbers).sum(itself));
  for (let step = 0; step < 500; step++) {
    runInAction(() => (numbers[random(20)] = next()));
    const exact = numbers.reduce((sum, number) => sum + BigInt(number * 2 ** 70), 0n);
    expect(seen.at(-1)).toBe(Number(exact) / 2 ** 70);
  }
});

test("the smallest term decides a sum that lies halfway between two numbers", () => {
  expect(sumOf([2 ** 53, 1, 2 ** -60])).toBe(2 ** 53 + 2);
  expect(sumOf([2 ** 53, 1, -(2 ** -60)])).toBe(2 ** 53);
});

test("min and max leave out null and undefined, and are NaN while any value is", () => {
  const values = observable([null, 3, undefined, 5]);
  const [min, max] = [view(values).min(itself), view(values).max(itself)];
  const seen = watch(() => `${min.get()} ${max.get()}`);
  runInAction(() => values.push(NaN));
  runInAction(() => values.splice(3));
  runInAction(() => values.remove(3));
  expect(seen).toEqual(["3 5", "NaN NaN", "3 3", "undefined undefined"]);
});

test("min and max compare strings and dates", () => {
  const dates = [new Date(5), new Date(1), new Date(9)];
  expect(view(observable(dates)).min(itself).get()).toBe(dates[1]);
  const words = view(observable(["b", "c", "a"]));
  expect(words.max(itself).get()).toBe("c");
});
