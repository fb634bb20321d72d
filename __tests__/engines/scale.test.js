import * as derivant from "../../dist/production/index.cjs";
import { testScale } from "../guarantees/scale.js";

describe.each(["always", "never"])("with a million entries and useProxies %s", (useProxies) => {
  beforeEach(() => derivant.configure({ useProxies }));
  testScale(derivant, 1_000_000);
});
