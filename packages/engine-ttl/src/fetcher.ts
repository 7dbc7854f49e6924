import { undefinedValue } from "@cache/core/arguments";
import { attempt, deadline } from "@cache/core/deadline";
import type { Logger } from "@cache/core/logger";
import type { Engine } from "./engine.ts";
import type { Activity, Fetch, KeyActivities } from "./key-activity.ts";
import type { SearchRequest } from "./query-hash.ts";
import { RefreshBackoff } from "./refresh-backoff.ts";
import type { CachedResponse } from "./response-store.ts";

interface Settings<R> {
  activities: KeyActivities<R>;
  /** Gets each response that nothing has superseded. */
  keep(key: string, entry: CachedResponse<R>): void;
  /** Milliseconds for one call. */
  timeout: number;
  now: () => number;
  logger: Logger;
}

/** Calls engines under a timeout. A response that comes after it is dropped. */
export class Fetcher<R> {
  /** Calls made. */
  fetches = 0;
  /** Calls that failed or timed out. */
  errors = 0;
  readonly #settings: Settings<R>;
  readonly #backoff = new RefreshBackoff();
  readonly #running = new Set<AbortController>();
  #closed = false;

  constructor(settings: Settings<R>) {
    this.#settings = settings;
  }

  /** Calls the engine, as the activity's latest fetch. */
  fetch<Q extends SearchRequest>(
    activity: Activity<R>,
    engine: Engine<R, Q>,
    request: Q,
  ): Fetch<R> {
    this.checkOpen();
    const { activities, keep, timeout, now } = this.#settings;
    const controller = new AbortController();
    const { signal } = controller;
    this.#running.add(controller);
    this.fetches++;
    activity.users++;

    const call = new Promise<R>((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      attempt(() => engine.search(request, signal)).then(resolve, reject);
    });
    const limit = deadline(call, timeout, `engine ${activity.engine}`);
    const finish = async (): Promise<CachedResponse<R>> => {
      try {
        const response = await limit.result;
        if (response === undefined) throw undefinedValue("the response");
        const entry = { engine: activity.engine, response, storedAt: now() };
        this.#backoff.recordSuccess(activity.key);
        if (!activity.superseded && !this.#closed) keep(activity.key, entry);
        return entry;
      } catch (error) {
        this.errors++;
        controller.abort(error);
        throw error;
      } finally {
        fetch.done = true;
        this.#running.delete(controller);
        activities.leave(activity);
      }
    };
    const fetch: Fetch<R> = {
      entry: finish(),
      done: false,
      wait(): Promise<CachedResponse<R>> {
        void limit.wait();
        return fetch.entry;
      },
    };
    activity.fetch = fetch;
    return fetch;
  }

  /** Fetches in the background, unless the key's last refresh failed too recently. */
  refresh<Q extends SearchRequest>(activity: Activity<R>, engine: Engine<R, Q>, request: Q): void {
    const { key } = activity;
    const { now, logger } = this.#settings;
    if (this.#closed || !this.#backoff.allows(key, now())) return;
    this.fetch(activity, engine, request).entry.catch((error: unknown) => {
      if (this.#closed) return;
      this.#backoff.recordFailure(key, now());
      logger.warn(
        { err: error, engine: activity.engine, key },
        "refresh failed; the stale entry stays",
      );
    });
  }

  /** Throws after `close`. */
  checkOpen(): void {
    if (this.#closed) throw closedError();
  }

  /** Aborts the calls in flight, and refuses new ones. */
  close(): void {
    this.#closed = true;
    for (const controller of this.#running) controller.abort(closedError());
  }
}

function closedError(): Error {
  return Object.assign(new Error("the cache is closed"), { code: "CACHE_CLOSED" });
}
