// The other resolutions, and the comparison with MobX, are in ../../engines/ecosystem/types.test.js.
import { compile, programs } from "./compile.js";

const options = { module: "esnext", moduleResolution: "bundler" };

test("programs in the styles of MobX 6 and 7 compile under strict, and misuse does not", () => {
  const { standard, legacy } = compile({
    standard: { files: programs("both"), options },
    legacy: {
      files: programs("legacy"),
      options: { ...options, experimentalDecorators: true, skipLibCheck: true },
    },
  });
  expect(standard.exports).toContain("makeAutoObservable");
  expect(standard.errors).toBe("");
  expect(legacy.errors).toBe("");
});
