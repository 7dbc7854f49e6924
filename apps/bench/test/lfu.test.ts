import { expect, test } from "vitest";
import { generatedTrace, smokeRun } from "./smoke.ts";

test("each kind of key is timed beside lru-cache", async () => {
  const { ratios } = await smokeRun("lfu", { files: { "traces/oltp.txt.gz": generatedTrace() } });
  expect(ratios.map(({ subject, peer, target }) => [subject, peer, target])).toEqual(
    [2, 1, undefined].map((target) => ["@cache/lfu", "lru-cache", target]),
  );
});
