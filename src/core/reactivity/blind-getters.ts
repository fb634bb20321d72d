// Finds getters that read nothing observable and so keep a wrong value, as one of a private field
// does. Only the development build has this. A constant getter looks the same, so nothing is said
// until running the getter again gives another result.
import { compareStructural } from "../../support/comparers";
import { warn } from "../../support/errors";
import { isObject } from "../../support/values";
import { addProbe, currentProbes } from "../graph/inspection";
import { type ComputedNode, Flag, type Probe } from "../graph/nodes";
import { untracked } from "../graph/tracking";

/** A private member, as written or as compilers translate it. */
const READS_PRIVATE = /\.#|private_?(field|get)|\.get\(this\)/i;
const HAS_EFFECT = /\+\+|--|[.#]\w+\s*[-+*/|&?]*=[^=]|private_?(field_?)?(set|wrapper|update)/i;
const CALLS = /{[^]*\(/;

const suspectsByObject = /*#__PURE__*/ new WeakMap<object, Set<ComputedNode>>();
const isSuspectByGetter = /*#__PURE__*/ new WeakMap<object, boolean>();

/** Whether a getter reads its object, and can be run once more without anybody noticing. */
function isSuspect(getter: () => unknown): boolean {
  if (!isSuspectByGetter.has(getter)) {
    const text = Function.prototype.toString.call(getter);
    const reads = READS_PRIVATE.test(text) || (text.includes("this.") && !CALLS.test(text));
    isSuspectByGetter.set(getter, reads && !HAS_EFFECT.test(text));
  }
  return isSuspectByGetter.get(getter)!;
}

const isBlind = (node: ComputedNode): boolean =>
  (node.flags_ & (Flag.Unsettled | Flag.Live)) === Flag.Live && !node.firstSource_;

function isOutOfDate(node: ComputedNode): boolean {
  const read = () => untracked(() => node.derivation.call(node.context_));
  try {
    const value = read();
    // A getter that never gives the same twice, such as one that makes a function, tells nothing.
    return !compareStructural(value, node.value_) && compareStructural(value, read());
  } catch {
    return false;
  }
}

function verify(node: ComputedNode): void {
  if (!isBlind(node) || !isSuspect(node.derivation) || !isOutOfDate(node)) return;
  isSuspectByGetter.set(node.derivation, false);
  warn(
    `The getter '${node.name_}' reads nothing observable, so it keeps its first value although ` +
      `what it reads has changed. A #private or unannotated field is not observable. Make the ` +
      `field observable (an ordinary field, or @observable accessor #field), or annotate the ` +
      `getter with false.`,
  );
}

const verifier: Probe = {
  acted_: (scope) => suspectsByObject.get(scope as object)?.forEach(verify),
};

/** Call it after reading a computed that has no source. Later reads and actions check it again. */
export function checkGetter(node: ComputedNode): void {
  const object = node.context_;
  if (!isObject(object) || !isBlind(node) || !isSuspect(node.derivation)) return;
  const suspects = suspectsByObject.get(object) ?? new Set();
  if (suspects.has(node)) return verify(node);
  suspectsByObject.set(object, suspects.add(node));
  if (!currentProbes().includes(verifier)) addProbe(verifier);
}
