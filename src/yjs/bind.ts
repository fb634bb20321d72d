import type { Doc } from "yjs";
import { containerKind } from "../state/reading/containers";
import { checkOptions } from "../state/reading/options";
import { isObject } from "../support/values";
import { Connection } from "./connection";
import { checkArgument, createError } from "./errors";
import type { Binding, BindOptions } from "./types";
import { Map as YMap } from "yjs";

/** For each document, the stores that are bound to it and their names. */
const bound = /*#__PURE__*/ new WeakMap<Doc, Set<[store: object, name: string]>>();

/**
 * Keeps a store and a Yjs document equal. What the store holds now counts as its defaults, which
 * give way to whatever the document has or gets, so it is safe to bind before a provider has loaded.
 */
export function bindYjs(store: object, doc: Doc, options: BindOptions = {}): Binding {
  checkArgument(
    containerKind(store),
    "store",
    "an observable, or an object that holds observables",
  );
  checkArgument(isObject(doc) && typeof doc.getMap === "function", "document", "a Y.Doc");
  checkOptions(options, checkArgument);
  const { name = "store", text = [], onError = console.error } = options;
  checkArgument(typeof name === "string", "option name", "a string");
  const namesTexts =
    typeof text === "function" ||
    (Array.isArray(text) && text.every((each) => typeof each === "string"));
  checkArgument(namesTexts, "option text", "a list of field names, or a function");
  checkArgument(typeof onError === "function", "option onError", "a function");
  const isSameYjs = doc.getMap(name) instanceof YMap;
  checkArgument(isSameYjs, "document", "from the same copy of yjs as derivant/yjs imports");

  const pairs = bound.get(doc) ?? new Set();
  if (Array.from(pairs).some((pair) => pair[0] === store && pair[1] === name)) {
    throw createError("already-bound", name);
  }
  const pair: [object, string] = [store, name];
  const connection = new Connection(store, doc, name, options);
  bound.set(doc, pairs.add(pair));
  connection.start_(() => pairs.delete(pair));
  return connection;
}
