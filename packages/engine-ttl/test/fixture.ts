import { deferred } from "@cache/core/testing/async";
import { vi } from "vitest";
import { EngineCache, MemoryStore, queryHash } from "../src/index.ts";

export const request = { query: "cats", pageno: 1, safesearch: 0, language: "en" };
export const hash = queryHash(request);

/** A cache with a TTL of 100 ms on a clock that the test sets, and an engine that counts its calls. */
export function setup(options = {}) {
  const clock = { time: 1000 };
  const now = () => clock.time;
  const store = new MemoryStore({ now });
  const logger = { warn: vi.fn() };
  const cache = new EngineCache({ store, now, logger, defaultTtl: 100, ...options });
  const engine = { name: "e", search: vi.fn(async () => engine.search.mock.calls.length) };
  const ask = async () => {
    const { responses, unresponsive } = await cache.search(request, [engine]);
    return responses[0]
      ? `${responses[0].status} ${responses[0].response}`
      : unresponsive[0].reason;
  };
  return { cache, clock, now, store, logger, engine, ask };
}

/** Holds back the next call of a store's method: its effect (`"effect"`) or only its reply. */
export function holdNext(store, method, what) {
  const real = store[method].bind(store);
  const { promise: released, resolve: release } = deferred();
  vi.spyOn(store, method).mockImplementationOnce(async (...args) => {
    if (what === "effect") await released;
    const result = await real(...args);
    await released;
    return result;
  });
  return release;
}
