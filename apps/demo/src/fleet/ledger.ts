import { randomBytes } from "node:crypto";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { makeFolder, removeAbandoned, writeDurably } from "../durable-file.ts";
import { causeOf } from "../user-error.ts";

/** One run's searches on one day, by engine. */
export interface Totals {
  /** UTC days since 1970. */
  day: number;
  run: string;
  searches: Map<string, number>;
}

/** How many days are kept, today included. */
export const KEPT_DAYS = 7;

const FORMAT_VERSION = 1;
const FILE_NAME = /^(\d+)-([0-9a-f]+)\.json$/;
const totalsFile = z.object({
  version: z.literal(FORMAT_VERSION),
  searches: z.array(z.tuple([z.string(), z.int().nonnegative()])),
});

/**
 * The true search counts, in the data folder. Each run of the service writes files of its own, so
 * that neither a restart nor a second instance on the folder can overwrite a count.
 */
export class Ledger {
  readonly run = randomBytes(6).toString("hex");
  readonly #folder: string;
  readonly #warn: (message: string) => void;
  readonly #own = new Map<number, Totals>();
  readonly #unsaved = new Set<Totals>();

  constructor(dataDir: string, warn: (message: string) => void) {
    this.#folder = join(dataDir, "usage");
    this.#warn = warn;
  }

  add(day: number, engines: readonly string[]): void {
    const totals = this.#own.get(day) ?? { day, run: this.run, searches: new Map() };
    for (const engine of engines)
      totals.searches.set(engine, (totals.searches.get(engine) ?? 0) + 1);
    this.#own.set(day, totals);
    this.#unsaved.add(totals);
  }

  /** A copy of this run's totals for a day. */
  own(day: number): Totals {
    return { day, run: this.run, searches: new Map(this.#own.get(day)?.searches) };
  }

  async save(): Promise<void> {
    for (const totals of [...this.#unsaved]) {
      this.#unsaved.delete(totals);
      const content = JSON.stringify({ version: FORMAT_VERSION, searches: [...totals.searches] });
      await writeDurably(join(this.#folder, `${totals.day}-${totals.run}.json`), content).catch(
        (error) => {
          this.#unsaved.add(totals);
          throw error;
        },
      );
    }
  }

  /** The other runs' totals for the kept days. Older files are removed. */
  async others(today: number): Promise<Totals[]> {
    await makeFolder(this.#folder);
    await removeAbandoned(this.#folder);
    const all: Totals[] = [];
    for (const name of await readdir(this.#folder)) {
      const [, digits, run] = FILE_NAME.exec(name) ?? [];
      if (run === undefined) continue;
      const file = join(this.#folder, name);
      const day = Number(digits);
      try {
        if (day <= today - KEPT_DAYS) {
          await rm(file, { force: true });
        } else if (run !== this.run) {
          const { searches } = totalsFile.parse(JSON.parse(await readFile(file, "utf8")));
          all.push({ day, run, searches: new Map(searches) });
        }
      } catch (error) {
        this.#warn(
          `skipped ${file}: ${error instanceof z.ZodError ? "it is not a file of totals" : causeOf(error)}`,
        );
      }
    }
    return all;
  }
}
