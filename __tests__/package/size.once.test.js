import { root } from "../../.build/entries.js";
import { budgets, bundle } from "./size.js";

test.each(budgets)("importing $name costs at most $bytes bytes", ({ imports, bytes, options }) => {
  const program = `export ${imports} from "derivant";`;
  expect(bundle(program, root, options).bytes).toBeLessThanOrEqual(bytes);
});

test.each([
  ["{ observable, computed, autorun }", "derivant"],
  ["{ Observer }", "derivant/react"],
])("%s from %s costs no more where the bundler has no condition for the build", (imports, name) => {
  const program = `export ${imports} from "${name}";`;
  const chosen = bundle(program, root, { conditions: ["production"] });
  // The two differ by the few lines that look for `process`.
  expect(bundle(program, root).bytes - chosen.bytes).toBeLessThan(200);
});
