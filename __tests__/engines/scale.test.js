import * as derivant from "../../dist/production/index.cjs";
import { testScale } from "../core/guarantees/scale.js";

describe.each(["always", "never"])("at full scale, with useProxies %s", (useProxies) => {
  beforeEach(() => derivant.configure({ useProxies }));
  testScale(derivant, 1_000_000);

  test.each([
    ["objects", (child) => ({ child })],
    ["arrays", (child) => [child]],
    ["maps", (child) => new Map([[0, child]])],
    ["sets", (child) => new Set([child])],
  ])("%s nested 100,000 deep are converted, copied and compared", (_, wrap) => {
    const nest = (leaf) => Array.from({ length: 100_000 }).reduce(wrap, leaf);
    const copy = derivant.toJS(derivant.observable(nest("leaf")));
    const results = ["leaf", "other"].map((leaf) => derivant.compareStructural(copy, nest(leaf)));
    expect(results).toEqual([true, false]);
  });
});
