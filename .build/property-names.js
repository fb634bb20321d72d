/** Internal names that MobX's types declare, or that packages written for it read. */
const reserved = [
  ...["annotationType_", "make_", "extend_", "setter_", "name_", "options_"],
  ...["observing_", "error_", "interceptors_", "changeListeners_"],
];

// The commonest letters of minified code gzip best. a, b, x and y are left to users' subclasses.
const letters = [..."etnriosulcfdhpvgmwkjqzETNRIOSAULCFDHPVGMBYWKXJQZ_$"];
const free = ["", ..."ernucfdhpvgmwkjqzETNRIOSAULCFD"].flatMap((first) =>
  letters.map((last) => first + last),
);

/** One table for all entry points, since they read each other's objects. Its keys are terser's. */
const table = {};

/** Names each new property in `code` that ends in one underscore, the most used first. */
function shortenProperties(code) {
  const uses = new Map();
  for (const name of code.match(/[\w$]*[a-z\d$]_(?![\w$])/gi) ?? []) {
    if (!reserved.includes(name)) uses.set(`$${name}`, (uses.get(`$${name}`) ?? 0) + 1);
  }
  const taken = new Set([...Object.values(table), ...code.match(/(?<=\.)[\w$]+/g)]);
  for (const [key] of [...uses].sort((a, b) => b[1] - a[1])) {
    table[key] ??= free.find((name) => !taken.has(name));
    taken.add(table[key]);
  }
  return table;
}

module.exports = { reserved, shortenProperties };
