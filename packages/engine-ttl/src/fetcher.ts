import { undefinedValue } from "@cache/core/arguments";
import { attempt, deadline } from "@cache/core/deadline";
import type { Logger } from "@cache/core/logger";
import type { Engine } from "./engine.ts";
import type { Activity, Fetch, KeyActivities } from "./key-activity.ts";
import type { SearchRequest } from "./query-hash.ts";
import { RefreshBackoff } from "./refresh-backoff.ts";
import type { CachedResponse } from "./response-store.ts";
import type { Stamps } from "./stamps.ts";
import { release, type Turn } from "./turns.ts";

interface Settings<R> {
  activities: KeyActivities<R>;
  stamps: Stamps;
  /** Waits for this instance's turn to fetch, unless there is nobody to take turns with. */
  turn(engine: string, key: string, signal: AbortSignal): Promise<Turn<R>> | undefined;
  /** Gets each response that nothing has superseded. Never rejects. */
  keep(key: string, entry: CachedResponse<R>): Promise<unknown> | false;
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
  /** Calls saved because another instance had made them. */
  shared = 0;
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
    const { activities, stamps, turn, keep, now } = this.#settings;
    const { key } = activity;
    const controller = new AbortController();
    this.#running.add(controller);
    activity.users++;
    let stamp: string | undefined;

    const finish = async (): Promise<CachedResponse<R>> => {
      let taken: Turn<R> | undefined;
      let written: Promise<unknown> | false = false;
      try {
        const waiting = turn(activity.engine, key, controller.signal);
        taken = waiting && (await waiting);
        stamp = taken?.entry ? taken.entry.stamp : stamps.take(key);
        if (taken?.entry) {
          this.shared++;
          return taken.entry;
        }
        const response = await this.#call(engine, request, controller);
        const entry: CachedResponse<R> = { engine: activity.engine, response, storedAt: now() };
        if (stamp !== undefined) entry.stamp = stamp;
        this.#backoff.recordSuccess(key);
        if (!activity.superseded && !this.#closed && !fetch.isOvertaken())
          written = keep(key, entry);
        return entry;
      } finally {
        // Only once the response is in the store, or the next holder would fetch it again.
        if (taken?.held) void Promise.resolve(written).then(() => release(taken?.held));
        fetch.done = true;
        this.#running.delete(controller);
        activities.leave(activity);
      }
    };
    let keepAlive: Promise<CachedResponse<R>> | undefined;
    const fetch: Fetch<R> = {
      entry: finish(),
      done: false,
      isOvertaken: () => stamp !== undefined && !stamps.isCurrent(key, stamp),
      wait(): Promise<CachedResponse<R>> {
        // Each step has a limit of its own, on a timer that lets the process exit.
        keepAlive ??= deadline(fetch.entry, Number.POSITIVE_INFINITY, "a fetch").wait();
        return keepAlive;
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

  async #call<Q extends SearchRequest>(
    engine: Engine<R, Q>,
    request: Q,
    controller: AbortController,
  ): Promise<R> {
    const { signal } = controller;
    signal.throwIfAborted();
    this.fetches++;
    const call = new Promise<R>((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      // A copy each, so that an engine which changes it does not change what the others are asked.
      attempt(() => engine.search({ ...request }, signal)).then(resolve, reject);
    });
    try {
      const response = await deadline(call, this.#settings.timeout, `engine ${engine.name}`).result;
      if (response === undefined) throw undefinedValue("the response");
      return response;
    } catch (error) {
      this.errors++;
      controller.abort(error);
      throw error;
    }
  }
}

function closedError(): Error {
  return Object.assign(new Error("the cache is closed"), { code: "CACHE_CLOSED" });
}
