import { expirySuite } from "@cache/core/testing/expiry-suite";
import { loadsSuite } from "@cache/core/testing/loads-suite";
import { SemanticCache, SemanticTextCache } from "../src/index.ts";

loadsSuite("SemanticCache", {}, () => {
  const cache = new SemanticCache();
  return (load, options) => cache.getOrLoad("scope", [1, 0], "d", load, options);
});

loadsSuite("SemanticTextCache", {}, () => {
  const cache = new SemanticTextCache({ embedder: { id: "one", embed: async () => [[1, 0]] } });
  return (load, options) => cache.getOrLoad("scope", "text", "d", load, options);
});

expirySuite("SemanticCache", (now) => {
  const cache = new SemanticCache({ maxEntries: 300, now });
  return {
    set: (key, ttl) => cache.set(`${key}`, [1, 0], "d", 1, { ttl }),
    has: (key) => cache.get(`${key}`, [1, 0], "d"),
    size: () => cache.size,
  };
});
