import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { attempt, deadline, isTimeout } from "../src/support/deadline.ts";
import { deferred, never } from "../testing/async.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it("rejects with a code when the time is up", async () => {
  const outcome = deadline(never(), 100, "work")
    .wait()
    .catch((error) => error);
  await vi.advanceTimersByTimeAsync(100);
  expect((await outcome).message).toBe("work took more than 100 ms");
  expect(isTimeout(await outcome)).toBe(true);
});

it("waits out a limit too long for a timer, and leaves no timer behind", async () => {
  const work = deferred();
  const { result } = deadline(work.promise, Number.POSITIVE_INFINITY, "work");
  await vi.advanceTimersByTimeAsync(60_000);
  work.resolve("done");
  expect(await result).toBe("done");
  expect(vi.getTimerCount()).toBe(0);
});

it("passes on a throw as a rejection", async () => {
  const work = attempt(() => JSON.parse("{"));
  await expect(deadline(work, 100, "work").result).rejects.toThrow(SyntaxError);
});
