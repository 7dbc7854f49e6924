import { slicesSuite } from "@cache/core/testing/memory-features-suite";

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, ${value}, { tags: [key.slice(0, 20)] }))(new TieredCache({ memory: { maxBytes: 2 ** 20, ${options} } }))`;

slicesSuite('import { TieredCache } from "@cache/tiered";', {
  bare: storing("", "text"),
  "in an object": storing("", "{ text }"),
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
});
