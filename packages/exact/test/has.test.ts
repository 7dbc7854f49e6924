import { expect, it } from "vitest";
import { ExactCache } from "../src/index.ts";

it("has tells whether get would hit, and counts nothing", () => {
  let time = 0;
  const cache = new ExactCache({ now: () => time });
  cache.set("a", "users", 1, { ttl: 10 });
  cache.set("b", "orders", 2);
  expect([cache.has("a", "users"), cache.has("b", "orders")]).toEqual([true, true]);
  expect([cache.has("a", "orders"), cache.has("c", "users")]).toEqual([false, false]);
  time = 11;
  cache.invalidate("orders");
  expect([cache.has("a", "users"), cache.has("b", "orders")]).toEqual([false, false]);
  expect(cache.stats()).toMatchObject({ hits: 0, misses: 0, entries: 2 });
});
