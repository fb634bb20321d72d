// Random stores as people write them, and random edits to them.
import { isObservable, isObservableArray, isObservableMap, isObservableSet } from "derivant";
import { keys, makeAutoObservable, observable, remove, runInAction, set, values } from "derivant";
import fc from "fast-check";

// Each of the four builds and modes tries other cases.
export const settings = {
  seed: Number(process.env.SEED ?? 14) + Number(__DEV__) + 2 * Number(__PROXIES__),
  numRuns: Number(process.env.RUNS ?? 12),
};

class Client {
  url = "the program's";
  get() {}
}

class Part {
  kind = "part";
  id = null;
  value = 0;
  other = null;
  list = [];
  map = new Map();
  set = new Set();
  object = { a: 1 };
  constructor(root, parent) {
    Object.assign(this, { root, parent });
    makeAutoObservable(this);
  }
}

export const revive = (data) => (data.kind === "part" ? new Part(null, null) : undefined);

export function createRoot(isPlain) {
  class Root {
    client = new Client();
    left = new Part(this, null);
    right = new Part(this, null);
    shared = observable([this.left.object]);
  }
  return isPlain ? new Root() : makeAutoObservable(new Root());
}

const types = [
  "leaf",
  "part",
  "part",
  "plain",
  "share",
  "share",
  "move",
  "remove",
  "copy",
  "reverse",
];
const edit = fc.record({
  type: fc.constantFrom(...types),
  target: fc.nat(200),
  source: fc.nat(200),
  position: fc.nat(5),
  leaf: fc.constantFrom(0, 1, "x", null, undefined, NaN, new Date(5)),
});
export const scripts = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), {
  maxLength: 12,
  size: "max",
});

export function containersIn(...starts) {
  const found = new Set(starts);
  for (const container of found) {
    for (const item of values(container)) if (isObservable(item) && !item.client) found.add(item);
  }
  return [...found];
}

let lastId = 0;

function put(target, position, item) {
  if (isObservableSet(target)) target.add(item);
  else if (isObservableArray(target)) target.splice(position, position % 2, item);
  else if (target instanceof Part) target[position % 2 ? "value" : "other"] = item;
  else set(target, isObservableMap(target) ? position : `key${position}`, item);
}

function take(container, position) {
  if (container instanceof Part) return container.other;
  const [all, items] = [keys(container), values(container)];
  if (all.length > 0) remove(container, all[position % all.length]);
  return items[position % all.length];
}

function perform(root, starts, { type, position, leaf, ...picks }) {
  const all = containersIn(...starts());
  const [target, source] = [picks.target, picks.source].map((index) => all[index % all.length]);
  if (type === "leaf") put(target, position, leaf);
  else if (type === "plain")
    put(target, position, [{ leaf }, [leaf], new Map([[1, leaf]])][position % 3]);
  else if (type === "share") put(target, position, source);
  else if (type === "remove") take(target, position);
  else if (type === "copy") {
    if (target instanceof Part) target.list = target.list.concat(position);
  } else if (type === "reverse") target.replace?.([...target].reverse());
  else if (type === "part") {
    const part = new Part(root, target instanceof Part ? target : null);
    put(target, position, Object.assign(part, { id: position > 1 ? ++lastId : null }));
  } else {
    const item = take(source, position);
    // A target that has just left the state would be edited off the record.
    if (containersIn(...starts()).includes(target)) put(target, position, item);
  }
}

export function runScript(root, script, starts = () => [root.left, root.right, root.shared]) {
  for (const edits of script)
    runInAction(() => edits.forEach((each) => perform(root, starts, each)));
}

/** The classes, values, order and sharing of all that some containers lead to. */
export function pictureOf(...starts) {
  const all = containersIn(...starts);
  const describe = (value) =>
    all.includes(value) ? `#${all.indexOf(value)}` : value?.client ? "root" : String(value);
  return all.map((container) => {
    const kind = [isObservableArray, isObservableMap, isObservableSet].findIndex((is) =>
      is(container),
    );
    const names = kind === 2 ? [] : keys(container);
    return `${container instanceof Part} ${kind} ${names} = ${values(container).map(describe)}`;
  });
}

export const wholePictureOf = (root) => pictureOf(root.left, root.right, root.shared);
