import { warn } from "../support/errors";

export const NEEDS_DEVELOPMENT = "derivant/devtools needs the development build.";

let hasWarned = false;

/** Says once that the tools do nothing in production, and returns `fallback`. */
export function unavailable<Result>(fallback: Result): Result {
  if (!hasWarned) warn(NEEDS_DEVELOPMENT);
  hasWarned = true;
  return fallback;
}
