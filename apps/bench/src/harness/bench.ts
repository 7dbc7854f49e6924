import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Contender, type Figures, loadContender } from "./contender.ts";
import { forkContender } from "./contender-process.ts";
import {
  isWithinBounds,
  type RatioOptions,
  ratioOf,
  type SuiteResults,
  type Table,
  type Value,
} from "./results.ts";
import { Samples } from "./samples.ts";

const DEFAULT_ROUNDS = 11;
const DEFAULT_WARMUPS = 2;

export interface RunSettings {
  dataDir: string;
  /** Overrides the number of measured rounds of every case. */
  rounds?: number;
  /** Tiny sizes and no warm-up, with the contenders in this process, where coverage sees them. */
  smoke?: boolean;
}

export interface MeasureOptions<P> {
  /** Keys of the module's default export. The first is the subject of `ratio`. */
  contenders: string[];
  /** Copied to each contender by structured clone: typed arrays pass, functions do not. */
  params: P;
  /** A file of the suite's folder, without its extension. Default: `"contenders"`. */
  module?: string;
  /** Default: 11. */
  rounds?: number;
  /** Rounds run first and thrown away. Default: 2. */
  warmups?: number;
}

/** What a case measures and reports with. */
export class Bench {
  readonly #settings: RunSettings;
  readonly #results: SuiteResults;
  readonly #cleanups: (() => unknown)[] = [];

  constructor(settings: RunSettings, results: SuiteResults) {
    this.#settings = settings;
    this.#results = results;
  }

  /** `full` in a real run, `tiny` in a smoke test. */
  size<T>(full: T, tiny: T): T {
    return this.#settings.smoke ? tiny : full;
  }

  /** The path of a file or folder in the data folder. Throws when it is missing. */
  dataPath(relative: string): string {
    const path = join(this.#settings.dataDir, relative);
    if (existsSync(path)) return path;
    throw new Error(`${path} is missing: set CACHE_DATA_DIR to the folder that holds ${relative}`);
  }

  /** Runs `cleanup` when the case ends, even by failing. The last one deferred runs first. */
  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  /** An empty folder that is removed when the case ends. */
  async tempDir(): Promise<string> {
    const dir = await mkdtemp(join(tmpdir(), "cache-bench-"));
    this.defer(() => rm(dir, { recursive: true, force: true }));
    return dir;
  }

  /** Runs the contenders' rounds one at a time and interleaved. Each goes first in its turn. */
  async measure<P>(options: MeasureOptions<P>): Promise<Samples> {
    const { params, module = "contenders" } = options;
    const rounds = this.#settings.rounds ?? options.rounds ?? DEFAULT_ROUNDS;
    const warmups = this.size(options.warmups ?? DEFAULT_WARMUPS, 0);
    const start = this.size(forkContender, loadContender);
    const running: { name: string; contender: Contender; figures: Figures[] }[] = [];
    try {
      for (const name of options.contenders) {
        const spec = { suite: this.#results.suite, module, name, params: structuredClone(params) };
        running.push({ name, contender: await start(spec), figures: [] });
      }
      for (let round = 0; round < warmups + rounds; round++) {
        const first = round % running.length;
        for (const { contender, figures } of [
          ...running.slice(first),
          ...running.slice(0, first),
        ]) {
          const reported = await contender.round();
          if (round >= warmups) figures.push(reported);
        }
      }
    } finally {
      await Promise.all(running.map(async ({ contender }) => contender.close?.()));
    }
    return new Samples(new Map(running.map(({ name, figures }) => [name, figures])));
  }

  /** Reports one figure of the subject as a ratio to its best peer's. */
  ratio(samples: Samples, options: RatioOptions): void {
    this.#results.ratios.push(ratioOf(samples, options));
  }

  /** Reports a figure that has no peer. */
  value(value: Value): void {
    this.#results.values.push({ ...value, met: isWithinBounds(value) });
  }

  table(table: Table): void {
    this.#results.tables.push(table);
  }

  /** Adds Markdown below the suite's tables. */
  note(markdown: string): void {
    this.#results.notes.push(markdown);
  }

  /** Runs what was deferred. One cleanup's failure does not stop the others. */
  async close(): Promise<void> {
    const cleanup = this.#cleanups.pop();
    if (!cleanup) return;
    try {
      await cleanup();
    } finally {
      await this.close();
    }
  }
}
