import { setTimeout as sleep } from "node:timers/promises";
import { EngineCache, MemoryStore, tiered } from "@cache/engine-ttl";
import { ExactCache } from "@cache/exact";
import { vi } from "vitest";
import { ValkeyConnection, ValkeyLease, ValkeyStore, ValkeyWatermarks } from "../src/index.ts";
import { closing, PATIENT } from "./fixture.ts";

export const request = { query: "cats", pageno: 1, safesearch: 0, language: "en" };

/** Answers with the number of its call, after a while. */
export function countingEngine() {
  const search = vi.fn(() => sleep(20, search.mock.calls.length));
  return { name: "e", search };
}

/** One instance of a service, wired as docs/scaling.md shows. */
export function instance(url, engine, { timeout = PATIENT, maxStaleness = 60_000, now } = {}) {
  const connection = new ValkeyConnection({ url, timeout });
  const shared = { connection, keyPrefix: "search" };
  const store = new ValkeyStore({ ...shared, now });
  const lease = new ValkeyLease(shared);
  const watermarks = new ValkeyWatermarks({ ...shared, maxStaleness });
  const engines = new EngineCache({
    store: tiered(new MemoryStore({ now }), store, { now }),
    lease,
    watermarks,
    now,
    timeout: PATIENT,
    storeTimeout: PATIENT,
  });
  return closing({
    connection,
    lease,
    watermarks,
    engines,
    results: new ExactCache({ watermarks }),
    async ask(query) {
      const asked = typeof query === "string" ? { ...request, query } : request;
      const { responses, unresponsive } = await engines.search(asked, [engine]);
      return responses[0]
        ? `${responses[0].status} ${responses[0].response}`
        : unresponsive[0].reason;
    },
    async close() {
      for (const part of [engines, store, lease, watermarks, connection]) await part.close();
    },
  });
}
