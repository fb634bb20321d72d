import { autorun, configure, entries, has, isObservable, keys } from "derivant";
import { observable, remove, runInAction, set, toJS } from "derivant";
import fc from "fast-check";
import { seeded } from "../differential/seeds.js";
import { takeWarnings } from "../../harness/console.js";

const oneOf = fc.constantFrom;
const item = oneOf(0, 1, 2, 3, -0, NaN, "1", "a", undefined, null);
const items = fc.array(item, { maxLength: 5 });
const odd = fc.oneof(
  fc.integer({ min: -6, max: 6 }),
  oneOf(1.5, -1.5, -0.5, NaN, Infinity, -Infinity, undefined, null, "2", "x", true),
);

/** `[method, arguments]`, with any number of the trailing arguments left out. */
const call = (methods, ...parameters) =>
  fc
    .tuple(oneOf(...methods.split(" ")), fc.tuple(...parameters), fc.nat(parameters.length * 3))
    .map(([method, values, count]) => [method, values.slice(0, parameters.length * 3 - count)]);
/** Without its callback, a method does what MobX's does: see `odd-calls.js`. */
const visit = (...parameters) => call(...parameters).filter(([, values]) => values.length > 0);
const exactCall = (methods, ...parameters) =>
  fc.tuple(oneOf(...methods.split(" ")), fc.tuple(...parameters));

/** A callback that performs `edit` on the collection during its call number `at`. */
const visitor = (edit) =>
  fc.record({ visit: fc.constant(true), at: fc.nat(4), edit: fc.option(edit, { freq: 2 }) });

const forms = {
  read: (target, key) => target[key],
  write: (target, key, value) => (target[key] = value),
  delete_: (target, key) => delete target[key],
  in: (target, key) => key in target,
  own: (target, key) => Object.prototype.hasOwnProperty.call(target, key),
  objectKeys: (target) => Object.keys(target),
  objectEntries: (target) => Object.entries(target),
  assign: (target, source) => Object.assign(target, source),
  json: (target) => JSON.stringify(target),
  forIn(target) {
    const found = [];
    for (const key in target) found.push(key);
    return found;
  },
  iterate(target, method, callback) {
    for (const value of target[method]()) callback(value);
  },
  resume(target, method, edit) {
    const iterator = target[method]();
    const drained = [...iterator];
    edit();
    return [drained, iterator.next()];
  },
};

function perform(target, [method, templates], log) {
  const plain = (value) => {
    if (value === target) return "itself";
    if (typeof value?.next === "function") return [...value];
    return Array.isArray(value) ? Array.from(value, plain) : value;
  };
  const toArgument = (template) => {
    if (!template?.visit) return template;
    let calls = 0;
    return (...received) => {
      log.push(plain(received));
      if (calls++ === template.at && template.edit) perform(target, template.edit, log);
      return calls % 3 === template.at % 3;
    };
  };
  const values = templates.map(toArgument);
  try {
    log.push(plain(forms[method] ? forms[method](target, ...values) : target[method](...values)));
  } catch {
    log.push(`${method} threw`);
  }
}

/** Asserts that the same calls give the same results, and that a reaction keeps up with them. */
function expectSameAsNative(initial, calls, { create, contents, settle }) {
  configure({ enforceActions: "never" });
  const property = fc.property(
    initial,
    fc.array(calls, { maxLength: 12, size: "max" }),
    fc.boolean(),
    (data, steps, observed) => {
      const [native, reactive] = [create(data), observable(create(data))];
      let seen;
      const stop = observed ? autorun(() => (seen = contents(reactive))) : undefined;
      const [wanted, got] = [[], []];
      for (const step of steps) {
        perform(native, step, wanted);
        settle?.(native);
        perform(reactive, step, got);
        wanted.push(contents(native));
        got.push(observed ? seen : contents(reactive));
      }
      stop?.();
      takeWarnings();
      expect(got).toEqual(wanted);
    },
  );
  fc.assert(property, seeded(150));
}

const iteration = oneOf("keys", "values", "entries");

test("an array gives the results of a native one", () => {
  const edit = fc.oneof(
    exactCall("push unshift", item),
    exactCall("pop shift"),
    exactCall("splice", fc.nat(2), fc.nat(2)),
  );
  const calls = fc.oneof(
    call("push unshift", item, item),
    call("pop shift reverse sort toReversed toSorted toString toLocaleString flat json"),
    call("keys values entries"),
    call("splice toSpliced", odd, odd, item, item),
    call("slice", odd, odd),
    call("at", odd),
    call("with", odd, item),
    call("fill", item, odd, odd),
    call("copyWithin", odd, odd, odd),
    call("includes indexOf lastIndexOf", item, odd),
    call("join", item),
    call("concat", items, item),
    visit("forEach map filter some every flatMap", visitor(edit)),
    visit("find findIndex findLast findLastIndex", visitor(edit)),
    visit("reduce reduceRight", visitor(edit), item),
    exactCall("iterate resume", iteration, visitor(edit)),
    exactCall("read", oneOf("length", 0, 1, 4, 9, -1, 1.5, "01")),
    exactCall("write", fc.constant("length"), oneOf(0, 1, 3, 6, -1, 1.5, NaN)),
    exactCall("write", __PROXIES__ ? fc.nat(7) : fc.constant(0), item),
    ...(__PROXIES__ ? [exactCall("in own", fc.nat(5)), call("objectKeys forIn")] : []),
  );
  expectSameAsNative(items, calls, {
    create: (data) => [...data],
    contents: (array) => [...array],
    // An observable array has no holes: it holds `undefined` in their place.
    settle: (array) => [...array].forEach((value, index) => (array[index] = value)),
  });
});

test("holes become undefined items, as in MobX", () => {
  const sparse = Object.assign(new Array(3), { 1: "b" });
  const array = observable(sparse);
  runInAction(() => array.replace(array.concat(sparse)));
  expect([...array]).toStrictEqual([undefined, "b", undefined, undefined, "b", undefined]);
});

test("a map gives the results of a native one", () => {
  const edit = fc.oneof(call("set", item, item), call("delete", item), call("clear"));
  const calls = fc.oneof(
    { arbitrary: call("set", item, item), weight: 3 },
    call("get has delete", item),
    call("keys values entries clear"),
    exactCall("forEach", visitor(edit)),
    exactCall("iterate resume", iteration, visitor(edit)),
    exactCall("read", oneOf("size", Symbol.toStringTag)),
  );
  expectSameAsNative(fc.array(fc.tuple(item, item), { maxLength: 5 }), calls, {
    create: (data) => new Map(data),
    contents: (map) => [...map],
  });
});

test("a set gives the results of a native one", () => {
  const edit = fc.oneof(call("add delete", item), call("clear"));
  const calls = fc.oneof(
    { arbitrary: call("add has delete", item), weight: 4 },
    call("keys values entries clear"),
    exactCall("forEach", visitor(edit)),
    exactCall("iterate resume", iteration, visitor(edit)),
    exactCall("read", oneOf("size", Symbol.toStringTag)),
  );
  expectSameAsNative(items, calls, {
    create: (data) => new Set(data),
    contents: (values) => [...values],
  });
});

test("an object gives the results of a native one", () => {
  const key = oneOf("a", "b", "", "0", "7", "-1", "1.5", "length");
  const record = fc.dictionary(key, item, { maxKeys: 3, noNullPrototype: true });
  // Without Proxy, keys are added and removed through `set` and `remove`.
  const either = (reactive, native) => (target, name, value) =>
    void (isObservable(target) ? reactive : native)(target, name, value);
  Object.assign(forms, {
    setKey: either(set, forms.write),
    removeKey: either(remove, forms.delete_),
    hasKey: (target, name) => (isObservable(target) ? has(target, name) : name in target),
    listKeys: (target) => (isObservable(target) ? keys(target) : Object.keys(target)),
    copy: (target) => ({ ...toJS(target) }),
  });
  const calls = fc.oneof(
    exactCall("setKey", key, item),
    exactCall("removeKey hasKey read in own", key),
    call("objectKeys objectEntries forIn json listKeys copy"),
    ...(__PROXIES__
      ? [exactCall("write", key, item), exactCall("delete_", key), exactCall("assign", record)]
      : []),
  );
  expectSameAsNative(record, calls, {
    create: (data) => ({ ...data }),
    contents: (object) => (isObservable(object) ? entries(object) : Object.entries(object)),
  });
});
