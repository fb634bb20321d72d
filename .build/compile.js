const path = require("node:path");
const ts = require("typescript");
const { root, entries, sourceOf } = require("./entries.js");

const outDir = path.join(root, "dist", "types");
let compiled;

function emit() {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const ambient = fileNames.filter((name) => name.endsWith(".d.ts"));
  const program = ts.createProgram([...entries.map(sourceOf), ...ambient], {
    ...options,
    // Checking is a step of its own in `npm test`, so that it can run beside the build.
    noCheck: true,
    noEmit: false,
    incremental: false,
    declaration: true,
    sourceMap: true,
    rootDir: path.join(root, "src"),
    outDir,
  });

  const modules = new Map();
  const declarations = new Map();
  const { diagnostics } = program.emit(undefined, (name, text, _bom, _onError, [source]) => {
    if (name.endsWith(".d.ts")) return void declarations.set(path.relative(outDir, name), text);
    const id = path.resolve(source.fileName);
    const part = name.endsWith(".map")
      ? { map: { ...JSON.parse(text), sources: [id] } }
      : { code: text.replace(/\/\/# sourceMappingURL=.*$/, "") };
    modules.set(id, { ...modules.get(id), ...part });
  });

  const problems = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (problems.length > 0) {
    throw new Error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  }
  return { modules, declarations };
}

/**
 * Compiles src/ in memory, once for all bundles. It takes the whole program rather than one file
 * at a time, since only then are `const enum` members inlined across files.
 */
const compile = () => (compiled ??= emit());

module.exports = { compile };
