/**
 * Parameters for `fc.assert`. `FUZZ_SEED` and `FUZZ_RUNS` replace the quick, fixed set:
 *
 *     FUZZ_SEED=7 FUZZ_RUNS=50000 npx jest -i --selectProjects proxy __tests__/core/differential
 */
export const seeded = (quickRuns) => ({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? quickRuns),
  includeErrorInReport: true,
});
