// The stages that reduce the items of a stage to one value.
import type { IComputedValue } from "../index";
import { ABSENT, follow, presentIds, type Rows } from "./rows";

/** Numbers beyond this are summed apart, divided by it, so that no sum on the way overflows. */
const HUGE = 2 ** 512;

/**
 * Adds to a sum that is kept without rounding, as numbers of rising size whose bits do not overlap.
 * The method is Shewchuk's: what rounding takes from an addition is itself a number, and is kept.
 */
function addExactly(terms: number[], carry: number): void {
  let count = 0;
  for (const term of terms) {
    const sum = carry + term;
    const lost = Math.abs(carry) < Math.abs(term) ? carry - (sum - term) : term - (sum - carry);
    if (lost) terms[count++] = lost;
    carry = sum;
  }
  terms[count++] = carry;
  while (terms.length > count) terms.pop();
}

/** The number nearest to such a sum. */
function round(terms: number[]): number {
  let total = 0;
  for (let index = terms.length; index--;) {
    const sum = total + terms[index];
    const lost = terms[index] - (sum - total);
    total = sum;
    if (!lost) continue;
    // If that was a tie, the smaller terms decide it.
    const isTie = total + 2 * lost - total === 2 * lost;
    return isTie && Math.sign(terms[index - 1]) === Math.sign(lost) ? total + 2 * lost : total;
  }
  return total;
}

/** Sums a stage of numbers exactly, so that taking one out leaves no trace of it. */
export function sumRows(input: Rows, name: string): IComputedValue<number> {
  let counted: number[], small: number[], huge: number[];
  // NaN counts as both, since that is what they add up to.
  let infinities: number, negativeInfinities: number;

  function add(value: number, sign: number): void {
    if (Math.abs(value) < HUGE) addExactly(small, sign * value);
    else if (isFinite(value)) addExactly(huge, (sign * value) / HUGE);
    else {
      if (value !== -Infinity) infinities += sign;
      if (value !== Infinity) negativeInfinities += sign;
    }
  }

  function forget(): void {
    counted = [];
    small = [];
    huge = [];
    infinities = negativeInfinities = 0;
  }

  return follow(input, name, {
    update_(changed) {
      if (!changed) forget();
      for (const id of changed ?? presentIds(input)) {
        const value = input.itemOf_(id);
        if (changed) add(counted[id] ?? 0, -1);
        add((counted[id] = value === ABSENT ? 0 : (value as number)), 1);
      }
    },
    result_: () =>
      infinities || negativeInfinities
        ? (infinities && Infinity) - (negativeInfinities && Infinity)
        : round(huge) * HUGE + round(small),
    forget_: forget,
  })[0];
}

/**
 * Finds the least or the greatest item of a stage. The ids form a tree, in which `2 * id + 1` and
 * `2 * id + 2` are below `id`, and each knows the best from there down.
 */
export function bestOfRows(
  input: Rows,
  name: string,
  kind: "min" | "max",
): IComputedValue<unknown> {
  let best: unknown[] = [];

  function pick(a: unknown, b: unknown): unknown {
    if (a === undefined || b === undefined) return a ?? b;
    if (typeof a === "number" && typeof b === "number") return Math[kind](a, b);
    return (kind === "min" ? b! < a! : b! > a!) ? b : a;
  }

  function settle(id: number): void {
    const item = input.itemOf_(id);
    best[id] = pick(item === ABSENT ? undefined : item, pick(best[2 * id + 1], best[2 * id + 2]));
  }

  return follow(input, name, {
    update_(changed) {
      if (changed) {
        for (let id of changed) for (; id >= 0; id = (id - 1) >> 1) settle(id);
      } else {
        best = new Array(input.log_.idLimit_);
        for (let id = best.length; id--;) settle(id);
      }
    },
    result_: () => best[0],
    forget_: () => (best = []),
  })[0];
}
