import { expirySuite } from "@cache/core/testing/expiry-suite";
import { loadsSuite } from "@cache/core/testing/loads-suite";
import { runModule } from "@cache/core/testing/readme-examples";
import { expect, it } from "vitest";
import { ExactCache } from "../src/index.ts";

loadsSuite("ExactCache", {}, () => {
  const cache = new ExactCache();
  return (load, options) => cache.getOrLoad("k", "d", load, options);
});

expirySuite("ExactCache", (now) => {
  const cache = new ExactCache({ now, maxBytes: 300, sizeOf: () => 1 });
  return {
    set: (key, ttl) => cache.set(`${key}`, "d", 1, { ttl }),
    has: (key) => cache.has(`${key}`, "d"),
    size: () => cache.size,
  };
});

it("is collected, and lets its process end, while entries wait to expire", () => {
  const code = `import { ExactCache } from "@cache/exact";
    const value = new WeakRef({});
    new ExactCache().set("k", "d", value.deref(), { ttl: 3600000 });
    await new Promise((resolve) => setTimeout(resolve, 5));
    gc();
    console.log(value.deref());`;
  expect(runModule(code, ["--expose-gc"])).toBe("undefined");
});
