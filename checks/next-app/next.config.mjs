import { resolve } from "node:path";

const useCache = resolve("use-cache-handler.mjs");

export default {
  cacheComponents: true,
  cacheHandler: resolve("cache-handler.mjs"),
  cacheHandlers: { default: useCache, remote: useCache },
};
