import { expect, it } from "vitest";
import { serve } from "./fixture.ts";

it("keeps a repeated URL to its caller, counts it once and follows writes", async () => {
  const { search, send, get } = await serve({ config: '[api_keys]\nshop = "shop-key"' });
  const stage = async (headers) => (await search("owl", {}, headers)).cache.stage;
  expect([await stage(), await stage(), await stage()]).toEqual(["engines", "exact", "exact"]);
  expect(await stage({ "x-api-key": "shop-key" })).toBe("engines");
  expect(await stage({ host: "localhost" })).toBe("engines");
  expect((await get("/search?q=owl&format=json", { "x-api-key": "wrong" })).status).toBe(401);

  await send("POST", "/documents", { title: "My owl", text: "owl" });
  expect((await search("owl")).results.map(({ title }) => title)).toContain("My owl");
  const { text } = await get("/metrics");
  expect(text).toMatch(/^cache_exact_hits_total\S* 2$/m);
  expect(text).toMatch(/^cache_exact_misses_total\S* 4$/m);
});
