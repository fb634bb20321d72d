// The arithmetic. A cell is `{ value, spread }`: a cost, where less is better, and its relative
// uncertainty. A ratio above 1 means that derivant is ahead.

const measured = (cell) => cell?.value !== undefined;

/** The cost of the best of `peers` over derivant's, or undefined unless all were measured. */
export function rowRatio(row, peers = row.against) {
  const { derivant } = row.cells;
  if (row.mismatch || !measured(derivant)) return undefined;
  if (!peers.every((name) => measured(row.cells[name]))) return undefined;
  const peer = peers.reduce((a, b) => (row.cells[b].value < row.cells[a].value ? b : a));
  const { value, spread } = row.cells[peer];
  return { value: value / derivant.value, spread: Math.hypot(spread, derivant.spread), peer };
}

/** The geometric mean and the worst of the rows that have a ratio, or undefined if none has. */
export function summarise(rows, peers) {
  const ratios = rows.flatMap((row) => {
    const ratio = rowRatio(row, peers);
    return ratio ? [{ ...ratio, row: row.name }] : [];
  });
  if (ratios.length === 0) return undefined;
  const logarithms = ratios.reduce((sum, ratio) => sum + Math.log(ratio.value), 0);
  return {
    mean: {
      value: Math.exp(logarithms / ratios.length),
      spread: Math.hypot(...ratios.map((ratio) => ratio.spread)) / ratios.length,
    },
    worst: ratios.reduce((a, b) => (b.value < a.value ? b : a)),
    ahead: ratios.filter((ratio) => ratio.value > 1).length,
    count: ratios.length,
  };
}

/**
 * One cell from several processes. A busy machine only adds time, so a time is their fastest, with a
 * spread that reaches their median. A heap is their median, with a spread that covers their range.
 */
export function combineRounds(cells, measure) {
  const failed = cells.find((cell) => cell.error);
  if (failed) return failed;
  if (cells.some((cell) => cell.result !== cells[0].result)) {
    return { error: "The result differs from one process to the next." };
  }
  if (measure === "growth") {
    return cells.reduce((a, b) => (b.large.seconds < a.large.seconds ? b : a));
  }
  const values = cells.map((cell) => cell.value).sort((a, b) => a - b);
  const middle = (values.length - 1) / 2;
  const median = (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
  const value = measure === "memory" ? median : values[0];
  const within = cells.reduce((sum, cell) => sum + cell.spread, 0) / cells.length;
  const between = measure === "memory" ? (values.at(-1) - values[0]) / 2 : median - value;
  return { ...cells[0], value, spread: Math.max(within, between / value) };
}

/** Says which library returned what, if they did not all return the same. */
export function findMismatch(cells) {
  const finished = Object.entries(cells).filter(([, cell]) => !cell.error);
  if (new Set(finished.map(([, cell]) => cell.result)).size <= 1) return undefined;
  return finished.map(([name, cell]) => `  ${name}: ${cell.result.slice(0, 200)}`).join("\n");
}
