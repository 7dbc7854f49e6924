import { setTimeout } from "node:timers/promises";
import type { Bench } from "../../harness/bench.ts";
import { call, search } from "./client.ts";
import { Ledger } from "./ledger.ts";
import { startDemo } from "./server-process.ts";
import { ENGINES, startUpstream, type Upstream } from "./upstream.ts";
import { corpusPath, drawSearches } from "./workload.ts";

/** Each is a note's id, and a word that only that note has. */
const NOTES = ["quokka", "axolotl", "pangolin"];
const READERS = 6;

/** Memory is weighed after each phase. The first fills the caches. */
const PHASES = 4;
const MAX_GROWTH_PERCENT = 5;

/** Milliseconds between one writer's changes: long enough for answers to be cached in between. */
const WRITE_PAUSE = 100;
const INVALIDATION_PAUSE = 400;

/** One change to a note in this many deletes it. */
const DELETION_PERIOD = 4;

/** Searches, writes and invalidations at once. A reply that is not 2xx fails the case. */
export async function soak(bench: Bench): Promise<void> {
  const upstream = await startUpstream(bench, 2);
  const demo = await startDemo(bench, corpusPath(bench), upstream.config);
  const traffic = new Traffic(demo.url, upstream, drawSearches(bench, bench.size(100, 10)));
  const mebibytes: number[] = [];
  for (let phase = 0; phase < PHASES; phase++) {
    await traffic.run(bench.size(5000, 200));
    mebibytes.push((await demo.liveBytes()) / 2 ** 20);
  }

  const { searches, cached, writes, invalidations, stale } = traffic.counts;
  const [first = 0, ...later] = mebibytes;
  bench.value({ label: "Soak: stale results", value: stale, atMost: 0 });
  bench.value({
    label: "Soak: memory growth after the first phase",
    value: 100 * (Math.max(...later) / first - 1),
    unit: "%",
    atMost: MAX_GROWTH_PERCENT,
  });
  bench.table({
    title: "Soak: every reply was 2xx",
    columns: [
      "Searches",
      "Answered whole from cache",
      "Writes",
      "Invalidations",
      "MiB after each phase",
    ],
    rows: [
      [searches, cached, writes, invalidations, mebibytes.map((m) => m.toFixed(1)).join(", ")],
    ],
  });
}

class Traffic {
  readonly counts = { searches: 0, cached: 0, writes: 0, invalidations: 0, stale: 0 };
  readonly #ledger = new Ledger();
  readonly #noteVersions = new Map<string, number>();
  readonly #url: string;
  readonly #upstream: Upstream;
  readonly #queries: string[];
  #turn = 0;

  constructor(url: string, upstream: Upstream, queries: string[]) {
    this.#url = url;
    this.#upstream = upstream;
    // Half of the searches ask for a note.
    this.#queries = queries.flatMap((query, i) => [query, NOTES[i % NOTES.length] as string]);
  }

  async run(milliseconds: number): Promise<void> {
    const deadline = performance.now() + milliseconds;
    const repeat = async (step: () => Promise<void>, pause = 0): Promise<void> => {
      do {
        await step();
        if (pause > 0) await setTimeout(pause);
      } while (performance.now() < deadline);
    };
    const read = (): Promise<void> =>
      this.#search(this.#queries[this.#turn++ % this.#queries.length] as string);
    await Promise.all([
      ...Array.from({ length: READERS }, () => repeat(read)),
      ...NOTES.map((note) => repeat(() => this.#change(note), WRITE_PAUSE)),
      ...ENGINES.map((engine) => repeat(() => this.#invalidate(engine), INVALIDATION_PAUSE)),
    ]);
  }

  async #search(query: string): Promise<void> {
    const isStale = this.#ledger.beginSearch(NOTES.includes(query) ? query : undefined);
    const { results, cache } = await search(this.#url, query);
    this.counts.searches++;
    if (cache.stage !== "engines") this.counts.cached++;
    if (isStale(results)) this.counts.stale++;
  }

  async #change(id: string): Promise<void> {
    const version = (this.#noteVersions.get(id) ?? 0) + 1;
    this.#noteVersions.set(id, version);
    if (version % DELETION_PERIOD === 0) {
      this.#ledger.beginDeletion(id, version);
      await call(`${this.#url}/documents/${id}`, "DELETE");
    } else {
      await call(`${this.#url}/documents`, "POST", {
        id,
        title: `${id} version ${version}`,
        text: id,
      });
    }
    this.#ledger.acknowledge(id, version);
    this.counts.writes++;
    await this.#search(id);
  }

  async #invalidate(engine: string): Promise<void> {
    const version = (this.#upstream.versions.get(engine) ?? 0) + 1;
    this.#upstream.versions.set(engine, version);
    await call(`${this.#url}/invalidate`, "POST", { engine });
    this.#ledger.acknowledge(engine, version);
    this.counts.invalidations++;
  }
}
