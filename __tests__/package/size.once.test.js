import { root } from "../../.build/entries.js";
import { budgets, bundle } from "../../.build/size.js";

test.each(budgets)("importing $imports costs at most $bytes bytes", ({ imports, bytes }) => {
  expect(bundle(`export ${imports} from "derivant";`, root).bytes).toBeLessThanOrEqual(bytes);
});

test("a bundler with no conditions for the variant keeps only the production build", () => {
  const program = 'export { observable, computed, autorun } from "derivant";';
  const chosen = bundle(program, root, { conditions: ["production"] });
  // The two differ by the few lines that look for `process`.
  expect(bundle(program, root).bytes - chosen.bytes).toBeLessThan(200);
});
