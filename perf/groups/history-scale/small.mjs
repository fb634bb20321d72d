export * from "./store.mjs";
export const size = 10_000;
