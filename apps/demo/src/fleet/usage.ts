import { BytesCache, HllCache, type Key, type ValkeyError } from "@cache/valkey";
import { type Log, libraryLogger } from "../log.ts";
import { HISTOGRAM_SUM, LatencyHistogram } from "./latency-histogram.ts";
import { KEPT_DAYS, type Ledger } from "./ledger.ts";
import { DAY, EXPIRY, SearchCounts, type Shared } from "./search-counts.ts";

/** The whole fleet's figures. */
export interface UsageReport {
  /** Today first. */
  days: { date: string; searches: Record<string, number> }[];
  distinctQueries: { today: number; week: number };
  /** Today's, in milliseconds, rounded up by at most 41%. */
  latency: { searches: number; p50: number | null; p99: number | null };
}

/** Milliseconds between saves, and so the counts that a kill can lose. */
const SAVE_INTERVAL = 1000;

/** Distinct queries that may wait for Valkey. Later ones go uncounted. */
const MAX_WAITING_QUERIES = 20_000;

const today = (): number => Math.floor(Date.now() / DAY);
const keyOf = (day: number): Key => ({ entity: "day", bucket: day });

/** Counts searches in memory, and sends them to the data folder and Valkey in the background. */
export class Usage {
  readonly #ledger: Ledger;
  readonly #counts: SearchCounts;
  readonly #queries: HllCache;
  readonly #latency: BytesCache;
  readonly #warn: (error: unknown) => void;
  readonly #waitingQueries = new Set<string>();
  #waitingLatency = new LatencyHistogram();
  #lastWork: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(shared: Shared, ledger: Ledger, log: Log) {
    const { connection, keyPrefix } = shared;
    this.#ledger = ledger;
    this.#counts = new SearchCounts(shared, ledger);
    this.#queries = new HllCache({ connection, keyPrefix: `${keyPrefix}:queries` });
    this.#latency = new BytesCache({
      connection,
      keyPrefix: `${keyPrefix}:latency`,
      monoid: HISTOGRAM_SUM,
    });
    const logger = libraryLogger(log);
    this.#warn = (err) => logger.warn({ err }, "usage figures were not saved");
  }

  /** Saves now, and then at intervals. */
  start(): void {
    void this.save().then(() => {
      if (!this.#closed) this.#timer = setTimeout(() => this.start(), SAVE_INTERVAL).unref();
    });
  }

  record(query: string, engines: readonly string[], milliseconds: number): void {
    this.#ledger.add(today(), engines);
    this.#waitingLatency.record(milliseconds);
    if (this.#waitingQueries.size < MAX_WAITING_QUERIES) this.#waitingQueries.add(query);
  }

  /** It never rejects: what fails is tried again next time. */
  save(): Promise<unknown> {
    return this.#inTurn(() => {
      const parts = [
        this.#ledger.save(),
        this.#counts.sync(today()),
        this.#sendQueries(),
        this.#sendLatency(),
      ];
      return Promise.all(parts.map((part) => part.catch(this.#warn)));
    });
  }

  /** Sets the search counts from the data folder. Resolves to the number of counters. */
  rebuild(): Promise<number> {
    return this.#inTurn(() => this.#counts.rebuild(today()));
  }

  async report(): Promise<UsageReport> {
    const first = today();
    const week = Array.from({ length: KEPT_DAYS }, (_, age) => first - age);
    const readDay = async (day: number): Promise<UsageReport["days"][number]> => ({
      date: new Date(day * DAY).toISOString().slice(0, 10),
      searches: await this.#counts.read(day),
    });
    const [days, distinctToday = 0, distinctWeek, bytes] = await Promise.all([
      Promise.all(week.map(readDay)),
      this.#queries.cardinality(keyOf(first)),
      this.#queries.cardinalityOver(week.map(keyOf)),
      this.#latency.get(keyOf(first)),
    ]);
    const histogram = bytes ? new LatencyHistogram().add(bytes) : new LatencyHistogram();
    return {
      days,
      distinctQueries: { today: distinctToday, week: distinctWeek },
      latency: {
        searches: histogram.total,
        p50: histogram.quantile(0.5),
        p99: histogram.quantile(0.99),
      },
    };
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.save();
    await Promise.all([this.#counts.close(), this.#queries.close(), this.#latency.close()]);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#lastWork.then(work);
    this.#lastWork = result.catch(() => {});
    return result;
  }

  async #sendQueries(): Promise<void> {
    const queries = [...this.#waitingQueries];
    if (queries.length === 0) return;
    // Adding twice does no harm, so they wait until it has surely worked.
    await this.#queries.addMany(
      keyOf(today()),
      queries.map((query) => Buffer.from(query)),
      EXPIRY,
    );
    for (const query of queries) this.#waitingQueries.delete(query);
  }

  async #sendLatency(): Promise<void> {
    if (this.#waitingLatency.total === 0) return;
    const bytes = this.#waitingLatency.toBytes();
    this.#waitingLatency = new LatencyHistogram();
    await this.#latency.mergeUpdate(keyOf(today()), bytes, EXPIRY).catch((error: ValkeyError) => {
      if (error.outcome === "not-applied") this.#waitingLatency.add(bytes);
      throw error;
    });
  }
}
