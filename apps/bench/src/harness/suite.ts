import { Bench, type RunSettings } from "./bench.ts";
import { importFromSuite } from "./modules.ts";
import type { SuiteResults } from "./results.ts";

/** The default export of a suite's `suite.ts`: its cases, by the names that `--only` takes. */
export type Suite = Record<string, (bench: Bench) => void | Promise<void>>;

export interface SuiteSettings extends RunSettings {
  /** The cases to run. Default: all. */
  only?: string[];
  onCase?: (name: string) => void;
}

export function loadSuite(name: string): Promise<Suite> {
  return importFromSuite(name, "suite");
}

/** Runs the cases in order. One that throws is listed under `failures`, and the rest still run. */
export async function runSuite(suite: string, settings: SuiteSettings): Promise<SuiteResults> {
  const results: SuiteResults = {
    suite,
    ratios: [],
    values: [],
    tables: [],
    notes: [],
    failures: [],
  };
  for (const [name, run] of Object.entries(await loadSuite(suite))) {
    if (settings.only && !settings.only.includes(name)) continue;
    settings.onCase?.(name);
    const bench = new Bench(settings, results);
    const fail = (error: Error): unknown =>
      results.failures.push({ case: name, message: error.message });
    await Promise.resolve(bench).then(run).catch(fail);
    await bench.close().catch(fail);
  }
  return results;
}
