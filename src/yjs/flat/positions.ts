// Where an item stands in a list. A position is a list of numbers, compared from the left, so there
// is room between any two and a move rewrites one value.
import type { Position } from "../model";

/** Whole numbers are exact up to here, with room to spare. */
const bound = 1e15;

export const isPosition = (numbers: unknown[]): numbers is number[] =>
  numbers.length > 0 &&
  numbers.every((number) => typeof number === "number" && Math.abs(number) < bound);

export function comparePositions(left: Position, right: Position): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    if (left[index] !== right[index]) return left[index] - right[index];
  }
  return left.length - right.length;
}

/** A number strictly between two, whole if it can be, since those take the fewest bytes. */
function numberBetween(low = -bound, high = bound): number | undefined {
  const whole = low > -bound ? Math.floor(low) + 1 : high < bound ? Math.ceil(high) - 1 : 0;
  const number = low < whole && whole < high ? whole : (low + high) / 2;
  return low < number && number < high ? number : undefined;
}

/** What `other` has in place of the last number of `position`, if they agree up to there. */
function lastNumberBeside(position: Position, other: Position | undefined): number | undefined {
  const last = position.length - 1;
  for (let index = 0; index < last; index++) {
    if (other?.[index] !== position[index]) return undefined;
  }
  return other?.[last];
}

/**
 * A position after `low` and before `high`. It ends in the writer's `tag` and a counter. A writer
 * that goes on beside its own item only counts on, so the runs of two writers do not interleave.
 */
export function positionBetween(
  low: Position | undefined,
  high: Position | undefined,
  tag: number,
): Position {
  if (low && low[low.length - 2] === tag) {
    const next = numberBetween(low[low.length - 1], lastNumberBeside(low, high));
    if (next !== undefined) return [...low.slice(0, -1), next];
  }
  if (high && high[high.length - 2] === tag) {
    const next = numberBetween(lastNumberBeside(high, low), high[high.length - 1]);
    if (next !== undefined) return [...high.slice(0, -1), next];
  }
  const prefix: number[] = [];
  for (let limit = high, index = 0; ; index++) {
    const number = numberBetween(low?.[index], limit?.[index]);
    if (number !== undefined) return [...prefix, number, tag, 0];
    // Only a position made by other code can leave no room below it.
    if (low?.[index] === undefined) return high!;
    prefix.push(low[index]);
    if (low[index] !== limit?.[index]) limit = undefined;
  }
}
