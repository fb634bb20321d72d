// Reads scripts and their maps. `why` must answer at once and a page should not be held up, so the
// work is written once, as a generator, and is run in either way.

/** Yields each URL or path that it needs, and gets its text, or `undefined` if it cannot be read. */
export type Reading<Result> = Generator<string, Result, string | undefined>;

export const isWebAddress = (file: string): boolean => /^https?:\/\//.test(file);

/** Node's modules, which no bundler must see as imports. Deno maps its stack traces itself. */
export const nodeModule = <Module>(name: string): Module | undefined =>
  "Deno" in globalThis ? undefined : (globalThis.process?.getBuiltinModule?.(name) as Module);

function readNow(file: string): string | undefined {
  try {
    if (!isWebAddress(file)) {
      const files = nodeModule<typeof import("node:fs")>("node:fs");
      const { fileURLToPath } = nodeModule<typeof import("node:url")>("node:url")!;
      return files!.readFileSync(file.startsWith("file:") ? fileURLToPath(file) : file, "utf8");
    }
    const request = new XMLHttpRequest();
    request.open("GET", file, false);
    request.send();
    return request.status === 200 ? request.responseText : undefined;
  } catch {
    return undefined;
  }
}

/** Several writes can wait for one script. */
const underWay = /*#__PURE__*/ new Map<string, Promise<string | undefined>>();

function readLater(file: string): Promise<string | undefined> {
  async function download(): Promise<string | undefined> {
    const response = await fetch(file);
    return response.ok ? response.text() : undefined;
  }
  if (!underWay.has(file)) {
    const text = download().catch(() => undefined);
    underWay.set(file, text);
    void text.then(() => underWay.delete(file));
  }
  return underWay.get(file)!;
}

export function runNow<Result>(reading: Reading<Result>): Result {
  let step = reading.next();
  while (!step.done) step = reading.next(readNow(step.value));
  return step.value;
}

/** Waits only for the network. With nothing to fetch, `finish` is called before it returns. */
export async function runSoon<Result>(
  reading: Reading<Result>,
  finish: (result: Result) => void,
): Promise<void> {
  let step = reading.next();
  while (!step.done) {
    const file = step.value;
    step = reading.next(isWebAddress(file) ? await readLater(file) : readNow(file));
  }
  finish(step.value);
}
