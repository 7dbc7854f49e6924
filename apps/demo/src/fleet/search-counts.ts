import {
  BytesCache,
  Int64Cache,
  type Key,
  type Monoid,
  type ValkeyConnection,
} from "@cache/valkey";
import { KEPT_DAYS, type Ledger, type Totals } from "./ledger.ts";

/** Where a fleet's keys are. */
export interface Shared {
  connection: ValkeyConnection;
  keyPrefix: string;
}

/** In milliseconds. */
export const DAY = 24 * 60 * 60 * 1000;

/** Every usage key outlives the days that are shown. */
export const EXPIRY = { ttl: (KEPT_DAYS + 1) * DAY };

const encode = (names: Iterable<string>): Uint8Array =>
  Buffer.from(JSON.stringify([...new Set(names)]));
const decode = (bytes: Uint8Array | undefined): string[] =>
  bytes ? JSON.parse(Buffer.from(bytes).toString()) : [];
const UNION: Monoid = { combine: (a, b) => encode([...decode(a), ...decode(b)]) };
const rosterOf = (day: number): Key => ({ entity: "counters", bucket: day });
const entityOf = (run: string, engine: string): string => `${run}/${engine}`;

/**
 * Searches per engine and day. Each run has its own counters, since a data folder can rebuild only
 * its own share of a total. A roster for each day lists the counters, and a reader sums them.
 */
export class SearchCounts {
  readonly #counters: Int64Cache;
  readonly #rosters: BytesCache;
  readonly #ledger: Ledger;
  /** What Valkey is known to hold of this run. `undefined` calls for a rebuild. */
  #sent: Totals | undefined;

  constructor({ connection, keyPrefix }: Shared, ledger: Ledger) {
    this.#counters = new Int64Cache({ connection, keyPrefix: `${keyPrefix}:searches` });
    this.#rosters = new BytesCache({ connection, keyPrefix: `${keyPrefix}:roster`, monoid: UNION });
    this.#ledger = ledger;
  }

  /** Sends what is new. If Valkey turns out to have lost or doubled anything, it rebuilds. */
  async sync(today: number): Promise<void> {
    const sent = this.#sent;
    this.#sent = undefined;
    const now = this.#ledger.own(today);
    if (sent?.day === today && (await this.#advance(sent, now))) this.#sent = now;
    else await this.rebuild(today);
  }

  /** Sets every counter that the data folder knows. Resolves to their number. */
  async rebuild(today: number): Promise<number> {
    const own = Array.from({ length: KEPT_DAYS }, (_, age) => this.#ledger.own(today - age));
    const all = [...(await this.#ledger.others(today)), ...own];
    const totals = new Map<Key, number>();
    for (const { day, run, searches } of all) {
      for (const [engine, count] of searches)
        totals.set({ entity: entityOf(run, engine), bucket: day }, count);
    }
    const source = { getMany: (keys: Key[]) => keys.map((key) => totals.get(key)) };
    const { written } = await this.#counters.repopulate(source, totals.keys(), EXPIRY);
    const listed = all.filter(({ day, searches }) => searches.size > 0 || day === today);
    await Promise.all(
      listed.map((each) =>
        this.#rosters.mergeUpdate(rosterOf(each.day), encode(entitiesOf(each)), EXPIRY),
      ),
    );
    this.#sent = own[0];
    return written;
  }

  /** The fleet's searches on a day, by engine. */
  async read(day: number): Promise<Record<string, number>> {
    const entities = decode(await this.#rosters.get(rosterOf(day))).filter((each) =>
      each.includes("/"),
    );
    const counts = await this.#counters.getMany(
      entities.map((entity) => ({ entity, bucket: day })),
    );
    const sums = new Map<string, number>();
    for (const [i, entity] of entities.entries()) {
      const engine = entity.slice(entity.indexOf("/") + 1);
      sums.set(engine, (sums.get(engine) ?? 0) + Number(counts[i] ?? 0));
    }
    return Object.fromEntries(sums);
  }

  async close(): Promise<void> {
    await Promise.all([this.#counters.close(), this.#rosters.close()]);
  }

  /** Resolves to whether Valkey now agrees with the ledger. An update by 0 is the check. */
  async #advance(sent: Totals, now: Totals): Promise<boolean> {
    const roster = decode(await this.#rosters.get(rosterOf(now.day)));
    if (!entitiesOf(now).every((entity) => roster.includes(entity))) return false;
    const agreed = [...now.searches].map(async ([engine, count]) => {
      const key = { entity: entityOf(now.run, engine), bucket: now.day };
      const added = count - (sent.searches.get(engine) ?? 0);
      return (
        (await this.#counters.mergeUpdate(key, added, { onlyIfExists: true })) === BigInt(count)
      );
    });
    return (await Promise.all(agreed)).every(Boolean);
  }
}

/** The run's bare id is listed too, so that a run with no searches yet can still notice a flush. */
function entitiesOf({ run, searches }: Totals): string[] {
  return [run, ...[...searches.keys()].map((engine) => entityOf(run, engine))];
}
