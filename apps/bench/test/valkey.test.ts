import { hasValkey } from "@cache/core/testing/valkey-server";
import { expect, test } from "vitest";
import { smokeRun } from "./smoke.ts";

test.runIf(hasValkey())(
  "the clients read the same values, and an advance reaches another process",
  async () => {
    const { ratios, tables, values } = await smokeRun("valkey");
    expect(ratios.flatMap(({ target }) => target ?? [])).toEqual([
      3,
      1.25,
      1 / 1.15,
      1 / 1.15,
      1 / 1.15,
      ...[1.3, 1.3, 1.3, 1.3],
      ...[2.5, 2.5, 1.5, 1.5],
    ]);
    expect(tables[0].rows.map(([, p50]) => p50 > 0)).toEqual([true, true]);
    expect(values.find(({ label }) => label.includes("HyperLogLog")).value).toBeGreaterThan(6000);
  },
);
