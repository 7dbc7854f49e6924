import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Bench } from "../../harness/bench.ts";

/** One search in this many is a SciFact claim; the rest are Bing queries. */
const CLAIM_PERIOD = 10;

export interface Claim {
  text: string;
  /** The ids of the abstracts that it cites, if it was judged. */
  relevant?: string[];
}

export function corpusPath(bench: Bench): string {
  return bench.dataPath("scifact/corpus.jsonl");
}

export function readJsonLines<T>(path: string): T[] {
  return linesOf(path).map((line) => JSON.parse(line));
}

export function readClaims(bench: Bench): Claim[] {
  return readJsonLines(bench.dataPath("scifact/queries.jsonl"));
}

/**
 * The same `count` searches in every run. Bing's rows are daily totals, not a log, so each is drawn
 * in proportion to its popularity score. Claims are drawn evenly.
 */
export function drawSearches(bench: Bench, count: number): string[] {
  const claims = readClaims(bench).map(({ text }) => text);
  const queries = linesOf(bench.dataPath("bing-queries/2020-01.tsv"))
    .slice(1)
    .flatMap((row) => {
      const [, query = "", , , popularity] = row.split("\t");
      return new Array<string>(Number(popularity)).fill(query);
    });
  return Array.from({ length: count }, (_, i) => {
    const pool = i % CLAIM_PERIOD === 0 ? claims : queries;
    return pool[hash("sha256", String(i), "buffer").readUInt32BE() % pool.length] as string;
  });
}

function linesOf(path: string): string[] {
  return readFileSync(path, "utf8").trimEnd().split(/\r?\n/);
}
