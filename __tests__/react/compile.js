import { transformSync } from "@babel/core";
import { transformSync as lowerJsx } from "@swc/core";
import * as derivant from "derivant";
import * as bindings from "derivant/react";

/**
 * Runs a module's source through a Babel plugin and evaluates it, with the library and `globals` in
 * scope. Returns its exports and the code that the plugin made.
 */
export function compileAndRun(source, plugin, globals) {
  const { code: compiled } = transformSync(source, {
    filename: "view.jsx",
    configFile: false,
    parserOpts: { plugins: ["jsx"] },
    plugins: [plugin],
  });
  const { code } = lowerJsx(compiled, {
    module: { type: "commonjs" },
    jsc: {
      target: "es2022",
      parser: { syntax: "ecmascript", jsx: true },
      transform: { react: { runtime: "automatic" } },
    },
  });
  const exports = {};
  const scope = { exports, require, ...derivant, ...bindings, ...globals };
  delete scope.default;
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  return { exports, compiled };
}
