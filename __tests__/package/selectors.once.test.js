import { execFileSync } from "node:child_process";
import { entries, root } from "../../.build/entries.js";
import { bundle } from "./size.js";

const program = `
  ${entries
    .map((entry) => `import * as ${entry} from "derivant${entry === "index" ? "" : `/${entry}`}";`)
    .join("\n")}
  let spied = false;
  index.spy(() => (spied = true));
  const store = index.observable({ count: 1 });
  const seen = [];
  history.onPatch(store, (patch) => seen.push(patch.value));
  index.runInAction(() => store.count++);
  const missing = [${entries}].flatMap(Object.entries).filter(([, value]) => !value);
  console.log(JSON.stringify({ spied, seen, missing: missing.map(([name]) => name) }));`;

test.each([
  ["development", []],
  ["production", ["_graphAccess"]],
])("a bundler with no conditions gets the %s build of every entry point", (variant, missing) => {
  const define = { "process.env.NODE_ENV": JSON.stringify(variant) };
  const { code } = bundle(program, root, { define });
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    input: code,
    cwd: root,
  });
  expect(JSON.parse(output)).toEqual({ spied: variant === "development", seen: [2], missing });
});
