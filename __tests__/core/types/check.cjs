// Type-checks programs in the working directory, and prints their errors and what `mobx` exports as
// JSON. It is a process of its own because the compiler runs several times slower inside jest.
const ts = require("typescript");

const parsed = new Map();

/** Symbols, and the bookkeeping that MobX's declarations expose, with or without an underscore. */
const internal = /^__@|_$|^(diffValue|isPendingUnobservation|onBU?OL?|dehancer)$/;

/** The exports of a module, and as `Export.member` their members, option names among them. */
function namesIn(module, checker) {
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
    const members = types
      .flatMap((type) => (type.isUnion() ? type.types : [type]))
      .flatMap((type) => checker.getPropertiesOfType(type))
      .filter(({ name, valueDeclaration }) => !internal.test(name) && !isHidden(valueDeclaration));
    return [exported.name, ...members.map(({ name }) => `${exported.name}.${name}`)];
  });
}

const isHidden = (declaration) =>
  declaration &&
  ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;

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
    exports: module ? namesIn(module, checker) : [],
  };
}

const jobs = Object.entries(JSON.parse(process.argv[2]));
console.log(JSON.stringify(Object.fromEntries(jobs.map(([name, job]) => [name, check(job)]))));
