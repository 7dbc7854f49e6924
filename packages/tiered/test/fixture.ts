import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import { onTestFinished, vi } from "vitest";
import { TieredCache } from "../src/index.ts";

/** For tests that are not about time, on a machine that may be loaded. */
export const PATIENT = 20_000;

export const range = (length) => Array.from({ length }, (_, i) => i);
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

export function closing(thing) {
  onTestFinished(() => thing.close());
  return thing;
}

export function temporaryFolder() {
  const dir = mkdtempSync(join(tmpdir(), "tiered-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

/** A cache on a clock that the test sets, and a loader that answers with the number of its call. */
export function setup(options = {}) {
  const clock = { time: 1000 };
  const logger = { warn: vi.fn() };
  const start = (more) =>
    closing(new TieredCache({ now: () => clock.time, logger, ...options, ...more }));
  const load = vi.fn(async () => load.mock.calls.length);
  return { cache: start(), start, clock, logger, load };
}

/** A loader that tells when it has begun, and ends when the test says. */
export function heldLoad() {
  const [begun, result] = [deferred(), deferred()];
  const load = vi.fn((signal, entry) => {
    begun.resolve({ signal, entry });
    return result.promise;
  });
  return Object.assign(load, {
    begun: begun.promise,
    resolve: result.resolve,
    reject: result.reject,
  });
}

/** The least that a user's own store can be. It keeps JSON, and ignores TTLs. */
export function plainStore() {
  const texts = new Map();
  const get = async (key) => (texts.has(key) ? JSON.parse(texts.get(key)) : undefined);
  return {
    texts,
    get: vi.fn(get),
    getEntry: async (key) => (texts.has(key) ? { value: await get(key) } : undefined),
    set: vi.fn(async (key, value) => Boolean(texts.set(key, JSON.stringify(value)))),
    delete: vi.fn(async (key) => texts.delete(key)),
    clear: vi.fn(async () => texts.clear()),
  };
}

/** Makes a plain store's methods fail or hang, until the function that it returns is called. */
export function harm(store, fault, methods = ["get", "set", "delete", "clear"]) {
  const real = methods.map((name) => store[name].getMockImplementation());
  for (const name of methods) store[name].mockClear().mockImplementation(fault);
  return () => {
    for (const [i, name] of methods.entries()) store[name].mockImplementation(real[i]);
  };
}
