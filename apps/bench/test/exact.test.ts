import { expect, test } from "vitest";
import { hitLoop } from "../src/suites/exact/hit-loop.ts";
import { smokeRun } from "./smoke.ts";

test("getOrLoad is compared with each peer on hits alone", async () => {
  expect((await smokeRun("exact")).ratios).toMatchObject([
    { subject: "@cache/exact", peer: "cache-manager", target: 5 },
    { subject: "@cache/exact", peer: expect.stringContaining("bentocache"), target: 30 },
  ]);
});

test("a contender that misses is refused", async () => {
  const uncached = await hitLoop(["a", "b"], 1, (_, load) => load());
  await expect(uncached.round()).rejects.toThrow("not answered from the cache");
});
