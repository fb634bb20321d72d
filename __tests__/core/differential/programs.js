import fc from "fast-check";

// A program is plain data, so a failing one prints and shrinks well. `run.js` gives it meaning.
// An operation is `[target, method, ...arguments]`.

const oneOf = fc.constantFrom;
const small = fc.integer({ min: 0, max: 3 });
const position = fc.integer({ min: -3, max: 5 });
const list = (item, maxLength = 3, minLength = 0) => fc.array(item, { minLength, maxLength });
const primitive = fc.oneof({ arbitrary: small, weight: 4 }, oneOf("a", undefined, null, NaN));
const value = fc.oneof(
  { arbitrary: primitive, weight: 5 },
  small.map((n) => ({ n })),
  list(small, 2),
);
const key = oneOf("a", "b", "c");
const mapKey = oneOf("a", "b", "c", 1, NaN);
const entries = fc.uniqueArray(fc.tuple(mapKey, value), { maxLength: 3, selector: ([k]) => k });
const callback = (...names) => oneOf(...names).map((name) => ({ callback: name }));
const predicate = callback("isOdd", "isObject", "isSecond");
const box = oneOf("box", "flag", "structBox");
const field = oneOf("deep", "ref", "struct", "shallow");

/** `methods` holds one or more method names, separated by spaces. */
const call = (target, methods, ...parameters) =>
  fc.tuple(
    typeof target === "string" ? fc.constant(target) : target,
    oneOf(...methods.split(" ")),
    ...parameters,
  );

function reads({ proxies, version }) {
  return {
    box: [call(box, "get")],
    array: [
      call("array", "#length #spread #toJS #json #keys #values #entries"),
      call("array", "slice join toString toJSON keys values entries toReversed toSorted"),
      // An ES5 array is no real array, so `flat` keeps a nested one. MobX 7 has no such mode.
      ...(proxies || version < 7 ? [call("array", "flat")] : []),
      call("array", "#index #get #has", small),
      call("array", "at slice", position),
      call("array", "slice toSpliced", position, position),
      call("array", "with", position, primitive),
      call("array", "concat", list(primitive)),
      call("array", "includes indexOf lastIndexOf", primitive),
      call("array", "map filter some every find findIndex flatMap forEach", predicate),
      call("array", "findLast findLastIndex", predicate),
      call("array", "reduce reduceRight", callback("count"), small),
    ],
    map: [
      call("map", "#size #spread #toJS #json #keys #values #entries keys values entries toJSON"),
      call("map", "get has #get #has", mapKey),
      call("map", "forEach", predicate),
    ],
    set: [
      call("set", "#size #spread #toJS #json #keys #values #entries keys values entries toJSON"),
      call("set", "has #has", primitive),
      call("set", "forEach", predicate),
    ],
    object: [
      call("object", "#toJS #keys #values #entries #ownKeys"),
      call("object", "#get #has", key),
      call("object", "#read", oneOf("fixed", "label")),
      ...(proxies
        ? [call("object", "#read #in", key), call("object", "#objectKeys #objectSpread #json")]
        : []),
    ],
    store: [
      call("store", "#read", fc.oneof(field, oneOf("count", "double", "parity"))),
      call("store", "#toJS #keys #objectKeys"),
      call("auto", "#read", oneOf("count", "items", "total")),
      call("auto", "plus", small),
    ],
  };
}

function writes({ proxies, version }) {
  // MobX 6 and 7 disagree on these, and derivant follows 7.
  const since7 = (...calls) => (version >= 7 ? calls : []);
  return {
    box: [call(box, "set", value)],
    array: [
      call("array", "push unshift", value),
      call("array", "push unshift", value, value),
      call("array", "pop shift clear reverse push"),
      call("array", "sort", callback("byText")),
      call("array", "splice", position),
      call("array", "splice", position, position),
      call("array", "splice", position, position, value, value),
      call("array", "spliceWithArray", position, small, list(value)),
      call("array", "replace", list(value)),
      call("array", "remove", primitive),
      call("array", "fill", primitive, position),
      call("array", "copyWithin", position, position),
      call("array", "#assignIndex", small, value),
      // `set` past the end assigns the length, where MobX 6 overrules an interceptor.
      ...since7(call("array", "#set", small, value)),
      call("array", "#remove #editItem", small),
      ...since7(call("array", "#write", fc.constant("length"), position)),
    ],
    map: [
      call("map", "set #set", mapKey, value),
      call("map", "delete #remove #editItem", mapKey),
      call("map", "merge replace", entries),
      call("map", "merge replace", fc.dictionary(key, value, { noNullPrototype: true })),
      call("map", "clear"),
      ...since7(
        call("map", "getOrInsert", mapKey, value),
        call("map", "getOrInsertComputed", mapKey, callback("isOdd")),
      ),
    ],
    set: [
      call("set", "add delete #remove", primitive),
      call("set", "clear"),
      ...since7(call("set", "add", value), call("set", "replace", list(primitive))),
    ],
    object: [
      call("object", "#write", fc.constant("fixed"), value),
      call("object", "#set", key, value),
      call("object", "#remove #editItem", key),
      call("object", "#extend", key, value),
      ...(proxies ? [call("object", "#write", key, value), call("object", "#delete", key)] : []),
    ],
    store: [
      call("store", "#write", oneOf("deep", "ref", "struct"), value),
      call("store", "#write", fc.constant("shallow"), list(value)),
      call("store", "#write", oneOf("count", "double"), small),
      call("store", "#editItem", field),
      call("store", "add addTwice addThenThrow boundAdd", small),
      call("auto", "append", small),
      call("auto", "#write", fc.constant("count"), small),
    ],
  };
}

const subjects = {
  box: [["box"], ["flag"], ["structBox"]],
  array: [["array"]],
  map: [["map"]],
  set: [["set"]],
  object: [["object"], ["object", "fixed"]],
  store: [["store"], ["store", "count"], ["store", "deep"], ["auto", "count"]],
};

export const families = Object.keys(subjects);
export const COMPUTEDS = 3;

/**
 * Programs over the given families of observables. Fewer families make reads and writes meet
 * more often.
 */
export function programs(chosen, dialect) {
  const pick = (table) => fc.oneof(...chosen.map((family) => fc.oneof(...table[family])));
  const stateRead = pick(reads(dialect));
  const write = pick(writes(dialect));
  const subject = oneOf(...chosen.flatMap((family) => subjects[family]));
  const computedName = (below) => fc.nat(below - 1).map((index) => `computed${index}`);

  const readBelow = (below) =>
    below === 0 ? stateRead : fc.oneof(stateRead, call(computedName(below), "get"));
  const formula = (below) => {
    const read = readBelow(below);
    const branch = fc.record({ test: read, yes: read, no: read }, { noNullPrototype: true });
    return list(fc.oneof({ arbitrary: read, weight: 2 }, branch), 2, 1);
  };
  const computed = (index) =>
    fc.record({
      formula: formula(index),
      result: oneOf("text", "text", "bit", "structural", "throwing"),
      keepAlive: oneOf(false, false, false, true),
    });

  const read = readBelow(COMPUTEDS);
  const kinds = ["autorun", "autorun", "reaction", "eagerReaction", "when", "throwing", "once"];
  const watch = fc.tuple(
    fc.constant("watch"),
    oneOf(...kinds, "manual", "writer", "follower", "parent", "disposer"),
    formula(COMPUTEDS),
  );
  const hookable = fc.oneof(
    subject.filter(([name, member]) => member || !["object", "store"].includes(name)),
    fc.tuple(computedName(COMPUTEDS)),
  );
  const attach = fc.oneof(
    fc.tuple(fc.constant("observe"), subject),
    fc.tuple(fc.constant("intercept"), subject, oneOf("pass", "cancel", "rewrite", "throw")),
    fc.tuple(fc.constant("hooks"), hookable),
  );
  const simple = fc.oneof(
    { arbitrary: fc.tuple(fc.constant("do"), write), weight: 10 },
    { arbitrary: fc.tuple(fc.constant("do"), read), weight: 3 },
    { arbitrary: watch, weight: 2 },
    { arbitrary: attach, weight: 1 },
    { arbitrary: fc.tuple(oneOf("dispose", "detach"), small), weight: 2 },
  );
  const block = (inner) =>
    fc.tuple(oneOf("action", "action", "throwingAction", "transaction"), list(inner, 4, 1));
  const step = fc.oneof(
    { arbitrary: simple, weight: 3 },
    block(fc.oneof({ arbitrary: simple, weight: 5 }, block(simple))),
  );

  return fc.record({
    enforceActions: oneOf("never", "observed", "always"),
    spy: fc.boolean(),
    computeds: fc.tuple(...Array.from({ length: COMPUTEDS }, (_, index) => computed(index))),
    steps: fc
      .tuple(list(attach, 2), list(watch, 3), fc.array(step, { maxLength: 20, size: "max" }))
      .map((parts) => parts.flat()),
  });
}
