import { ValkeyConnection, ValkeyLease, ValkeyStore, ValkeyWatermarks } from "@cache/valkey";
import type { Config } from "../config.ts";
import { type Log, libraryLogger } from "../log.ts";
import { causeOf, UserError } from "../user-error.ts";
import { Ledger } from "./ledger.ts";
import { Usage } from "./usage.ts";

/** In milliseconds. It bounds what a search loses to a frozen server before calls fail at once. */
const TIMEOUT = 500;

/** All that this instance keeps on Valkey, over one connection. */
export class Fleet {
  readonly store: ValkeyStore<unknown>;
  readonly lease: ValkeyLease;
  readonly watermarks: ValkeyWatermarks;
  readonly usage: Usage;
  readonly #connection: ValkeyConnection;

  private constructor(url: string, { cache }: Config, dataDir: string, log: Log) {
    this.#connection = new ValkeyConnection({ url, timeout: TIMEOUT, logger: libraryLogger(log) });
    const shared = { connection: this.#connection, keyPrefix: cache.key_prefix };
    this.store = new ValkeyStore(shared);
    this.lease = new ValkeyLease(shared);
    this.watermarks = new ValkeyWatermarks({ ...shared, maxStaleness: cache.max_staleness });
    this.usage = new Usage(shared, new Ledger(dataDir, log.warn), log);
  }

  /** A wrong URL is an error. A server that is down is a warning, and is tried again. */
  static async join(url: string, config: Config, dataDir: string, log: Log): Promise<Fleet> {
    let fleet: Fleet;
    try {
      fleet = new Fleet(url, config, dataDir, log);
    } catch (error) {
      throw new UserError(`Valkey: ${causeOf(error)}`);
    }
    await fleet.watermarks.flush().catch((error) => {
      log.warn(`starting without Valkey, until it answers: ${causeOf(error)}`);
    });
    fleet.usage.start();
    return fleet;
  }

  async close(): Promise<void> {
    for (const part of [this.usage, this.store, this.lease, this.watermarks, this.#connection]) {
      await part.close();
    }
  }
}
