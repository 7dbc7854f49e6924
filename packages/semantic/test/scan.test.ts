import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seededRandom } from "@cache/core/testing/random";
import { runModule } from "@cache/core/testing/readme-examples";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { SemanticCache } from "../src/index.ts";
import { clusteredVectors, cosine } from "./fixture.ts";

const ROUNDING = 1e-6;

/** Runs random operations on a cache and on a list that is scanned naively. Returns the hits. */
function compareWithNaiveScan({ simd, dimensions, maxEntries, match, seed, steps, scopes }) {
  const cache = new SemanticCache({ simd, maxEntries, match });
  const draw = clusteredVectors(dimensions, seed);
  const random = seededRandom(seed + 1);
  const model = [];
  let id = 0;
  let hits = 0;
  for (let step = 0; step < steps; step++) {
    const scope = `scope ${random(scopes)}`;
    const vector = draw();
    const action = random(10);
    if (action < 7) {
      cache.set(scope, vector, "faq", ++id);
      if (model.push({ id, scope, vector }) > maxEntries) model.shift();
    } else if (action === 7 && model.length > 0) {
      expect(cache.delete(model.splice(random(model.length), 1)[0].id)).toBe(true);
    } else {
      const rows = model
        .filter((row) => row.scope === scope)
        .map((row) => ({ id: row.id, similarity: cosine(row.vector, vector) }));
      // Half the thresholds lie just under a row's similarity, where a loose bound would lose it.
      const edge = (rows[random(rows.length)]?.similarity ?? 0) - 2 * ROUNDING;
      const threshold = random(2) ? Math.max(edge, -1) : [-1, 0, 0.8, 0.9, 0.99, 1][random(6)];
      const hit = cache.get(scope, vector, "faq", { threshold });
      const sure = rows.filter((row) => row.similarity >= threshold + ROUNDING);
      const better = sure.filter((row) => {
        if (!hit) return true;
        return match === "best" ? row.similarity > hit.similarity + ROUNDING : row.id > hit.value;
      });
      expect(better).toEqual([]);
      if (hit) {
        hits++;
        const { similarity } = rows.find((row) => row.id === hit.value);
        expect(Math.abs(hit.similarity - similarity)).toBeLessThan(ROUNDING);
        expect(hit.similarity).toBeGreaterThanOrEqual(threshold);
      }
    }
    expect(cache.size).toBe(model.length);
  }
  expect(cache.stats().scopes).toBe(new Set(model.map((row) => row.scope)).size);
  expect(cache.kernel).toBe(simd ? "simd" : "javascript");
  return hits;
}

describe.each([true, false])("with simd %s", (simd) => {
  it("finds what a naive scan finds, on clustered vectors of odd dimensions", () => {
    const cases = fc.record({
      dimensions: fc.constantFrom(1, 2, 3, 7, 17, 63, 64, 65, 127, 129, 383, 384, 769),
      maxEntries: fc.integer({ min: 1, max: 150 }),
      match: fc.constantFrom("newest", "best"),
      seed: fc.nat(1e5),
      scopes: fc.integer({ min: 1, max: 4 }),
    });
    let hits = 0;
    const property = fc.property(cases, (drawn) => {
      hits += compareWithNaiveScan({ ...drawn, simd, steps: 250 });
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
    expect(hits).toBeGreaterThan(500);
  });

  it.each(["newest", "best"])("finds the %s across many batches", (match) => {
    const sizes = { dimensions: 67, maxEntries: 1700, steps: 3500, scopes: 1 };
    expect(compareWithNaiveScan({ ...sizes, simd, match, seed: 9 })).toBeGreaterThan(100);
  });

  it("keeps a row whose every code was rounded away from the query", () => {
    const row = Array.from({ length: 128 }, (_, i) => (i % 64 === 0 ? 127 : 10.499));
    const query = row.map((_, i) => (i % 64 === 0 ? 0 : 1));
    const cache = new SemanticCache({ simd });
    cache.set("scope", row, "faq", "found");
    const threshold = cosine(row, query) - ROUNDING;
    expect(cache.get("scope", query, "faq", { threshold })?.value).toBe("found");
  });

  it("finds every vector itself at a threshold of 1", () => {
    const cache = new SemanticCache({ simd, threshold: 1 });
    const draw = clusteredVectors(1536, 3);
    for (let i = 0; i < 100; i++) {
      const vector = draw();
      cache.set("scope", vector, "faq", i);
      expect(cache.get("scope", vector, "faq")).toMatchObject({ value: i, similarity: 1 });
    }
  });
});

it("falls back to JavaScript where there is no WebAssembly", () => {
  const code = `delete globalThis.WebAssembly;
    const { SemanticCache } = await import("@cache/semantic");
    const cache = new SemanticCache();
    cache.set("scope", [1, 2], "faq", "found");
    console.log(cache.kernel, cache.get("scope", [2, 4], "faq").value);`;
  expect(runModule(code)).toBe("javascript found");
});

it("ships the kernel that kernel.wat assembles to", () => {
  const dir = mkdtempSync(join(tmpdir(), "kernel-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  execFileSync(process.execPath, ["scripts/build-kernel.js", join(dir, "built.ts")]);
  const words = (path) => readFileSync(path, "utf8").split(/\s+/);
  expect(words("src/kernel-binary.ts")).toEqual(words(join(dir, "built.ts")));
});
