import { getEventListeners } from "node:events";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Loads } from "../src/read-through/loads.ts";
import { deferred, never } from "../testing/async.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const { setImmediate } = globalThis;

/** Moves the clock, and then lets a time limit that has been reached fire, which takes a real turn. */
async function pass(milliseconds) {
  await vi.advanceTimersByTimeAsync(milliseconds);
  await new Promise(setImmediate);
}

/** A call every 10 ms, each of which gives up after 50. Resolves to how many were answered. */
async function stream(load, options = {}) {
  const loads = new Loads();
  let answered = 0;
  for (let i = 0; i < 100; i++) {
    const caller = new AbortController();
    setTimeout(() => caller.abort(), 50);
    loads.load("k", load, { ...options, signal: caller.signal }).then(
      () => answered++,
      () => {},
    );
    await vi.advanceTimersByTimeAsync(10);
  }
  return answered;
}

it("answers a stream of impatient callers although the first load hangs", async () => {
  const load = vi.fn(async () => "v").mockImplementationOnce(never);
  expect(await stream(load)).toBe(99);
});

it.each([{}, { timeout: 60_000 }])(
  "doubles the wait between attempts, with %j",
  async (options) => {
    const began = Date.now();
    const starts = [];
    await stream(() => starts.push(Date.now() - began) && never(), options);
    expect(starts).toEqual([0, 50, 150, 350, 750]);
  },
);

it("fails everyone with the newest attempt, and nobody with an older one", async () => {
  const loads = new Loads();
  const [first, second] = [deferred(), deferred()];
  const starter = new AbortController();
  loads.load("k", () => first.promise, { signal: starter.signal }).catch(() => {});
  const waiting = loads.load("k", never).catch((error) => error);
  starter.abort();
  const later = loads.load("k", () => second.promise).catch((error) => error);
  await vi.advanceTimersByTimeAsync(50);
  first.reject("first");
  await vi.advanceTimersByTimeAsync(1);
  second.reject("second");
  expect([await waiting, await later, vi.getTimerCount()]).toEqual(["second", "second", 0]);
});

it("lets one caller abort without failing the others, and aborts the load with the last", async () => {
  const loads = new Loads();
  const callers = [new AbortController(), new AbortController()];
  const load = vi.fn(never);
  const calls = callers.map(({ signal }) => loads.load("k", load, { signal }));
  for (const [i, caller] of callers.entries()) {
    expect(load.mock.calls[0][0].aborted).toBe(false);
    caller.abort("gone");
    await expect(calls[i]).rejects.toBe("gone");
  }
  expect([load.mock.calls[0][0].reason, vi.getTimerCount()]).toEqual(["gone", 0]);
});

it("puts one listener on a signal that many calls share, and takes it off", async () => {
  const loads = new Loads();
  const { signal } = new AbortController();
  const calls = Array.from({ length: 30 }, (_, i) => loads.load(`${i}`, () => i, { signal }));
  expect(getEventListeners(signal, "abort")).toHaveLength(1);
  await Promise.all(calls);
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

it("tries again a load that hangs inside another, when the signal is passed on", async () => {
  const inner = new Loads();
  const load = vi.fn(async () => "v").mockImplementationOnce(never);
  expect(await stream((signal) => inner.load("k", load, { signal }))).toBe(99);
});

it("ends a joiner's wait at its own timeout", async () => {
  const loads = new Loads();
  const slow = deferred();
  const first = loads.load("k", () => slow.promise);
  const joiner = loads.load("k", never, { timeout: 50 }).catch((error) => error.code);
  await vi.advanceTimersByTimeAsync(50);
  expect(await joiner).toBe("CACHE_TIMEOUT");
  slow.resolve("v");
  expect(await first).toBe("v");
});

it("times a patient caller out while impatient ones keep starting attempts", async () => {
  const loads = new Loads();
  const began = Date.now();
  let ended = [];
  for (let i = 0; i < 300; i++) {
    const caller = new AbortController();
    setTimeout(() => caller.abort(), 50);
    loads.load("k", never, { timeout: 30_000, signal: caller.signal }).catch(() => {});
    if (i === 0) {
      loads.load("k", never, { timeout: 30_000 }).catch(({ code }) => {
        ended = [code, Date.now() - began];
      });
    }
    await pass(120);
  }
  expect(ended).toEqual(["CACHE_TIMEOUT", expect.toSatisfy((time) => time < 31_000)]);
});

it("lets a later attempt finish after the first has timed out, and stores its value", async () => {
  const loads = new Loads();
  const [starter, second, keep] = [new AbortController(), deferred(), vi.fn()];
  loads.load("k", never, { timeout: 100, signal: starter.signal }).catch(() => {});
  starter.abort();
  await vi.advanceTimersByTimeAsync(80);
  const later = loads.load("k", () => second.promise, { timeout: 100 }, { keep });
  await pass(50);
  const last = loads.load("k", never, { timeout: 100 });
  second.resolve("v");
  expect([await later, await last, keep.mock.calls.length]).toEqual(["v", "v", 1]);
});

it("lets a load go on, for its patient caller, when a hasty retry times out", async () => {
  const loads = new Loads();
  const [starter, first, keep] = [new AbortController(), deferred(), vi.fn()];
  const options = { timeout: 5000, signal: starter.signal };
  loads.load("k", () => first.promise, options, { keep }).catch(() => {});
  const patient = loads.load("k", never, { timeout: 5000 });
  starter.abort();
  await pass(60);
  const hasty = loads.load("k", never, { timeout: 50 }).catch(({ code }) => code);
  await pass(60);
  expect(await hasty).toBe("CACHE_TIMEOUT");
  first.resolve("v");
  expect([await patient, keep.mock.calls.length]).toEqual(["v", 1]);
});

it("stops retrying a load that asks for its own key with its signal", async () => {
  const loads = new Loads();
  const starter = new AbortController();
  const load = async (signal) => loads.load("k", load, { signal, timeout: 30_000 });
  load(starter.signal).catch(() => {});
  starter.abort();
  const later = load().catch(({ code }) => code);
  for (let i = 0; i < 80; i++) await pass(1000);
  expect([await later, loads.stateOf("k")]).toEqual(["CACHE_TIMEOUT", undefined]);
});

it("names a nested call when a load waits for its own key, with a shorter timeout", async () => {
  const loads = new Loads();
  const nested = async () => loads.load("k", never, { timeout: 50 });
  const outer = loads.load("k", nested, { timeout: 5000 }).catch(({ message }) => message);
  await pass(50);
  expect(await outer).toMatch(/more than 50 ms.*nested call/);
});
