import { deferred } from "@cache/core/testing/async";
import { describe, expect, it, vi } from "vitest";
import { AsyncWriter } from "../src/index.ts";

describe("AsyncWriter", () => {
  it("has at least one worker and one place, and refuses more without running them", async () => {
    const writer = new AsyncWriter(0, -5);
    const ran = [];
    expect([1, 2, 3].map((id) => writer.submit(() => ran.push(id), 10))).toEqual([
      true,
      true,
      false,
    ]);
    expect(ran).toEqual([]);
    await writer.flush();
    expect(ran).toEqual([1, 2]);
    expect(writer.stats()).toEqual({ queued: 2, completed: 2, failed: 0, bytes: 20, pending: 0 });
  });

  it("runs no more than its workers at once, and drains on close", async () => {
    const writer = new AsyncWriter(2, 10);
    const release = deferred();
    const task = vi.fn(() => release.promise);
    for (let count = 0; count < 5; count++) writer.submit(task);
    const closed = writer.close();
    expect(writer.submit(task)).toBe(false);
    await vi.waitFor(() => expect(task).toHaveBeenCalledTimes(2), 20_000);
    release.resolve();
    await closed;
    expect(task).toHaveBeenCalledTimes(5);
  });

  it("reports each failure once, and keeps a bounded number", async () => {
    const writer = new AsyncWriter();
    const error = Object.assign(new Error("full"), { code: "ENOSPC" });
    for (let count = 0; count < 150; count++) writer.submit(() => Promise.reject(error));
    await expect(writer.flush()).rejects.toMatchObject({
      code: "ENOSPC",
      message: "150 of the background writes failed: full",
      errors: new Array(100).fill(error),
    });
    await writer.flush();
    expect(writer.stats()).toMatchObject({ failed: 150, completed: 0 });
  });
});
