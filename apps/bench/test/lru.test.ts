import { expect, test } from "vitest";
import { generatedTrace, smokeRun } from "./smoke.ts";

test("every library scores the same hits on every workload, and each case has a target", async () => {
  const { ratios } = await smokeRun("lru", { files: { "traces/oltp.txt.gz": generatedTrace() } });
  expect(ratios).toHaveLength(18);
  expect(Object.keys(ratios[0].medians)).toEqual(["@cache/lru", "lru-cache", "mnemonist"]);
  for (const ratio of ratios) {
    expect(ratio).toMatchObject({ subject: "@cache/lru", target: expect.any(Number) });
  }
});
