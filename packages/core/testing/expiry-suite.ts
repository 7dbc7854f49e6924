import { describe, expect, it, vi } from "vitest";

/** A cache with room for some hundreds of entries. */
interface Expiring {
  set(key: number, ttl?: number): unknown;
  has(key: number): unknown;
  size(): number;
}

/** What every bounded cache does with entries that have expired. */
export function expirySuite(name: string, create: (now: () => number) => Expiring) {
  describe(`the expired entries of ${name}`, () => {
    const lasting = Array.from({ length: 100 }, (_, key) => key);

    it("go before any live one", async () => {
      let time = 0;
      const cache = create(() => time);
      for (const key of lasting) await cache.set(key, key % 2 ? undefined : 1e9);
      for (let key = 100; key < 5100; key++) {
        await cache.set(key, 1);
        time += 2;
      }
      const held = await Promise.all(lasting.map((key) => cache.has(key)));
      expect(held.filter(Boolean)).toHaveLength(100);
    });

    it("are freed while the cache is idle", async () => {
      let time = 0;
      const cache = create(() => time);
      for (const key of lasting) await cache.set(key, key === 0 ? 1e9 : 60_000);
      time = 60_001;
      await vi.waitFor(() => expect(cache.size()).toBe(1), { timeout: 20_000 });
    });
  });
}
