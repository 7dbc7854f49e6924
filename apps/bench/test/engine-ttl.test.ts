import { expect, test } from "vitest";
import { smokeRun } from "./smoke.ts";

test("a fresh hit is compared with bentocache on hits alone", async () => {
  expect((await smokeRun("engine-ttl")).ratios).toMatchObject([
    { subject: "@cache/engine-ttl", peer: expect.stringContaining("bentocache"), target: 1 },
  ]);
});
