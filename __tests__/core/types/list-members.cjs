// Prints, as JSON, the members that the built declarations of the main entry point declare. It is a
// process of its own because the compiler runs several times slower inside jest.
const path = require("node:path");
const ts = require("typescript");

const entry = path.join(__dirname, "..", "..", "..", "dist", "types", "index.d.ts");
const program = ts.createProgram([entry], {
  strict: true,
  types: [],
  lib: ["lib.es2020.d.ts", "lib.esnext.disposable.d.ts", "lib.decorators.d.ts"],
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  module: ts.ModuleKind.ESNext,
});
const checker = program.getTypeChecker();

const alternatives = (type) => (type.isUnion() ? type.types : [type]);
const isInherited = ({ declarations }) =>
  declarations?.every((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));

/** For each alternative of a type: its members, and the values of `type` that select it, if any. */
function shapesOf(type) {
  const shapes = alternatives(type).map((alternative) => {
    const members = checker.getPropertiesOfType(alternative).filter((one) => !isInherited(one));
    const tag = members.find(({ name }) => name === "type");
    return {
      tags: tag && alternatives(checker.getTypeOfSymbol(tag)).map(({ value }) => value),
      // The compiler calls a symbol `__@iterator@12`.
      members: members.map(({ name }) => name.replace(/^__(@.+)@\d+$/, "$1")),
    };
  });
  return shapes.filter(({ members }) => members.length > 0);
}

const [values, types] = [{}, {}];
const entryModule = checker.getSymbolAtLocation(program.getSourceFile(entry));
for (const exported of checker.getExportsOfModule(entryModule)) {
  const isAlias = exported.flags & ts.SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  if (symbol.flags & ts.SymbolFlags.Value) {
    values[exported.name] = shapesOf(checker.getTypeOfSymbol(symbol));
  }
  if (symbol.flags & ts.SymbolFlags.Type) {
    const shapes = shapesOf(checker.getDeclaredTypeOfSymbol(symbol));
    if (shapes.length > 0) types[exported.name] = shapes;
  }
}
console.log(JSON.stringify({ values, types }));
