import { expect, it, onTestFinished, vi } from "vitest";
import { request, setup } from "./fixture.ts";

it("warns once that a request's other field is no part of the key", async () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const { cache, engine } = setup();
  await cache.search({ ...request, timeRange: "day", other: undefined }, [engine]);
  expect(warn).not.toHaveBeenCalled();
  for (const userId of ["ann", "bob"]) await cache.search({ ...request, userId }, [engine]);
  expect(warn.mock.calls.map(([message]) => String(message))).toEqual([
    expect.stringMatching(/"userId" is no part of the key/),
  ]);
});
