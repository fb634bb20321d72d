/** What each code of an entry point says in the development build. docs/errors.md explains them. */
export type MessageTable = Record<string, (...names: never[]) => string>;

/** An error of any entry point. */
export interface DerivantError extends Error {
  /** Names the kind of error, in every build. */
  readonly code: string;
}

/** Takes a code of `Table` and the names that its message needs. */
export type ForCode<Table extends MessageTable, Result> = <Code extends keyof Table & string>(
  code: Code,
  ...names: Parameters<Table[Code]>
) => Result;

/** The text for a code. Production has no table: it keeps the code and the names. */
export function formatMessage(code: string, names: unknown[], table: MessageTable | false): string {
  if (__DEV__ && table) return `[derivant] ${table[code](...(names as never[]))}`;
  const given = names.filter((name) => name !== "");
  return `[derivant] ${code}: ${given.join(", ")} (see derivant/docs/errors.md)`;
}

/**
 * Makes the `createError` of an entry point. Pass the table as `__DEV__ && errorMessages`, so that
 * its text stays out of the production build.
 */
export const errorsFrom =
  <Table extends MessageTable>(
    table: Table | false,
    Kind: ErrorConstructor = Error,
  ): ForCode<Table, DerivantError> =>
  (code, ...names) =>
    Object.assign(new Kind(formatMessage(code, names, table)), { code });

/** Call it under `if (__DEV__)`, so that the text stays out of the production build. */
export const warn = (text: string): void => console.warn(`[derivant] ${text}`);

/** Words for any value in a message. It runs none of the value's code unless it is a primitive. */
export const describe = (value: unknown): string =>
  Object(value) === value ? `[${typeof value}]` : String(value);

/** Words for a thrown value, which may be anything, even an object that cannot be printed. */
export function reasonOf(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return typeof thrown;
  }
}

/** Whether a thrown value may be a stack overflow, which SpiderMonkey and Rhino name differently. */
export function isOverflow(error: unknown): boolean {
  // No regular expression: compiling one with little stack left throws a SyntaxError.
  const name = (error as Error)?.name;
  if (name !== "RangeError" && name !== "InternalError") return false;
  const text = `${error}`;
  return text.includes("stack") || text.includes("recursion");
}
