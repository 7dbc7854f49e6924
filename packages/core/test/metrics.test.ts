import { Counter, Registry, register } from "prom-client";
import { expect, it } from "vitest";
import { registerStats } from "../src/support/metrics.ts";

const definitions = [
  { name: "hits_total", help: "Hits", stat: "hits" },
  { name: "entries", help: "Entries", stat: "entries" },
];
const cacheWith = (stats) => ({ stats: () => stats });

it("reads at scrape time, labels named caches and sums unnamed ones", async () => {
  const registry = new Registry();
  const live = { hits: 0, entries: 5 };
  const cache = cacheWith(live);
  registerStats(cache, definitions, { registry });
  registerStats(cache, definitions, { registry });
  registerStats(cacheWith({ hits: 10, entries: 1 }), definitions, { registry });
  const remove = registerStats(cacheWith({ hits: 7, entries: 0 }), definitions, {
    registry,
    name: "b",
  });
  live.hits = 3;
  await registry.metrics();
  expect((await registry.metrics()).split("\n")).toEqual(
    expect.arrayContaining([
      "hits_total 13",
      'hits_total{cache="b"} 7',
      "entries 6",
      "# TYPE hits_total counter",
      "# TYPE entries gauge",
    ]),
  );
  remove();
  expect(await registry.metrics()).not.toContain('cache="b"');
  expect(register.getMetricsAsArray()).toEqual([]);
});

it.each(["app", "app_"])("joins the prefix %s with one underscore", async (prefix) => {
  const registry = new Registry();
  registerStats(cacheWith({ hits: 1, entries: 0 }), definitions, { registry, prefix });
  expect(await registry.metrics()).toContain("\napp_hits_total 1");
});

it("refuses a bad prefix, no registry or a name in use, and registers nothing", () => {
  const registry = new Registry();
  const cache = cacheWith({ hits: 1, entries: 0 });
  new Counter({ name: "entries", help: "Someone else's", registers: [registry] });
  expect(() => registerStats(cache, definitions, { registry, prefix: "a-b" })).toThrow(
    /prefix.*"a-b"/,
  );
  expect(() => registerStats(cache, definitions, {})).toThrow(/registry/);
  expect(() => registerStats(cache, definitions, { registry })).toThrow(/another entries/);
  expect(registry.getMetricsAsArray()).toHaveLength(1);
});
