import { setTimeout as sleep } from "node:timers/promises";
import { attempt, deadline } from "@cache/core/deadline";
import type { HeldLease, Lease } from "@cache/core/lease";
import type { Logger } from "@cache/core/logger";
import type { CachedResponse } from "./response-store.ts";
import type { Stamps } from "./stamps.ts";

interface Settings<R> {
  lease: Lease | undefined;
  stamps: Stamps;
  /** The shared store's entry, if it is fresh. Never rejects. */
  readFresh(engine: string, key: string): Promise<CachedResponse<R> | undefined>;
  /** Milliseconds to wait for another instance. */
  timeout: number;
  /** Milliseconds for one call to the lease or the watermarks. */
  storeTimeout: number;
  logger: Logger;
}

/** Another instance's response, or else leave to fetch, with the lease if there was one to take. */
export interface Turn<R> {
  entry?: CachedResponse<R>;
  held?: HeldLease;
}

/** Milliseconds between looks while another instance fetches: a fifth of the wait so far, in bounds. */
const LEAST_PAUSE = 5;
const LONGEST_PAUSE = 100;
const PAUSE_SHARE = 0.2;

/** Decides which instance of a fleet fetches a key. Whatever fails, this one then may. */
export class Turns<R> {
  /** Calls to the lease or the watermarks that failed or timed out. */
  errors = 0;
  readonly #settings: Settings<R>;

  constructor(settings: Settings<R>) {
    this.#settings = settings;
  }

  /** Rejects only when `signal` aborts. */
  async take(engine: string, key: string, signal: AbortSignal): Promise<Turn<R>> {
    const { lease, stamps, readFresh, timeout, storeTimeout, logger } = this.#settings;
    const began = performance.now();
    try {
      // A stamp from watermarks that are behind would make the response useless to the others.
      await deadline(stamps.flush(), storeTimeout, "a flush of the watermarks").result;
      for (;;) {
        // With the stamp in its name, nobody waits for a fetch that has been invalidated.
        const held = lease && (await this.#acquire(lease, `${key}:${stamps.take(key) ?? ""}`));
        // Also with the lease in hand: its last holder may have just finished.
        const entry = await readFresh(engine, key);
        if (entry) {
          release(held);
          return { entry };
        }
        const waited = performance.now() - began;
        if (held || !lease || waited >= timeout) return { held };
        const pause = Math.min(Math.max(waited * PAUSE_SHARE, LEAST_PAUSE), LONGEST_PAUSE);
        await sleep(pause, undefined, { signal, ref: false });
      }
    } catch (error) {
      signal.throwIfAborted();
      this.errors++;
      logger.warn({ err: error, engine, key }, "the fleet cannot be reached; fetching alone");
      return {};
    }
  }

  async #acquire(lease: Lease, name: string): Promise<HeldLease | undefined> {
    const acquired = attempt(() => lease.acquire(name));
    try {
      return await deadline(acquired, this.#settings.storeTimeout, "taking a lease").result;
    } catch (error) {
      // One that comes late would be renewed for as long as this process lives.
      acquired.then(release, () => {});
      throw error;
    }
  }
}

/** A lease that cannot be released is its owner's to expire. */
export function release(held: HeldLease | undefined): void {
  attempt(() => held?.release()).catch(() => {});
}
