import { readdirSync } from "node:fs";
import { extname } from "node:path";

/** `.ts` when the tests run the sources, `.js` once built. */
const EXTENSION = extname(import.meta.url);
const SUITES = new URL("../suites/", import.meta.url);

/** The folders of `src/suites`, in alphabetical order. */
export function suiteNames(): string[] {
  return readdirSync(SUITES).sort();
}

/** The default export of a module in a suite's folder. */
export async function importFromSuite<T>(suite: string, module: string): Promise<T> {
  const url = new URL(`${suite}/${module}${EXTENSION}`, SUITES);
  return (await import(url.href)).default;
}
