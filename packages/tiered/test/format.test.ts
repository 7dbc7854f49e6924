import { cpSync } from "node:fs";
import { DiskCache } from "@cache/disk";
import { expect, it } from "vitest";
import { TieredCache } from "../src/index.ts";
import { closing, PATIENT, temporaryFolder } from "./fixture.ts";

// Users have folders like this one. Never write it again: a new format gets a new fixture.
it("reads entries and a log of changes that were written in format 1", async () => {
  const dir = temporaryFolder();
  cpSync(new URL("fixtures/format-1", import.meta.url), dir, { recursive: true });
  const store = closing(await DiskCache.open({ dir }));
  const options = { store, version: 3, now: () => 1050, storeTimeout: PATIENT };
  const cache = closing(new TieredCache(options));
  const fail = () => Promise.reject(new Error("not held"));

  const keys = ["set", "loaded", "invalidated", "expired"];
  expect(await cache.getMany(keys)).toEqual([new Set([1n]), "loaded", undefined, undefined]);
  expect(await cache.getOrLoad("expired", fail, { staleIfError: 100 })).toBe("expired");
  expect(await cache.namespace("n%").get("\ud800")).toBe("inside");
  expect(await cache.memoize(fail, { name: "f" })(1, { a: new Date(2) })).toBe("memoized");
});
