import { resolve } from "node:path";

export default {
  cacheComponents: true,
  cacheHandler: resolve("cache-handler.mjs"),
  cacheHandlers: { default: resolve("use-cache-handler.mjs") },
};
