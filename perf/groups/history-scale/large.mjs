export * from "./store.mjs";
export const size = 100_000;
