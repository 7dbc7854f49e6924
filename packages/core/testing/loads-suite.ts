import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, vi } from "vitest";
import { deferred, never } from "./async.ts";

type Options = { signal?: AbortSignal; timeout?: number };
/** A cache's `getOrLoad`, for one key. */
type GetOrLoad = (load: (signal: AbortSignal) => unknown, options?: Options) => Promise<unknown>;

/** What every `getOrLoad` does with loads that are slow or hang, and with callers who leave. */
export function loadsSuite(
  name: string,
  { hasDefaultTimeout = false },
  create: () => GetOrLoad | Promise<GetOrLoad>,
) {
  /** Starts a call whose load the test settles, and resolves once that load has begun. */
  async function start(getOrLoad: GetOrLoad, options: Options = {}) {
    const [begun, result] = [deferred<AbortSignal>(), deferred()];
    const caller = new AbortController();
    const load = (signal: AbortSignal) => {
      begun.resolve(signal);
      return result.promise;
    };
    const outcome = getOrLoad(load, { ...options, signal: caller.signal }).catch((error) => error);
    return { outcome, result, caller, signal: await begun.promise };
  }

  describe(`the loads of ${name}`, () => {
    it("start a new attempt once the starter has left, whose result answers everyone", async () => {
      const getOrLoad = await create();
      const hung = await start(getOrLoad);
      const waiting = getOrLoad(never);
      await sleep(5);
      hung.caller.abort();
      expect([await getOrLoad(() => "second"), await waiting]).toEqual(["second", "second"]);
      expect(hung.signal.aborted).toBe(true);
      hung.result.resolve("late");
      expect(await getOrLoad(() => "third")).toBe("second");
    });

    it("let the first attempt win, if it was only slow", async () => {
      const getOrLoad = await create();
      const first = await start(getOrLoad, { timeout: 20_000 });
      first.caller.abort();
      const second = await start(getOrLoad);
      first.result.resolve("first");
      expect([await second.outcome, second.signal.aborted]).toEqual(["first", true]);
    });

    it("go on without a caller until the timeout, and are stored", async () => {
      const getOrLoad = await create();
      const slow = await start(getOrLoad, hasDefaultTimeout ? {} : { timeout: 20_000 });
      slow.caller.abort("gone");
      expect([await slow.outcome, slow.signal.aborted]).toEqual(["gone", false]);
      slow.result.resolve("slow");
      await sleep(5);
      expect(await getOrLoad(() => "again")).toBe("slow");
    });

    it("are never stored once their signal has aborted", async () => {
      const getOrLoad = await create();
      const timed = await start(getOrLoad, { timeout: 20 });
      expect([await timed.outcome, timed.signal.aborted]).toMatchObject([
        { code: "CACHE_TIMEOUT" },
        true,
      ]);
      timed.result.resolve("cut short");
      if (!hasDefaultTimeout) {
        const left = await start(getOrLoad);
        left.caller.abort();
        expect(left.signal.aborted).toBe(true);
        left.result.resolve("cut short");
      }
      await sleep(5);
      expect(await getOrLoad(() => "whole")).toBe("whole");
    });

    it("refuse a bad timeout", async () => {
      const load = vi.fn();
      await expect((await create())(load, { timeout: -1 })).rejects.toThrow(/timeout.*-1/);
      expect(load).not.toHaveBeenCalled();
    });
  });
}
