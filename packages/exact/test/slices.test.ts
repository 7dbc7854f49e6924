import { slicesSuite } from "@cache/core/testing/memory-features-suite";

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, key.slice(0, 20), ${value}))(new ExactCache({ maxBytes: 2 ** 20, ${options} }))`;

slicesSuite('import { ExactCache } from "@cache/exact";', {
  bare: storing("", "text"),
  "in an object": storing("", "{ text }"),
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
});
