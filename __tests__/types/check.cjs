// Type-checks programs in the working directory, and prints their errors and what `mobx` exports as
// JSON. It is a process of its own because the compiler runs several times slower inside jest.
const ts = require("typescript");

const parsed = new Map();

function check({ files, mobx, options: written }) {
  const base = { strict: true, noEmit: true, target: "es2022", skipDefaultLibCheck: true };
  const json = { ...base, types: [], lib: ["esnext"], ...written };
  if (mobx) json.paths = { mobx: [mobx] };
  const { options, errors } = ts.convertCompilerOptionsFromJson(json, process.cwd());
  options.pathsBasePath = process.cwd();

  const host = ts.createCompilerHost(options);
  const read = host.getSourceFile;
  host.getSourceFile = (name, ...rest) => {
    if (!/typescript.lib.lib\./.test(name)) return read(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, read(name, ...rest));
    return parsed.get(name);
  };

  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  const { moduleSpecifier } = program
    .getSourceFile(files[0])
    .statements.find((statement) => statement.moduleSpecifier?.text === "mobx");
  const module = checker.getSymbolAtLocation(moduleSpecifier);
  return {
    errors: ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program)], host),
    exports: module ? checker.getExportsOfModule(module).map(({ name }) => name) : [],
  };
}

const jobs = Object.entries(JSON.parse(process.argv[2]));
console.log(JSON.stringify(Object.fromEntries(jobs.map(([name, job]) => [name, check(job)]))));
