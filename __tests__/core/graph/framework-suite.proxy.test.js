import { computed, configure, effect, observable, transaction, untracked } from "derivant";
import { testSuite } from "reactive-framework-test-suite";
import { takeErrors, takeWarnings } from "../../harness/console.js";

/** Runs one case. A case that skips itself throws, and so fails. */
function runCase(body) {
  const disposers = [];
  const framework = {
    signal(initial) {
      const box = observable.box(initial, { deep: false });
      return { read: () => box.get(), write: (value) => box.set(value) };
    },
    computed(getter) {
      const value = computed(getter, { cache: true });
      return { read: () => value.get() };
    },
    effect(task) {
      const dispose = effect(task);
      disposers.push(dispose);
      return dispose;
    },
    run: (task) => task(),
    batch: transaction,
    untracked,
  };
  configure({ enforceActions: "never" });
  try {
    return body(framework);
  } finally {
    disposers.forEach((dispose) => dispose());
    // Many cases throw inside an effect or write inside a computed on purpose, which is logged.
    takeErrors();
    takeWarnings();
  }
}

const numberOf = (title) => title.split(" ")[0];
const casesOf = (sections) => sections.flatMap(({ cases }) => Object.entries(cases));
const required = casesOf(testSuite.filter(({ type }) => type !== "behavioral"));
const descriptive = casesOf(testSuite.filter(({ type }) => type === "behavioral"));

/** Cases that contradict MobX, with the way each fails. docs/guarantees.md gives the reasons. */
const conflicts = {
  "#123": "Expected 1 but got 2",
  "#132": "Expected 0 but got 1",
  "#147": "Expected 0 but got 1",
};

test("the suite has the 163 cases that the docs count", () => {
  expect(required).toHaveLength(163);
});

test.each(required.filter(([title]) => !conflicts[numberOf(title)]))("%s", (_, body) => {
  expect(() => runCase(body)).not.toThrow();
});

test.each(required.filter(([title]) => conflicts[numberOf(title)]))(
  "as in MobX, a write that is taken back still counts, unlike in %s",
  (title, body) => {
    expect(() => runCase(body)).toThrow(conflicts[numberOf(title)]);
  },
);

test("where frameworks may differ, derivant behaves as documented", () => {
  const answers = descriptive.map(([title, body]) => [numberOf(title), runCase(body)]);
  expect(Object.fromEntries(answers)).toEqual({
    "#15": "no subscription",
    "#17": "lazy",
    "#29": "Object.is",
    "#30": "skips",
    "#49": "runs 2x per write",
    "#62": "no throw",
    "#86": "caches error",
    "#88": "keeps subscribed",
    "#106": "continues",
    "#107": "caches error",
    "#146": "single recompute",
    "#167": "Object.is",
    "#173": "post-write",
    "#174": "post-write",
    "#175": "batched",
    "#176": "returns value",
  });
});
