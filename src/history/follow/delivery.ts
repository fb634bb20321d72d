// Calls users' listeners one at a time. When a listener writes, the others still hear of the
// earlier change first.
import { peek } from "../../state/reading/containers";
import { createError } from "../errors";

const maximumRounds = 100;

let waiting: (() => void)[] = [];
let isDelivering = false;

export function enqueue(call: () => void): void {
  waiting.push(call);
}

export function deliver(): void {
  if (isDelivering || waiting.length === 0) return;
  isDelivering = true;
  try {
    for (let round = 0; waiting.length > 0; round++) {
      const calls = waiting;
      waiting = [];
      if (round === maximumRounds) console.error(createError("listener-loop"));
      else calls.forEach(callAlone);
    }
  } finally {
    isDelivering = false;
  }
}

/** Like a reaction, a listener that throws stops neither the write nor the other listeners. */
export function callAlone(call: () => void): void {
  try {
    peek(call);
  } catch (error) {
    console.error(error);
  }
}
