import { slicesSuite } from "@cache/core/testing/memory-features-suite";

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, ${value}))(new MemoryStore({ maxBytes: 2 ** 20, ${options} }))`;

slicesSuite('import { MemoryStore } from "@cache/engine-ttl";', {
  bare: storing("", "text"),
  "in an object": storing("", "{ text }"),
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
});
