// Keeps deep conversion safe on input that is very deep or has cycles, at no cost for other input.
//
// Conversion simply recurses, and copies a shared part once for each place it has, as MobX does. If
// that gets too deep or meets itself, it drops the branch it was copying and starts it over with a
// work list. If the branch has a cycle, every source gets one copy from then on, which closes it.
import { transaction } from "../graph/batch";
import type { Administration } from "./administration";

const RECURSION_LIMIT = 40;
const TOO_DEEP = {};

/** How to copy a source: first an empty observable, then what is in it. */
export interface Copier {
  create_(source: object, name: string | undefined): Administration;
  fill_(copy: Administration, source: object): void;
  /** The nested sources that `fill_` would copy. */
  childrenOf_(source: object): object[];
}

let depth = 0;
let rootSource: object | undefined;
let rootCopy: object | undefined;
let copies: Map<object, object> | undefined;
let unfilled: [Administration, object][] | undefined;
/** The sources that the recursion is inside of. */
const path: object[] = [];

/** Fills the outermost copy of a conversion, which nested sources may point back to. */
export function fillRoot<Copy extends Administration, Source>(
  copy: Copy,
  source: Source,
  fill: (copy: Copy, source: Source) => void,
): object {
  if (depth > 0) {
    // A new conversion, started by user code that the current one has called.
    const outer = [depth, rootSource, rootCopy, copies, unfilled] as const;
    depth = 0;
    copies = unfilled = undefined;
    try {
      return fillRoot(copy, source, fill);
    } finally {
      [depth, rootSource, rootCopy, copies, unfilled] = outer;
    }
  }
  depth = 1;
  rootSource = source as object;
  rootCopy = copy.object_;
  try {
    fill(copy, source);
    return copy.object_;
  } finally {
    depth = 0;
    rootSource = rootCopy = copies = unfilled = undefined;
  }
}

/** Makes a write of many values one batch and one conversion, so a cycle among them is copied once. */
export function convertTogether(write: () => void): void {
  transaction(() => (depth > 0 ? write() : fillRoot({} as Administration, undefined, write)));
}

/** Returns the observable copy of a plain object, array, map or set. */
export function copyNested(source: object, name: string | undefined, copier: Copier): object {
  if (depth === 0) return fillRoot(copier.create_(source, name), source, copier.fill_);
  if (unfilled !== undefined) {
    const known = copies?.get(source);
    if (known) return known;
    const copy = copier.create_(source, name);
    copies?.set(source, copy.object_);
    unfilled.push([copy, source]);
    return copy.object_;
  }

  const level = depth;
  if (copies === undefined) {
    if (level > RECURSION_LIMIT || (level > 1 && path.includes(source))) throw TOO_DEEP;
    path.push(source);
    depth++;
    try {
      const copy = copier.create_(source, name);
      copier.fill_(copy, source);
      return copy.object_;
    } catch (error) {
      if (error !== TOO_DEEP || level > 1) throw error;
    } finally {
      depth = level;
      path.pop();
    }
    if (hasCycle(source, copier)) copies = new Map([[rootSource!, rootCopy!]]);
  }

  const pending: [Administration, object][] = (unfilled = []);
  const copy = copyNested(source, name, copier);
  while (pending.length) copier.fill_(...pending.pop()!);
  unfilled = undefined;
  return copy;
}

function hasCycle(root: object, copier: Copier): boolean {
  const isOpen = new Map<object, boolean>();
  const stack = [root];
  while (stack.length) {
    const source = stack[stack.length - 1];
    const isNew = !isOpen.has(source);
    isOpen.set(source, isNew);
    if (!isNew) stack.pop();
    for (const child of isNew ? copier.childrenOf_(source) : []) {
      if (isOpen.get(child)) return true;
      if (!isOpen.has(child)) stack.push(child);
    }
  }
  return false;
}
