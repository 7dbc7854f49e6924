import { nextCacheHandler } from "@cache/tiered/next";
import { cache } from "./cache.mjs";

export default nextCacheHandler(cache);
