// Compiles formulas such as `=IF(a > 0, SUM(a, b) / 2, 0)`. Knows nothing about reactivity.

const longestFormula = 1000;
const name = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const number = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
const tokenPattern = new RegExp(`${number}|${name}|<=|>=|<>|\\S`, "gu");
const wholeName = new RegExp(`^${name}$`, "u");

export const isName = (text) => wholeName.test(text);

function divide(dividend, divisor) {
  if (divisor === 0) throw new Error("division by zero");
  return dividend / divisor;
}

function round(value, digits) {
  const scale = 10 ** digits;
  // 1.005 * 100 is just under 100.5 in binary; 15 digits bring back what the user typed.
  return (Math.sign(value) * Math.round(Number((Math.abs(value) * scale).toPrecision(15)))) / scale;
}

/** The binary operators, from the loosest to the tightest. A comparison gives 1 or 0. */
const precedence = [
  {
    "=": (a, b) => Number(a === b),
    "<>": (a, b) => Number(a !== b),
    "<": (a, b) => Number(a < b),
    "<=": (a, b) => Number(a <= b),
    ">": (a, b) => Number(a > b),
    ">=": (a, b) => Number(a >= b),
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": divide },
];

const eager =
  (calculate) =>
  (...operands) =>
  (read) =>
    calculate(...operands.map((operand) => operand(read)));

const functions = {
  SUM: { compile: eager((...values) => values.reduce((sum, value) => sum + value)) },
  MIN: { compile: eager(Math.min) },
  MAX: { compile: eager(Math.max) },
  ROUND: { arity: 2, compile: eager(round) },
  // Only the branch that is taken is read, so a cell's inputs change with its condition.
  IF: { arity: 3, compile: (test, yes, no) => (read) => (test(read) ? yes(read) : no(read)) },
};

/** Returns a function of `read(cellName)` that calculates the formula. Throws on bad syntax. */
export function compileFormula(formula) {
  if (formula.length > longestFormula) {
    throw new Error(`a formula may have at most ${longestFormula} characters`);
  }
  const tokens = formula.slice(1).match(tokenPattern) ?? [];
  const accept = (token) => tokens[0] === token && tokens.shift();

  function fail(expected) {
    throw new Error(`expected ${expected}, found ${tokens[0] ? `"${tokens[0]}"` : "the end"}`);
  }

  function expression(level = 0) {
    const operators = precedence[level];
    if (!operators) return operand();
    let left = expression(level + 1);
    while (Object.hasOwn(operators, tokens[0])) {
      left = eager(operators[tokens.shift()])(left, expression(level + 1));
    }
    return left;
  }

  function operand() {
    if (accept("-")) return eager((value) => -value)(operand());
    if (accept("(")) {
      const inner = expression();
      return accept(")") ? inner : fail('")"');
    }
    if (/^\.?\d/.test(tokens[0] ?? "")) {
      const value = Number(tokens.shift());
      return () => value;
    }
    if (!isName(tokens[0] ?? "")) fail("a number, a cell or a function");
    const word = tokens.shift();
    return accept("(") ? call(word.toUpperCase()) : (read) => read(word);
  }

  function call(word) {
    if (!Object.hasOwn(functions, word)) {
      throw new Error(`${word} is not one of ${Object.keys(functions).join(", ")}`);
    }
    const operands = [expression()];
    while (accept(",")) operands.push(expression());
    if (!accept(")")) fail('"," or ")"');
    const { arity = operands.length, compile } = functions[word];
    if (arity !== operands.length) throw new Error(`${word} takes ${arity} arguments`);
    return compile(...operands);
  }

  const calculate = expression();
  return tokens.length === 0 ? calculate : fail("an operator");
}
