import { autorun, computed, observable, runInAction } from "derivant";
import { takeErrors } from "../../harness/console.js";

// Deeper than the stack of any engine, JavaScriptCore's being the largest.
const length = 60_000;

function createChain(options) {
  const links = [observable.box(0)];
  for (let index = 0; index < length; index++) {
    links.push(computed(() => links[index].get() + 1, options));
  }
  return links;
}

const readers = {
  "no reaction": (read) => read(),
  "an action": runInAction,
  "an autorun": (read) => {
    let failure;
    autorun(read, { onError: (error) => (failure = error) })();
    if (failure) throw failure;
  },
};

describe.each([
  ["plain", {}],
  ["cached", { cache: true }],
  ["kept alive", { keepAlive: true }],
])("a %s chain that is too deep for a first read", (_, options) => {
  test.each(Object.keys(readers))("in %s can then be read from the bottom up", (reader) => {
    const links = createChain(options);
    expect(() => readers[reader](() => links[length].get())).toThrow(/stack|recursion/);

    const seen = [];
    let stop;
    runInAction(() => {
      links[0].set(1);
      expect(links.findIndex((link, index) => link.get() !== index + 1)).toBe(-1);
      stop = autorun(() => seen.push(links[length].get()));
    });
    runInAction(() => links[0].set(2));
    stop();
    expect({ seen, errors: takeErrors() }).toEqual({
      seen: [length + 1, length + 2],
      errors: [],
    });
  });
});
