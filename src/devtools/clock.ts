/** Milliseconds from some fixed moment. Hermes has no `performance`. */
export const now = (): number => (globalThis.performance ?? Date).now();
