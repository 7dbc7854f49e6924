import { expirySuite } from "@cache/core/testing/expiry-suite";
import { loadsSuite } from "@cache/core/testing/loads-suite";
import { expect, it, vi } from "vitest";
import { AdaptiveCache } from "../src/index.ts";

loadsSuite("AdaptiveCache", {}, () => {
  const cache = new AdaptiveCache({ maxEntries: 5 });
  return (load, options) => cache.getOrLoad("k", load, options);
});

for (const policies of [undefined, ["lru"]]) {
  expirySuite(`AdaptiveCache (${policies ?? "default"})`, (now) => {
    const cache = new AdaptiveCache({ maxEntries: 300, policies, now });
    return {
      set: (key, ttl) => cache.set(key, 1, { ttl }),
      has: (key) => cache.has(key),
      size: () => cache.size,
    };
  });
}

it("drops expired entries first when it is resized, and reports them as expired", () => {
  let time = 0;
  const onEvict = vi.fn();
  const cache = new AdaptiveCache({ maxEntries: 3, policies: ["lru"], now: () => time, onEvict });
  cache.set("oldest", 1);
  cache.set("lasting", 2);
  cache.set("brief", 3, { ttl: 1 });
  time = 2;
  expect([cache.resize(1), [...cache.keys()]]).toEqual([2, ["lasting"]]);
  expect(onEvict.mock.calls).toEqual([
    ["brief", 3, "expired"],
    ["oldest", 1, "capacity"],
  ]);
});
