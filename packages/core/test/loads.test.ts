import { expect, it, vi } from "vitest";
import { WatermarkStore } from "../src/contracts/watermarks.ts";
import { checkLoad, Loads } from "../src/read-through/loads.ts";
import { deferred } from "../testing/async.ts";

it("shares a load, and stores it once", async () => {
  const loads = new Loads(new WatermarkStore());
  const store = vi.fn();
  const callers = [1, 2].map((value) => loads.load("key", () => value, {}, { keep: store }));
  expect(await Promise.all(callers)).toEqual([1, 1]);
  expect([loads.started, store.mock.calls.length]).toEqual([1, 1]);
});

it.each(["advance", "disown", "disownAll"])(
  "neither stores nor shares a load after %s",
  async (how) => {
    const watermarks = new WatermarkStore();
    const loads = new Loads(watermarks);
    const slow = deferred();
    const store = vi.fn();
    const first = loads.load(
      "users",
      () => slow.promise,
      {},
      { destination: "users", keep: store },
    );
    if (how === "advance") watermarks.advance("users");
    else if (how === "disown") loads.disown("users");
    else loads.disownAll();
    expect(await loads.load("users", () => "new", {}, { destination: "users" })).toBe("new");
    slow.resolve("old");
    expect(await first).toBe("old");
    expect(store).not.toHaveBeenCalled();
  },
);

it("checks the arguments of a load", () => {
  expect(() => checkLoad(1, undefined)).toThrow("load must be a function");
  expect(() => checkLoad(() => 1, { ttl: -1 })).toThrow("ttl must be");
  expect(() => checkLoad(() => 1, { signal: {} })).toThrow("signal must be");
  expect(() => checkLoad(() => 1, { signal: AbortSignal.abort(new Error("gone")) })).toThrow(
    "gone",
  );
});
