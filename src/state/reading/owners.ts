// Finds the stores above a root. `ui.root` and `root.ui` form the same cycle from either end, so
// which of the two owns the other has to be read from the names and the shape around them. When in
// doubt, an object is taken for state: saving too much loses nothing.
import { isObservable } from "../../index";
import { warn } from "../../support/errors";
import type { Properties } from "../../support/values";
import { containerKind, isInstance, keysOf, lookUp, roleOf, valuesOf } from "./containers";

/** Names that hardly ever lead down. */
const upward = /^_*(root|rs|parent|app(lication)?)(_?(store|state|model))?s?_*$/i;
/** Names that may lead either way. */
const eitherWay = /^_*(owner|main|context|ctx|container|host|global|deps)?(_?store)?s?_*$/i;

/** Names of a link to the top of all stores. */
const topmost = /^_*root_?(store)?_*$/i;
/** Fields that only the node of a tree has. */
const branches = ["children", "childNodes", "kids", "subfolders", "left", "firstChild"];

/** A root is looked for on every call, so the search must not grow with the store. */
const searchLimit = 500;

type Field = [name: string, value: Properties];

const isRecord = (value: unknown): value is Properties => containerKind(value) === "object";

const sizeOf = (collection: object): number =>
  (collection as unknown[]).length ?? (collection as Set<unknown>).size ?? 1;

/** A plain root may be a dictionary of any size, so only these of its keys are tried. */
const usualNames = ["root", "rootStore", "parent", "app", "owner", "store", "deps", "services"];

/** The fields of an object that hold containers. */
function fieldsOf(object: object, names = keysOf(object, "object") as string[]): Field[] {
  const fields: Field[] = [];
  for (let index = 0; index < names.length && index < searchLimit; index++) {
    const value = (object as Properties)[names[index]];
    if (containerKind(value)) fields.push([names[index], value as Properties]);
  }
  return fields;
}

/** Whether a collection holds `item`. A long one is searched only if it starts with its like. */
function contains(collection: object, item: object): boolean {
  const kind = containerKind(collection)!;
  if (kind === "object") return false;
  if (sizeOf(collection) > searchLimit) {
    const first: unknown = (collection as unknown[]).values().next().value;
    if (!isInstance(first) || first.constructor !== item.constructor) return false;
  }
  return valuesOf(collection, kind).includes(item);
}

/** Whether `start` holds `root` at some depth, by fields whose names do not point up. */
function leadsDownTo(start: object, root: object): boolean {
  const found = new Set([start]);
  for (const container of found) {
    const kind = containerKind(container)!;
    if (contains(container, root)) return true;
    if (found.size > searchLimit || (kind !== "object" && sizeOf(container) > searchLimit))
      continue;
    const values =
      kind === "object"
        ? fieldsOf(container)
            .filter(([name]) => !upward.test(name) && !eitherWay.test(name))
            .map(([, value]) => value)
        : valuesOf(container, kind);
    if (values.includes(root)) return true;
    for (const value of values) if (containerKind(value)) found.add(value as object);
  }
  return false;
}

const linksTo = (store: unknown, target: object): boolean =>
  isInstance(store) && fieldsOf(store).some(([, value]) => value === target);

function isOwner(root: object, rootFields: Field[], [name, candidate]: Field): boolean {
  const isUpward = upward.test(name);
  if (candidate === root || !(mayLeadUp(name) || isInstance(candidate))) return false;
  const fields = fieldsOf(candidate);
  const isInList = fields.some(([, value]) => contains(value, root));
  const holdsRoot = isInList || fields.some(([, value]) => value === root);
  if (!(isUpward || holdsRoot) || !leadsDownTo(candidate, root)) return false;
  // An item of the root is never its owner. Asking takes a walk through a list, so it comes last.
  const isNoItem = (): boolean => !rootFields.some(([, value]) => contains(value, candidate));
  if (isInList && (isUpward || isInstance(candidate))) return isNoItem();
  // The top node of a tree is called `root` too.
  if (isUpward)
    return (!branches.some((branch) => branch in candidate) || !holdsRoot) && isNoItem();
  if (isInstance(candidate) && !isObservable(candidate) && isObservable(root)) return isNoItem();
  const callsItRoot = ([, store]: Field): boolean =>
    store !== root &&
    isInstance(store) &&
    fieldsOf(store).some(([link, value]) => value === candidate && topmost.test(link));
  if (eitherWay.test(name) && fields.some(callsItRoot)) return isNoItem();
  const hasSibling = fields.some(
    ([, value]) => value !== root && isInstance(value) && value[name as never] === candidate,
  );
  if (!hasSibling || !isNoItem()) return false;
  if (eitherWay.test(name)) return true;
  if (rootFields.some(([, value]) => value !== candidate && linksTo(value, root))) return false;
  if (__DEV__ && !warned.has(candidate)) {
    warned.add(candidate);
    warn(
      `The field "${name}" is taken for a link to the store's owner, and is left out of its ` +
        `state. If that is right, annotate it with false. If it is a child store, call the ` +
        `child's link back "root" or "parent".`,
    );
  }
  return true;
}

const warned = /*#__PURE__*/ new WeakSet<object>();

/** Whether a field may turn out to lead to an owner whose constructor is still running. */
export const mayLeadUp = (name: string): boolean => upward.test(name) || eitherWay.test(name);

/** The objects that own `root`, and their other stores. None of them is part of its state. */
export function findOwners(root: object): object[] {
  if (!isRecord(root)) return [];
  const rootFields = isInstance(root)
    ? fieldsOf(root)
    : fieldsOf(
        root,
        usualNames.filter((name) => roleOf(root, name) === "field"),
      );
  const owners = new Set<object>();
  for (const field of rootFields) {
    const value = field[1];
    if (!isRecord(value)) continue;
    if (isOwner(root, rootFields, field)) owners.add(value);
    // The link may also be in a bag of dependencies, or in a sibling that was passed in.
    for (const name of ["root", "rootStore", "app"]) {
      const inner = lookUp(value, "object", name);
      if (isRecord(inner) && isOwner(root, rootFields, [name, inner])) owners.add(inner);
    }
  }
  if (owners.size === 0) return [];
  const siblings = new Set<object>();
  for (const owner of owners) {
    for (const [name, value] of fieldsOf(owner)) {
      if (value === root) continue;
      if (upward.test(name) && isRecord(value)) owners.add(value);
      else if (linksTo(value, owner)) siblings.add(value);
    }
  }
  // An owner may point at an item of the root's own, as its selection.
  for (const [, value] of fieldsOf(root)) {
    for (const sibling of siblings) if (contains(value, sibling)) siblings.delete(sibling);
  }
  return [...owners, ...siblings];
}
