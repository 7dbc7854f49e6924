import { hasValkey } from "@cache/core/testing/valkey-server";
import { expect, test } from "vitest";
import { smokeRun } from "./smoke.ts";

test.runIf(hasValkey())(
  "a memory hit is compared with each peer, alone and in a fleet",
  async () => {
    const { ratios } = await smokeRun("tiered");
    expect(ratios.map(({ subject, target }) => [subject, target])).toEqual([
      ["@cache/tiered", 7],
      ["@cache/tiered", 30],
      ["@cache/tiered in a fleet", 7],
      ["@cache/tiered in a fleet", 30],
    ]);
  },
);
